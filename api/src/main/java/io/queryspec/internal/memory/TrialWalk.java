package io.queryspec.internal.memory;

import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through what a getter has returned, as the writer would. A view or a wrapper loads only once it is read. */
final class TrialWalk {
    /** A getter that makes a new object each time has no end. */
    private static final int MOST_VALUES = 200;

    private final Unwrapper unwrapper;
    private final Deque<Object> pending = new ArrayDeque<>();
    private int added;

    TrialWalk(Unwrapper unwrapper) {
        this.unwrapper = unwrapper;
    }

    void through(@Nullable Object result) {
        add(result);
        while (!pending.isEmpty()) {
            Object value = pending.remove();
            if (value instanceof Map<?, ?> map) {
                addAll(map.values().iterator());
            } else if (value instanceof Collection<?> all) {
                addAll(all.iterator());
            } else if (value instanceof Stream<?> stream) {
                try (stream) {
                    addAll(stream.iterator());
                }
            } else if (unwrapper.typeOf(value, Formats.NONE) instanceof ObjectType type && !type.isManaged()) {
                type.properties().stream()
                        .filter(property -> property.computes() || !(property.type() instanceof PlainType))
                        .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN)
                        .forEach(property -> add(read(property, value)));
            }
        }
    }

    /** The query may not select it, so only a failure to load counts. The ban on loading notes its own. */
    private static @Nullable Object read(Property property, Object holder) {
        try {
            return property.read(holder);
        } catch (RuntimeException e) {
            if (e.getClass().getSimpleName().equals("LazyInitializationException")) {
                throw e;
            }
            return null;
        }
    }

    private void addAll(Iterator<?> elements) {
        while (elements.hasNext() && added < MOST_VALUES) {
            add(elements.next());
        }
    }

    /** An entity, and a provider's own lazy collection, are read with the same care when their turn comes. */
    private void add(@Nullable Object value) {
        Object plain = added++ < MOST_VALUES ? unwrapper.plain(value) : null;
        if (plain != null && !(plain instanceof Hollow || plain instanceof String || plain instanceof Number)) {
            pending.add(plain);
        }
    }
}
