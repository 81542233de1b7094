package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some entities have loaded, as far as their loaded relations go, with a fresh copy of each part. */
final class LoadedGraph {
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;
    private final LoadState loadState;
    private final FreshCopies copies;
    private final Budget budget;

    /** The entities and embedded values in the order that they were met, so that an owner comes before what it embeds. */
    private final List<Object> originals = new ArrayList<>();

    private final Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, @Nullable Object> copyOf = new IdentityHashMap<>();
    private final List<@Nullable Object> proxies = new ArrayList<>();
    private final Map<Hollow, @Nullable Object> loadedProxies = new HashMap<>();

    /** Each root has its copy in the same place. */
    LoadedGraph(ObjectReaders readers, Budget budget, List<Object> roots, List<Object> theirCopies) {
        this.unwrapper = readers.unwrapper();
        this.keyReader = readers.keyReader();
        this.loadState = readers.loadState();
        this.copies = readers.copies();
        this.budget = budget;
        for (int i = 0; i < roots.size(); i++) {
            copyOf.put(roots.get(i), theirCopies.get(i));
            add(roots.get(i));
        }
        for (int i = 0; i < originals.size(); i++) {
            explore(originals.get(i));
        }
        loadCopies();
    }

    List<Object> originals() {
        return originals;
    }

    /** Null for one that is new, or whose row is gone. */
    @Nullable
    Object copyOf(Object original) {
        return copyOf.get(original);
    }

    /** For a proxy in one of its loaded collections. */
    @Nullable
    Object entityOf(Hollow proxy) {
        return loadedProxies.get(proxy);
    }

    /** Whether it is sure that the copies have the same. A collection that a copy would have to load counts as changed. */
    boolean isUnchanged() {
        return originals.stream().allMatch(this::isLikeItsCopy);
    }

    private void add(Object original) {
        if (met.add(original)) {
            budget.step();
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
                    } else if (each != null && isNode(each)) {
                        add(each);
                    }
                }
            }
        }
    }

    /** An entity, or an embedded value that has something lazy or related in it. */
    private boolean isNode(Object value) {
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

    /** One statement for each type. */
    private void loadCopies() {
        List<@Nullable Object> wanting = new ArrayList<>(originals.stream()
                .filter(original -> unwrapper.realType(original).isStoredEntity() && !copyOf.containsKey(original))
                .toList());
        List<@Nullable Object> found = copies.opened(wanting, entity -> true);
        for (int i = 0; i < wanting.size(); i++) {
            copyOf.put(requireNonNull(wanting.get(i)), found.get(i));
        }
        originals.forEach(this::pairParts);
        List<@Nullable Object> real = copies.opened(proxies, proxy -> true);
        for (int i = 0; i < proxies.size(); i++) {
            loadedProxies.put((Hollow) requireNonNull(proxies.get(i)), real.get(i));
        }
    }

    /** Finds the copies that no query has: of embedded values, and of to-ones that the provider loads past a filter. */
    private void pairParts(Object original) {
        Object copy = copyOf.get(original);
        if (copy == null) {
            return;
        }
        attributes(original)
                .filter(property -> !isCollection(property)
                        && property.storage() != OrmMapping.Storage.COLUMN
                        && isOwn(original, property))
                .forEach(property -> {
                    Object part = unwrapper.plain(stored(original, property));
                    if (part == null || !met.contains(part) || copyOf.get(part) != null) {
                        return;
                    }
                    if (property.storage() == OrmMapping.Storage.EMBEDDED) {
                        copyOf.put(part, property.readField(copy));
                    } else if (loadState.isWhole(copy, property)
                            && Objects.equals(comparable(original, property), comparable(copy, property))) {
                        copyOf.put(part, unwrapper.plain(stored(copy, property)));
                    }
                });
    }

    private Stream<Property> attributes(Object original) {
        return unwrapper.realType(original).properties().stream().filter(property -> property.attribute() != null);
    }

    /** Whether the application has changed nothing of it, as far as {@code equals} can tell. */
    private boolean isLikeItsCopy(Object original) {
        Object copy = copyOf.get(original);
        return copy != null
                && unwrapper.realType(original).properties().stream()
                        .filter(property -> property.hasField() && isOwn(original, property))
                        .allMatch(property -> (property.attribute() == null
                                        || !isCollection(property)
                                        || loadState.isWhole(copy, property))
                                && Objects.deepEquals(comparable(original, property), comparable(copy, property)));
    }

    private @Nullable Object comparable(Object holder, Property property) {
        return property.attribute() == null || property.storage() == OrmMapping.Storage.COLUMN
                ? property.readField(holder)
                : comparable(stored(holder, property), property.storage());
    }

    /** An entity counts by its key here, and an embedded value that is a node not at all: each is compared by itself. */
    private @Nullable Object comparable(@Nullable Object value, OrmMapping.Storage storage) {
        if (value instanceof Map<?, ?> map) {
            return Arrays.asList(comparable(map.keySet(), storage), comparable(map.values(), storage));
        }
        if (value instanceof Collection<?> all) {
            return all.stream().map(element -> comparable(element, storage)).toList();
        }
        Object part = unwrapper.plain(value);
        if (part == null
                || unwrapper.typeOf(part, Formats.NONE) instanceof PlainType
                || !unwrapper.realType(part).isManaged()) {
            return part;
        }
        ObjectType type = unwrapper.realType(part);
        if (type.isStoredEntity()) {
            return Collections.singletonList(keyReader.key(type, part));
        }
        return storage == OrmMapping.Storage.EMBEDDED && isNode(part)
                ? List.of()
                : type.properties().stream()
                        .filter(Property::hasField)
                        .map(inner -> comparable(part, inner))
                        .toList();
    }

    /** Whether the original has the value. A record with something lazy in it cannot be made anew, so it is taken from the copy. */
    boolean isOwn(Object original, Property property) {
        return property.attribute() == null
                || loadState.isWhole(original, property)
                || (property.storage() == OrmMapping.Storage.EMBEDDED
                        && loadState.isLoaded(original, property)
                        && met.contains(property.readField(original)));
    }

    static boolean isCollection(Property property) {
        return property.storage() != OrmMapping.Storage.COLUMN
                && property.storage() != OrmMapping.Storage.EMBEDDED
                && property.storage() != OrmMapping.Storage.TO_ONE;
    }

    static @Nullable Object stored(Object holder, Property property) {
        if (property.isStored() && property.storage() == OrmMapping.Storage.TO_ONE) {
            // A woven to-one reaches its field only through its getter.
            property.read(holder);
        }
        return property.readField(holder);
    }
}
