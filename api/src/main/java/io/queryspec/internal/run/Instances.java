package io.queryspec.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.Result;
import io.queryspec.internal.json.Formats;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.model.Mapping;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.run.Persistence.Hollow;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the application's objects without changing them. What they have not loaded, it reads from fresh copies. */
final class Instances {
    private final Model model;
    private final Persistence persistence;
    private final Consumer<Object> met;
    private final Function<ObjectType, Database> databases;
    private final Map<ObjectType, Map<Object, @Nullable Object>> copies = new HashMap<>();
    private final Set<Database> lenders = new HashSet<>();
    private final Map<ObjectType, List<Operand>> keyParts = new HashMap<>();

    Instances(Model model, Persistence persistence, Consumer<Object> met, Function<ObjectType, Database> databases) {
        this.met = met;
        this.model = model;
        this.persistence = persistence;
        this.databases = databases;
    }

    Database database(ObjectType entity) {
        return databases.apply(entity);
    }

    boolean isProviders(Object collection) {
        return persistence.isProviders(collection);
    }

    List<@Nullable Object> plain(List<?> values) {
        List<@Nullable Object> plain = new ArrayList<>(values.size());
        values.forEach(value -> plain.add(plain(value)));
        return plain;
    }

    /** A value out of its wrapping: an {@code Optional}, a JSON-P value or a proxy. */
    @Nullable
    Object plain(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Number) {
            return value;
        }
        if (value instanceof JsonValue json) {
            return switch (json.getValueType()) {
                case STRING -> ((JsonString) json).getString();
                case NUMBER -> ((JsonNumber) json).bigDecimalValue();
                case TRUE, FALSE -> json.getValueType() == JsonValue.ValueType.TRUE;
                case NULL -> null;
                default -> json;
            };
        }
        if (value instanceof Optional<?> optional) {
            return plain(optional.orElse(null));
        }
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        }
        if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? optional.getAsLong() : null;
        }
        if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : null;
        }
        if (value instanceof Result) {
            throw new IllegalStateException("A Result is a whole answer, and cannot stand inside another object.");
        }
        Object real = persistence.unwrap(value);
        met.accept(value);
        if (real != value) {
            met.accept(real instanceof Hollow hollow ? hollow.id() : real);
        }
        return real;
    }

    ValueType typeOf(Object value, Formats formats) {
        if (value instanceof Hollow hollow) {
            return hollow.attribute() == null
                    ? model.objectType(hollow.entity())
                    : attribute(hollow).type();
        }
        return model.typeOf(value, formats);
    }

    ObjectType realType(Object object) {
        return model.objectType(object instanceof Hollow hollow ? hollow.entity() : object.getClass());
    }

    /** Whether the getter can be called without a statement. */
    boolean isAtHand(Object instance, Property property) {
        ObjectType owner = property.owner();
        if (!owner.isManaged()) {
            return true;
        }
        if (property.isStored()) {
            return persistence.isLoaded(instance, property);
        }
        for (String field : property.fieldsRead()) {
            Property read = realType(instance).javaProperty(field);
            if (read != null && read.attribute() != null && !isWhole(instance, read)) {
                return false;
            }
        }
        // What it reads beyond the object's own fields, only calling it shows.
        return persistence.needsNoLoad(() -> property.read(instance));
    }

    /** Whether a callback may have changed an attribute, so that a rule on it must ask the database. */
    boolean hidesWhatIsStored(Object entity, Property property) {
        return property.isChangedOnLoad() && key(realType(entity), entity) != null;
    }

    /** The values, with a stand-in for each entity that the library has had loaded past a filter, so that a query must find it. */
    List<@Nullable Object> asShown(List<@Nullable Object> values) {
        return lenders.isEmpty()
                ? values
                : Groups.each(
                        values,
                        value -> lenders.stream().anyMatch(lender -> lender.mayHaveOverreached(value))
                                ? new Hollow(value.getClass(), value, null)
                                : value);
    }

    /** An entity for a getter alone, that no provider knows: the original's values, with a fresh copy's relations. */
    Object blend(Object original, Object copy) {
        Object blend = Container.NONE.component(original.getClass());
        for (Property property : realType(original).properties()) {
            Mapping.Storage storage = property.storage();
            boolean own = property.attribute() == null
                    || ((storage == Mapping.Storage.COLUMN || storage == Mapping.Storage.EMBEDDED)
                            && isWhole(original, property));
            if (!own && property.isStored() && storage == Mapping.Storage.TO_ONE) {
                // A woven to-one reaches its field only through its getter.
                property.read(copy);
            }
            property.copyField(own ? original : copy, blend);
        }
        return blend;
    }

    private boolean isWhole(Object instance, Property property) {
        return persistence.isLoaded(instance, property)
                && !(plain(property.readField(instance)) instanceof Hollow)
                && hasInnards(instance, property);
    }

    /** Whether an embedded value has loaded all its own attributes. */
    boolean hasInnards(Object instance, Property property) {
        Object embedded = property.storage() == Mapping.Storage.EMBEDDED ? property.readField(instance) : null;
        return embedded == null
                || realType(embedded).properties().stream()
                        .allMatch(inner -> inner.attribute() == null
                                || (persistence.isLoaded(embedded, inner) && hasInnards(embedded, inner)));
    }

    /** The id of an entity, a proxy or an id object: one value, or a list of its parts. Null if it has none yet. */
    @Nullable
    Object key(ObjectType type, Object object) {
        List<Operand> operands = keyParts.computeIfAbsent(type, Operand::key);
        List<Object> parts = new ArrayList<>(operands.size());
        for (Operand operand : operands) {
            Object part = object;
            for (Hop hop : operand.routes().get(0)) {
                part = part == null ? null : keyStep(part, ((Step.Read) hop.step()).property());
            }
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return parts.size() == 1 ? parts.get(0) : parts;
    }

    /** An id object repeats the names of the id's attributes, but skips those that hold the id whole. */
    private @Nullable Object keyStep(Object value, Property property) {
        Object holder = value instanceof Hollow hollow ? hollow.id() : value;
        if (property.owner().javaType().isInstance(holder)) {
            return plain(property.owner().isManaged() ? property.readField(holder) : property.read(holder));
        }
        Property same =
                property.owner().ids().size() == 1 ? null : realType(holder).javaProperty(property.javaName());
        return same == null ? holder : plain(same.readField(holder));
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
            for (Object copy : lender.instances(entity, missing)) {
                Object real = persistence.unwrap(copy);
                known.put(requireNonNull(key(entity, real)), real);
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
                Groups.indexes(values, value -> chosen.test(value) ? realType(value) : null);
        if (byType.isEmpty()) {
            return values;
        }
        List<@Nullable Object> opened = new ArrayList<>(values);
        byType.forEach((type, indexes) -> {
            List<@Nullable Object> found =
                    open(new Row.Site(type, List.of()), keys(type, Groups.pick(values, indexes)));
            for (int i = 0; i < indexes.size(); i++) {
                Object copy = found.get(i);
                boolean part = copy != null
                        && values.get(indexes.get(i)) instanceof Hollow hollow
                        && hollow.attribute() != null;
                opened.set(
                        indexes.get(i),
                        copy != null && part
                                ? attribute((Hollow) requireNonNull(values.get(indexes.get(i))))
                                        .readField(copy)
                                : copy);
            }
        });
        return opened;
    }

    List<@Nullable Object> keys(ObjectType type, List<@Nullable Object> objects) {
        List<@Nullable Object> keys = new ArrayList<>(objects.size());
        objects.forEach(object -> keys.add(object == null ? null : key(type, object)));
        return keys;
    }

    /** The elements of a collection, array or stream, or the values of a map. None of them is a {@link Hollow} collection. */
    List<@Nullable Object> elements(Object container) {
        if (container instanceof Stream<?> stream) {
            try (stream) {
                return plain(stream.toList());
            }
        }
        List<@Nullable Object> elements = new ArrayList<>();
        if (container.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(container); i++) {
                elements.add(plain(Array.get(container, i)));
            }
        } else {
            (container instanceof Map<?, ?> map ? map.values() : (Iterable<?>) container)
                    .forEach(element -> elements.add(plain(element)));
        }
        return elements;
    }

    /** A map under the keys that JSON has. */
    Map<String, @Nullable Object> entries(Object map) {
        return inOrderOf(map, (Map<?, ?>) map);
    }

    /** The same for some of a map's entries. */
    Map<String, @Nullable Object> inOrderOf(Object map, Map<?, ?> some) {
        Map<String, @Nullable Object> entries =
                isProviders(map) && !(map instanceof SortedMap) ? new TreeMap<>() : new LinkedHashMap<>();
        some.forEach((key, value) -> entries.put(keyText(key), value));
        return entries;
    }

    private String keyText(@Nullable Object key) {
        if (key == null || key instanceof String) {
            return String.valueOf(key);
        }
        if (!(model.typeOf(key, Formats.NONE) instanceof PlainType type)) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "fields",
                    "A map whose keys are objects cannot be written. Leave it out of the fields.");
        }
        JsonOutput written = new JsonOutput(64);
        type.encoder().write(key, written);
        return new String(written.toByteArray(), UTF_8).replaceAll("^\"|\"$", "");
    }

    private Property attribute(Hollow hollow) {
        return requireNonNull(model.objectType(hollow.entity()).javaProperty(requireNonNull(hollow.attribute())));
    }
}
