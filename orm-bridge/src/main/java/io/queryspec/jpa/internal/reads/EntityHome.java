package io.queryspec.jpa.internal.reads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.persistence.EntityManagerFactory;
import java.util.Optional;

/** The factory that loaded an entity, on any thread. It is kept only where several have the same classes, and the entity forgets its own. */
final class EntityHome {
    private static final Cache<Object, EntityManagerFactory> ALL = Caffeine.newBuilder()
            .executor(Runnable::run)
            .weakKeys()
            .weakValues()
            .build();

    private EntityHome() {}

    static void record(Object entity, EntityManagerFactory factory) {
        ALL.put(entity, factory);
    }

    static Optional<EntityManagerFactory> of(Object entity) {
        return Optional.ofNullable(ALL.getIfPresent(entity));
    }
}
