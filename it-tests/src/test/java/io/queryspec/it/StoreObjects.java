package io.queryspec.it;

import io.queryspec.jpa.support.TestUnit;
import io.queryspec.store.api.Root;
import io.queryspec.store.model.InvoiceLine;
import io.queryspec.store.model.MediaType;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** The store's entities, read out of a unit. */
public final class StoreObjects {
    private StoreObjects() {}

    /** The class of each of the store's root lists, by its name. */
    public static Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (RecordComponent list : Root.Store.class.getRecordComponents()) {
            types.put(
                    list.getName(), (Class<?>) ((ParameterizedType) list.getGenericType()).getActualTypeArguments()[0]);
        }
        return types;
    }

    /** With every relation loaded. */
    public static Map<Class<?>, List<?>> whole(TestUnit unit) {
        Map<Class<?>, List<?>> objects = new HashMap<>();
        return unit.read(em -> {
            // All are loaded before any is touched, so that no relation is left a proxy.
            Stream.concat(Stream.of(MediaType.class, InvoiceLine.class), types().values().stream())
                    .forEach(type -> objects.put(type, all(em, type)));
            objects.values().forEach(list -> list.forEach(StoreObjects::loadCollections));
            return objects;
        });
    }

    static List<?> all(EntityManager em, Class<?> type) {
        return em.createQuery("select e from " + type.getSimpleName() + " e order by e.id", type)
                .getResultList();
    }

    private static void loadCollections(Object entity) {
        for (Method getter : entity.getClass().getMethods()) {
            if (getter.getParameterCount() == 0
                    && (getter.getReturnType() == List.class || getter.getReturnType() == Map.class)) {
                // Going through it makes either provider load it.
                Object lazy = Assertions.assertDoesNotThrow(() -> getter.invoke(entity));
                (lazy instanceof Map<?, ?> map ? map.values() : (List<?>) lazy).forEach(Objects::requireNonNull);
            }
        }
    }
}
