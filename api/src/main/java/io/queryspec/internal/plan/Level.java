package io.queryspec.internal.plan;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.model.ObjectType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The objects at one position of the answer. Each real type has its own shape; recursion makes levels a graph. */
public final class Level {
    private final ObjectType type;
    private final Function<ObjectType, Shape> binder;
    private final Map<ObjectType, Shape> shapes = new ConcurrentHashMap<>(2);

    public Level(ObjectType type, Function<ObjectType, Shape> binder) {
        this.type = type;
        this.binder = binder;
    }

    /** The declared type. */
    public ObjectType type() {
        return type;
    }

    /** The binder has made the shapes of all known types; that of a class first seen now is made now. */
    public Shape shape(ObjectType real) {
        Shape known = shapes.get(real);
        if (known != null) {
            return known;
        }
        Shape made = binder.apply(real);
        return requireNonNullElse(shapes.putIfAbsent(real, made), made);
    }

    /** The shapes of the known types. */
    public List<Shape> shapes() {
        List<ObjectType> concrete = type.concrete();
        return concrete.size() <= 1
                ? List.of(shape(concrete.isEmpty() ? type : concrete.get(0)))
                : concrete.stream().map(this::shape).toList();
    }
}
