package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Database;
import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Loads copies of the application's entities, to read what those have not loaded without changing them. */
final class FreshCopies {
    private final ProviderObjects provider;
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;
    private final Function<ObjectType, Database> databases;
    private final Map<ObjectType, Map<Object, @Nullable Object>> copies = new HashMap<>();
    private final Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private final Set<Database> lenders = new HashSet<>();

    FreshCopies(
            ProviderObjects provider,
            Unwrapper unwrapper,
            KeyReader keyReader,
            Function<ObjectType, Database> databases) {
        this.provider = provider;
        this.unwrapper = unwrapper;
        this.keyReader = keyReader;
        this.databases = databases;
    }

    Database database(ObjectType entity) {
        return databases.apply(entity);
    }

    /** A property's value, which only a copy may load. Most runs have no copies, and are spared the hash of each object. */
    @Nullable
    Object read(Property property, Object holder) {
        return !own.isEmpty() && own.contains(holder) ? property.load(holder) : property.read(holder);
    }

    /** Fresh copies of what stands at a site of these entities; null for one that is gone. */
    List<@Nullable Object> open(Row.Site site, List<@Nullable Object> keys) {
        ObjectType entity = site.entity();
        Map<Object, @Nullable Object> known = copies.computeIfAbsent(entity, unused -> new HashMap<>());
        Set<Object> missing = new LinkedHashSet<>();
        for (Object key : keys) {
            if (key != null && !known.containsKey(key)) {
                known.put(key, null);
                missing.add(key);
            }
        }
        if (!missing.isEmpty()) {
            Database lender = database(entity);
            lenders.add(lender);
            UnaryOperator<Object> asked = KeyPart.among(missing);
            for (Object copy : lender.instances(entity, missing)) {
                Object real = provider.unwrap(copy);
                own.add(real);
                known.put(asked.apply(requireNonNull(keyReader.key(entity, real))), real);
            }
        }
        List<@Nullable Object> found = new ArrayList<>();
        for (Object key : keys) {
            Object value = key == null ? null : known.get(key);
            for (Property embedded : site.path()) {
                value = value == null ? null : embedded.readField(value);
            }
            found.add(value);
        }
        return found;
    }

    /** The values, with a fresh copy in place of each entity or collection that is chosen. */
    List<@Nullable Object> opened(List<@Nullable Object> values, Predicate<Object> chosen) {
        Map<ObjectType, List<Integer>> byType =
                Batch.indexes(values, value -> chosen.test(value) ? unwrapper.realType(value) : null);
        if (byType.isEmpty()) {
            return values;
        }
        List<@Nullable Object> opened = new ArrayList<>(values);
        byType.forEach((type, indexes) -> {
            List<@Nullable Object> found =
                    open(new Row.Site(type, List.of()), keyReader.keys(type, Batch.pick(values, indexes)));
            for (int i = 0; i < indexes.size(); i++) {
                Object copy = found.get(i);
                boolean part = copy != null
                        && values.get(indexes.get(i)) instanceof Hollow hollow
                        && hollow.attribute() != null;
                opened.set(
                        indexes.get(i),
                        copy != null && part
                                ? unwrapper
                                        .attribute((Hollow) requireNonNull(values.get(indexes.get(i))))
                                        .readField(copy)
                                : copy);
            }
        });
        return opened;
    }

    /** The values, with a stand-in for each entity that the library has had loaded past a filter, so that a query must find it. */
    List<@Nullable Object> asShown(List<@Nullable Object> values) {
        return lenders.isEmpty()
                ? values
                : Batch.each(
                        values,
                        value -> lenders.stream().anyMatch(lender -> lender.mayHaveOverreached(value))
                                ? new Hollow(value.getClass(), value, null)
                                : value);
    }
}
