package io.queryspec.jpa;

import io.queryspec.QuerySetup;
import io.queryspec.internal.run.Container;
import io.queryspec.jpa.internal.Units;
import io.queryspec.jpa.internal.sql.WordSearch;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Optional;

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
            List<EntityManagerFactory> declared = extensions.stream()
                    .filter(JpaUnit.class::isInstance)
                    .map(unit -> ((JpaUnit) unit).factory())
                    .toList();
            WordSearch words = extensions.stream()
                    .filter(FullText.class::isInstance)
                    .<WordSearch>map(text -> ((FullText) text)::hasWords)
                    .findFirst()
                    .orElse(null);
            return new Units(declared, container, words);
        }
    }
}
