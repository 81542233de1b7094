package io.queryspec.jpa;

import static java.util.stream.Collectors.toSet;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.internal.run.Container;
import io.queryspec.jpa.internal.JpaPersistence;
import io.queryspec.jpa.internal.reads.Supply;
import io.queryspec.jpa.internal.sql.WordSearch;
import io.queryspec.jpa.internal.vendor.Loan;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The service through which the core finds this module. Not for applications. */
public final class JpaProvider implements io.queryspec.internal.run.Persistence.Provider {
    /** For the service loader. */
    public JpaProvider() {}

    @Override
    public Optional<io.queryspec.internal.run.Persistence> create(
            List<QuerySetup.Extension> extensions, Container container) {
        try {
            Class.forName("jakarta.persistence.EntityManager", false, JpaProvider.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
        return Optional.of(Wiring.units(extensions, container));
    }

    /** Apart, so that this class loads where Jakarta Persistence is absent. */
    private static final class Wiring {
        static io.queryspec.internal.run.Persistence units(List<QuerySetup.Extension> extensions, Container container) {
            WordSearch words = all(FullText.class, extensions)
                    .<WordSearch>map(text -> text::hasWords)
                    .findFirst()
                    .orElse(null);
            return new JpaPersistence(
                    all(JpaUnit.class, extensions).map(JpaUnit::factory).toList(),
                    all(JpaSource.class, extensions)
                            .<Supply>map(source -> new Supplied(source, container))
                            .toList(),
                    container,
                    words,
                    all(HarmlessPostLoad.class, extensions)
                            .map(HarmlessPostLoad::type)
                            .collect(toSet()));
        }

        private static <T> Stream<T> all(Class<T> kind, List<QuerySetup.Extension> extensions) {
            return extensions.stream().filter(kind::isInstance).map(kind::cast);
        }
    }

    private static final class Supplied implements Supply {

        private final JpaSource source;
        private final Container container;

        Supplied(JpaSource source, Container container) {
            this.source = source;
            this.container = container;
        }

        @Override
        public boolean serves(Class<?> entity) {
            return source.serves(entity);
        }

        @Override
        public Supplier<Loan> forRequest(Caller caller) {
            Supplier<JpaSource.Loan> loans = container.afresh(source, fresh -> fresh.forRequest(caller));
            return () -> {
                JpaSource.Loan loan = loans.get();
                return new Loan(loan.manager(), loan.giveBack());
            };
        }
    }
}
