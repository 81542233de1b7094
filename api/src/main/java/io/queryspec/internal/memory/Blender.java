package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.reflect.Instantiation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes stand-ins, which no provider knows, for getters that need more than an entity has loaded. They have all that the
 * originals have, as far as their loaded relations go, since the application may have narrowed or masked that. The rest
 * is that of fresh copies.
 */
final class Blender {
    private final Unwrapper unwrapper;
    private final LoadState loadState;
    private final FreshCopies copies;
    private final Budget budget;

    /** The entities and embedded values in the order that they were met, so that an owner comes before what it embeds. */
    private final List<Object> originals = new ArrayList<>();

    private final IdentityHashMap<Object, Object> blends = new IdentityHashMap<>();
    private final IdentityHashMap<Object, @Nullable Object> copyOf = new IdentityHashMap<>();
    private final List<@Nullable Object> proxies = new ArrayList<>();
    private final Map<Hollow, @Nullable Object> loadedProxies = new HashMap<>();

    Blender(Heap heap, Budget budget) {
        this.unwrapper = heap.unwrapper();
        this.loadState = heap.loadState();
        this.copies = heap.copies();
        this.budget = budget;
    }

    /** The stand-ins for some originals, each of which has its copy in the same place. */
    List<Object> blend(List<Object> roots, List<Object> theirCopies) {
        for (int i = 0; i < roots.size(); i++) {
            copyOf.put(roots.get(i), theirCopies.get(i));
            add(roots.get(i));
        }
        for (int i = 0; i < originals.size(); i++) {
            explore(originals.get(i));
        }
        loadCopies();
        // A set or a map asks for the values of its elements, so those come first.
        originals.forEach(original -> fill(original, property -> !isCollection(property)));
        originals.forEach(original -> fill(original, Blender::isCollection));
        return roots.stream().map(root -> requireNonNull(blends.get(root))).toList();
    }

    private void add(Object original) {
        if (!blends.containsKey(original)) {
            budget.step();
            blends.put(original, Instantiation.of(original.getClass()));
            originals.add(original);
        }
    }

    private void explore(Object original) {
        for (Property property : unwrapper.realType(original).properties()) {
            if (property.attribute() != null
                    && property.storage() != OrmMapping.Storage.COLUMN
                    && loadState.isLoaded(original, property)
                    && !(unwrapper.plain(property.readField(original)) instanceof Hollow)) {
                Object value = stored(original, property);
                List<Object> inside = unwrapper.related(value);
                inside.addAll(value instanceof Map<?, ?> map ? unwrapper.related(map.keySet()) : List.of());
                for (Object each : unwrapper.plain(inside)) {
                    if (each instanceof Hollow) {
                        proxies.add(each);
                    } else if (each != null && isBlended(each)) {
                        add(each);
                    }
                }
            }
        }
    }

    /** An entity, or an embedded value that has something lazy or related in it. */
    private boolean isBlended(Object value) {
        return !(unwrapper.typeOf(value, Formats.NONE) instanceof PlainType) && isManaged(unwrapper.realType(value));
    }

    private static boolean isManaged(ObjectType type) {
        return type.isStoredEntity()
                || (type.isManaged()
                        && !type.javaType().isRecord()
                        && type.properties().stream()
                                .anyMatch(part ->
                                        part.attribute() != null && part.storage() != OrmMapping.Storage.COLUMN));
    }

    /** One statement for each type. An entity that has loaded everything needs no copy. */
    private void loadCopies() {
        List<@Nullable Object> wanting =
                new ArrayList<>(originals.stream().filter(this::needsCopy).toList());
        List<@Nullable Object> found = copies.opened(wanting, entity -> true);
        for (int i = 0; i < wanting.size(); i++) {
            copyOf.put(requireNonNull(wanting.get(i)), found.get(i));
        }
        List<@Nullable Object> real = copies.opened(proxies, proxy -> true);
        for (int i = 0; i < proxies.size(); i++) {
            loadedProxies.put((Hollow) requireNonNull(proxies.get(i)), real.get(i));
        }
    }

    private boolean needsCopy(Object original) {
        ObjectType type = unwrapper.realType(original);
        return type.isStoredEntity()
                && !copyOf.containsKey(original)
                && type.properties().stream()
                        .anyMatch(property -> property.attribute() != null && !loadState.isWhole(original, property));
    }

    private void fill(Object original, Predicate<Property> chosen) {
        Object blend = requireNonNull(blends.get(original));
        Object copy = copyOf.get(original);
        for (Property property : unwrapper.realType(original).properties()) {
            if (!chosen.test(property)) {
                continue;
            }
            if (isOwn(original, property)) {
                Object embedded =
                        property.storage() == OrmMapping.Storage.EMBEDDED ? property.readField(original) : null;
                if (embedded != null && copy != null) {
                    copyOf.put(embedded, property.readField(copy));
                }
                boolean asItIs = property.attribute() == null || property.storage() == OrmMapping.Storage.COLUMN;
                property.copyField(original, blend, asItIs ? UnaryOperator.identity() : this::standIn);
            } else if (copy != null) {
                stored(copy, property);
                property.copyField(copy, blend);
            }
        }
    }

    /** Whether the original has the value. A record with something lazy in it cannot be blended. */
    private boolean isOwn(Object original, Property property) {
        return property.attribute() == null
                || loadState.isWhole(original, property)
                || (property.storage() == OrmMapping.Storage.EMBEDDED
                        && loadState.isLoaded(original, property)
                        && blends.containsKey(property.readField(original)));
    }

    private @Nullable Object standIn(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> entries = map instanceof SortedMap<?, ?> sorted
                    ? new TreeMap<>(order(sorted.comparator()))
                    : new LinkedHashMap<>();
            map.forEach((key, each) -> entries.put(standIn(key), standIn(each)));
            return entries;
        }
        if (value instanceof Collection<?> all) {
            Collection<@Nullable Object> elements = all instanceof SortedSet<?> sorted
                    ? new TreeSet<>(order(sorted.comparator()))
                    : all instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
            all.forEach(each -> elements.add(standIn(each)));
            return elements;
        }
        Object real = unwrapper.plain(value);
        return real instanceof Hollow proxy ? loadedProxies.get(proxy) : blends.getOrDefault(real, value);
    }

    @SuppressWarnings("unchecked") // a stand-in is of its original's class
    private static @Nullable Comparator<@Nullable Object> order(@Nullable Comparator<?> comparator) {
        return (Comparator<@Nullable Object>) comparator;
    }

    private static boolean isCollection(Property property) {
        return property.storage() != OrmMapping.Storage.COLUMN
                && property.storage() != OrmMapping.Storage.EMBEDDED
                && property.storage() != OrmMapping.Storage.TO_ONE;
    }

    private static @Nullable Object stored(Object holder, Property property) {
        if (property.isStored() && property.storage() == OrmMapping.Storage.TO_ONE) {
            // A woven to-one reaches its field only through its getter.
            property.read(holder);
        }
        return property.readField(holder);
    }
}
