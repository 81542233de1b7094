package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.PackedColumns;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.BareOr;
import io.queryspec.jpa.internal.vendor.Plans;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plans of one persistence unit, cached by shape where its provider gains from that. The provider keeps no more than this does. */
public final class TranslationCache {
    /** In nodes of a query, roughly; a node and its translation take about a kilobyte. */
    private static final int CAPACITY = 16_000;

    /** A full list of owners, and a little. */
    private static final int HEAVIEST = 1_300;

    private record Key(Statement shape, boolean limited, String textConfiguration) {}

    private record Entry(Translator.Translation translation, Plans.Plan plan) {}

    private final Vendor vendor;
    private final @Nullable WordSearch words;
    private final PackedColumns packed;
    private final Cache<Key, Entry> cache;

    public TranslationCache(Vendor vendor, @Nullable WordSearch words) {
        this.vendor = vendor;
        this.words = words;
        this.packed = new PackedColumns(vendor);
        this.cache = Caffeine.newBuilder()
                // A pool's thread would keep the application's class loader alive.
                .executor(Runnable::run)
                .maximumWeight(CAPACITY)
                .<Key, Entry>weigher((key, entry) -> weight(key, entry.translation()))
                .removalListener(
                        (key, entry, cause) -> requireNonNull(entry).plan().forget())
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
    public record Ready(Plans.Plan query, int nodes, int planning, int values) {}

    /** {@code limited} is whether the query will be given a most number of rows. */
    public Ready translate(
            Statement statement,
            List<RootRestriction> restrictions,
            boolean limited,
            Settings settings,
            ColumnFacts facts) {
        Lifting lifting = new Lifting(vendor, words, packed);
        Key key = new Key(lifting.lift(statement), limited, settings.get(Setting.TEXT_SEARCH));
        Entry known = restrictions.isEmpty() ? current(key, facts) : null;
        Entry entry = known == null ? translated(key, restrictions, facts) : known;
        Translator.Translation translation = entry.translation();
        for (BareOr filter : translation.bareOrs()) {
            if (vendor.joins().isOn(filter, facts.em())) {
                throw filter.refusal();
            }
        }
        return new Ready(
                (em, timeout) -> bound(entry.plan().on(em, timeout), translation, lifting.values()),
                translation.nodes(),
                translation.planning(),
                lifting.values().size());
    }

    /** Null if there is none, or an index that it counted on has come or gone. */
    private @Nullable Entry current(Key key, ColumnFacts facts) {
        Entry known = cache.getIfPresent(key);
        if (known != null
                && known.translation().scans().entrySet().stream()
                        .anyMatch(list -> facts.scans(list.getKey()) != list.getValue())) {
            cache.asMap().remove(key, known);
            return null;
        }
        return known;
    }

    private Entry translated(Key key, List<RootRestriction> restrictions, ColumnFacts facts) {
        Translator.Translation translation = new Translator(
                        facts, new Translator.TextSearch(words, key.textConfiguration()))
                .translate(key.shape(), restrictions);
        List<ParameterExpression<?>> parameters = translation.parameters().values().stream()
                .<ParameterExpression<?>>map(Translator.Binding::parameter)
                .toList();
        Plans plans = vendor.plans();
        // One that is too heavy would push out many that are typical.
        if (!plans.canKeep() || !restrictions.isEmpty() || weight(key, translation) > HEAVIEST) {
            return new Entry(translation, plans.once(translation.query(), parameters));
        }
        Entry entry = new Entry(translation, plans.kept(translation.query(), parameters, key.limited()));
        return requireNonNullElse(cache.asMap().putIfAbsent(key, entry), entry);
    }

    @SuppressWarnings("unchecked") // each parameter was made for the type of its value
    private static TypedQuery<?> bound(TypedQuery<?> query, Translator.Translation translation, List<Object> values) {
        translation.parameters().forEach((index, binding) -> {
            Object value = binding.conversion().apply(values.get(index));
            String name = binding.parameter().getName();
            if (name == null) {
                query.setParameter((ParameterExpression<Object>) binding.parameter(), value);
            } else {
                query.setParameter(name, value);
            }
        });
        return query;
    }
}
