package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.PackedColumns;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Criteria queries of one persistence unit, cached by shape where its provider gains from that. The provider keeps no more than this does. */
public final class TranslationCache {
    /** In nodes of a query, roughly; a node and its translation take about a kilobyte. */
    private static final int CAPACITY = 16_000;

    /** A full list of owners, and a little. */
    private static final int HEAVIEST = 1_300;

    private record Key(Statement shape, String textConfiguration) {}

    private final Vendor vendor;
    private final @Nullable WordSearch words;
    private final PackedColumns packed;
    private final Cache<Key, Translator.Translation> cache;

    public TranslationCache(Vendor vendor, @Nullable WordSearch words) {
        this.vendor = vendor;
        this.words = words;
        this.packed = new PackedColumns(vendor);
        this.cache = Caffeine.newBuilder()
                // A pool's thread would keep the application's class loader alive.
                .executor(Runnable::run)
                .maximumWeight(CAPACITY)
                .weigher(TranslationCache::weight)
                .<Key, Translator.Translation>removalListener((key, translation, cause) ->
                        vendor.forget(requireNonNull(translation).query()))
                .build();
    }

    private static int weight(Key key, Translator.Translation translation) {
        return 20
                + key.shape().columns().size()
                + translation.parameters().size()
                + translation.nodes()
                + 20 * key.shape().order().size();
    }

    public Vendor vendor() {
        return vendor;
    }

    /** How many values a statement has. */
    public int countValues(Statement statement) {
        Lifting lifting = new Lifting(vendor, words, packed);
        lifting.lift(statement);
        return lifting.values().size();
    }

    /**
     * A statement that is ready to be given to an entity manager.
     *
     * <p>{@code nodes} and {@code planning} are those of its {@link Translator.Translation}.
     */
    public record Ready(Function<EntityManager, TypedQuery<?>> query, int nodes, int planning, int values) {}

    public Ready translate(
            Statement statement, List<RootRestriction> restrictions, Settings settings, ColumnFacts facts) {
        Lifting lifting = new Lifting(vendor, words, packed);
        Key key = new Key(lifting.lift(statement), settings.get(Setting.TEXT_SEARCH));

        boolean cached = vendor.reusesQueries() && restrictions.isEmpty();
        Translator.Translation known = cached ? current(key, facts) : null;
        Translator.Translation translation = known != null
                ? known
                : new Translator(facts, new Translator.TextSearch(words, key.textConfiguration()), lifting.values())
                        .translate(key.shape(), restrictions);
        // One that is too heavy would push out many that are typical.
        boolean reused = known != null
                || (cached
                        && weight(key, translation) <= HEAVIEST
                        && cache.asMap().putIfAbsent(key, translation) == null);

        return new Ready(
                em -> bound(
                        vendor.createQuery(
                                em, translation.query(), reused ? Vendor.Reuse.UNTIL_FORGOTTEN : Vendor.Reuse.ONCE),
                        translation,
                        lifting.values()),
                translation.nodes(),
                translation.planning(),
                lifting.values().size());
    }

    /** Null if there is none, or an index that it counted on has come or gone. */
    private Translator.@Nullable Translation current(Key key, ColumnFacts facts) {
        Translator.Translation known = cache.getIfPresent(key);
        if (known != null
                && known.scans().entrySet().stream().anyMatch(list -> facts.scans(list.getKey()) != list.getValue())) {
            cache.asMap().remove(key, known);
            return null;
        }
        return known;
    }

    @SuppressWarnings("unchecked") // each parameter was made for the type of its value
    private static TypedQuery<?> bound(TypedQuery<?> query, Translator.Translation translation, List<Object> values) {
        translation
                .parameters()
                .forEach((index, binding) -> query.setParameter(
                        (ParameterExpression<Object>) binding.parameter(),
                        binding.conversion().apply(values.get(index))));
        return query;
    }
}
