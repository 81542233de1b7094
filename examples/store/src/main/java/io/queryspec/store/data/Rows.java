package io.queryspec.store.data;

import io.queryspec.store.model.Product;
import io.queryspec.store.model.Ticket;
import io.queryspec.store.model.Track;
import io.queryspec.store.model.Vinyl;
import jakarta.json.Json;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.persistence.Embedded;
import jakarta.persistence.EntityManager;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Makes entities out of lines of JSON. It sets their fields as a provider does, so they need no setters for it. */
final class Rows {
    private static final JsonReaderFactory READERS = Json.createReaderFactory(Map.of());
    private static final Jsonb JSONB = JsonbBuilder.create();

    private final EntityManager em;
    private final Map<Class<?>, Map<String, Field>> fields = new HashMap<>();

    Rows(EntityManager em) {
        this.em = em;
    }

    void insert(Class<?> declared, String line) {
        JsonObject row = parse(line);
        Class<?> type = declared != Product.class
                ? declared
                : row.getString("type").equals("vinyl") ? Vinyl.class : Ticket.class;
        em.persist(fill(instance(type), row, field -> field.getType() != declared));
    }

    /** By a statement, since a provider that tracks changes would not notice one made to a field from outside. */
    void linkToOwnType(Class<?> type, String line) {
        JsonObject row = parse(line);
        fields.computeIfAbsent(type, Rows::fieldsOf).forEach((name, field) -> {
            if (field.getType() == type && row.get(name) instanceof JsonNumber id) {
                em.createQuery("update " + type.getSimpleName() + " e set e." + field.getName()
                                + " = :other where e.id = :id")
                        .setParameter("other", value(id, field))
                        .setParameter("id", row.getInt("id"))
                        .executeUpdate();
            }
        });
    }

    private Object fill(Object target, JsonObject row, Predicate<Field> chosen) {
        Class<?> type = target.getClass();
        fields.computeIfAbsent(type, Rows::fieldsOf).forEach((name, field) -> {
            JsonValue json = row.getOrDefault(name, JsonValue.NULL);
            try {
                if (json != JsonValue.NULL && chosen.test(field)) {
                    field.set(target, value(json, field));
                }
            } catch (IllegalAccessException | RuntimeException e) {
                throw new IllegalArgumentException("'" + name + "' does not fit in " + row, e);
            }
        });
        return target;
    }

    private Object value(JsonValue json, Field field) {
        if (field.isAnnotationPresent(ManyToOne.class)) {
            int id = ((JsonNumber) json).intValueExact();
            // EclipseLink cannot make a reference to an abstract entity.
            return field.getType() == Product.class ? em.find(Product.class, id) : em.getReference(field.getType(), id);
        }
        if (field.isAnnotationPresent(ManyToMany.class)) {
            return new ArrayList<>(json.asJsonArray()
                    .getValuesAs((JsonNumber id) -> em.getReference(Track.class, id.intValueExact())));
        }
        if (field.isAnnotationPresent(Embedded.class)) {
            return fill(instance(field.getType()), json.asJsonObject(), any -> true);
        }
        if (field.getType() == String.class || field.getType() == int.class) {
            return field.getType() == String.class
                    ? ((JsonString) json).getString()
                    : ((JsonNumber) json).intValueExact();
        }
        return JSONB.fromJson(json.toString(), field.getGenericType());
    }

    private static Map<String, Field> fieldsOf(Class<?> type) {
        Map<String, Field> byName =
                type.getSuperclass() == Object.class ? new HashMap<>() : fieldsOf(type.getSuperclass());
        for (Field field : type.getDeclaredFields()) {
            JsonbProperty renamed = field.getAnnotation(JsonbProperty.class);
            field.setAccessible(true);
            byName.put(renamed == null ? field.getName() : renamed.value(), field);
        }
        return byName;
    }

    private static Object instance(Class<?> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static JsonObject parse(String line) {
        try (JsonReader reader = READERS.createReader(new StringReader(line))) {
            return reader.readObject();
        }
    }
}
