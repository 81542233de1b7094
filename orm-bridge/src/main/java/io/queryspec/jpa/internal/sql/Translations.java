package io.queryspec.jpa.internal.sql;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Criteria queries of one persistence unit, cached by shape where its provider gains from that. */
public final class Translations {
    /** In nodes of a query, roughly; a node and its translation take about a kilobyte. */
    private static final int CAPACITY = 20_000;

    private record Key(Statement shape, String textConfiguration) {}

    private final Vendor vendor;
    private final @Nullable WordSearch words;
    private final Cache<Key, Translator.Translation> cache = Caffeine.newBuilder()
            // A pool's thread would keep the application's class loader alive.
            .executor(Runnable::run)
            .maximumWeight(CAPACITY)
            .<Key, Translator.Translation>weigher((key, translation) -> 20
                    + key.shape().columns().size()
                    + translation.parameters().size()
                    + nodes(key.shape().filter())
                    + 20 * key.shape().order().size())
            .build();

    public Translations(Vendor vendor, @Nullable WordSearch words) {
        this.vendor = vendor;
        this.words = words;
    }

    public Vendor vendor() {
        return vendor;
    }

    private static int nodes(Filter filter) {
        if (filter instanceof Filter.Has has) {
            return 3 + nodes(has.filter());
        }
        List<Filter> parts = filter instanceof Filter.All all
                ? all.filters()
                : filter instanceof Filter.Any any
                        ? any.filters()
                        : filter instanceof Filter.Not not ? List.of(not.filter()) : List.of();
        return 1 + parts.stream().mapToInt(Translations::nodes).sum();
    }

    /** How many values a statement has. */
    int countValues(Statement statement) {
        Lifting lifting = new Lifting(vendor, words);
        lifting.lift(statement);
        return lifting.values().size();
    }

    @SuppressWarnings("unchecked") // each parameter was made for the type of its value
    TypedQuery<?> query(EntityManager em, Statement statement, List<RootRestriction> restrictions, Settings settings) {
        Lifting lifting = new Lifting(vendor, words);
        Key key = new Key(lifting.lift(statement), settings.get(Setting.TEXT_SEARCH));
        Function<Key, Translator.Translation> translate = unused -> new Translator(
                        vendor, new Translator.TextSearch(words, key.textConfiguration()), lifting.values())
                .translate(key.shape(), restrictions);
        boolean reused = vendor.reusesQueries() && restrictions.isEmpty();
        Translator.Translation translation = reused ? cache.get(key, translate) : translate.apply(key);
        TypedQuery<?> query =
                reused ? vendor.createQuery(em, translation.query()) : em.createQuery(translation.query());
        translation
                .parameters()
                .forEach((index, parameter) -> query.setParameter(
                        (ParameterExpression<Object>) parameter,
                        lifting.values().get(index)));
        return query;
    }
}
