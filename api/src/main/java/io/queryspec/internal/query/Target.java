package io.queryspec.internal.query;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.CaptureType;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Page;
import io.queryspec.Result;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.access.RowGuards;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a query is applied to.
 *
 * @param type of the one object, or of a list's elements
 * @param entity the one that has the values, where the type is a view of it; null where the objects have their own
 */
public record Target(Form form, Type type, @Nullable Class<?> entity) {
    public Target(Form form, Type type) {
        this(form, type, null);
    }

    /** The same as a database would answer it: for a view, through its entity. */
    public Target stored(Model model) {
        return form != Form.PAGE && model.type(type) instanceof ObjectType object
                ? new Target(form, type, model.viewed(object.javaType()).orElse(null))
                : this;
    }

    /** Whether a row rule may deny a caller one of its objects. */
    public boolean mayBeDenied(Model model, Rights rights) {
        return rights.ruledTypes().stream()
                .anyMatch(ruled -> Stream.concat(Stream.of(type), Stream.ofNullable(entity))
                        .anyMatch(declared ->
                                RowGuards.mayCover(ruled, GenericTypeReflector.erase(declared), model.type(declared))));
    }

    /** The reverse of {@link #stored}. */
    Target inMemory() {
        return new Target(form, type);
    }

    public enum Form {
        ONE,
        LIST,
        /** A list that the application has searched, sorted and paged. */
        PAGE
    }

    /** For a declared type, once wrappers such as {@code Response} are taken off. Empty if it says too little. */
    public static Optional<Target> of(Type declared) {
        Class<?> raw = GenericTypeReflector.erase(declared);
        if (raw == Result.class || raw == Optional.class || CompletionStage.class.isAssignableFrom(raw)) {
            return of(argument(declared, raw == Result.class || raw == Optional.class ? raw : CompletionStage.class));
        }
        Class<?> container = Stream.of(Page.class, Iterable.class, Stream.class)
                .filter(each -> each.isAssignableFrom(raw) && !isTree(raw))
                .findFirst()
                .orElse(null);
        Type type = container != null
                ? argument(declared, container)
                : raw.isArray() ? GenericTypeReflector.getArrayComponentType(declared) : declared;
        Form form = container == Page.class ? Form.PAGE : container != null || raw.isArray() ? Form.LIST : Form.ONE;
        return form == Form.ONE && raw == Object.class ? Optional.empty() : Optional.of(new Target(form, type));
    }

    /** A {@code JsonNode} goes through its values, also where it is an object. */
    private static boolean isTree(Class<?> type) {
        return type.getName().startsWith("com.fasterxml.jackson.databind.");
    }

    static boolean isList(Object value) {
        return (value instanceof Iterable && !isTree(value.getClass()))
                || value instanceof Stream
                || (value.getClass().isArray() && !(value instanceof byte[]));
    }

    /** Whether a value is what this says. A {@code Response} may hold something else now and then. */
    public boolean fits(Object value) {
        Class<?> declared = GenericTypeReflector.erase(GenericTypeReflector.box(type));
        if (form == Form.ONE) {
            return declared.isInstance(value);
        }
        // Only the declared type's row rules would be applied to an element of another.
        return (value instanceof Page || isList(value))
                && elements(value)
                        .allMatch(element ->
                                element == null || element instanceof Optional || declared.isInstance(element));
    }

    /** Those that can be looked at without loading them or using them up. */
    private static Stream<?> elements(Object list) {
        if (list instanceof Page<?> page) {
            return page.items().stream();
        }
        return list instanceof Object[] array
                ? Arrays.stream(array)
                : list instanceof Collection<?> all && all.getClass().getClassLoader() == null
                        ? all.stream()
                        : Stream.empty();
    }

    /** The classes by which a server would choose the mapper's configuration for such an answer. */
    List<Class<?>> writtenAs() {
        Class<?> raw = GenericTypeReflector.erase(type);
        return form == Form.ONE ? List.of(raw) : List.of(raw, List.class, ArrayList.class);
    }

    /** The nearest class that some objects share; for entities, the top of their hierarchy, so that it is the same for all pages. */
    static Class<?> sharedClass(Collection<?> objects, Model model) {
        Class<?> shared = null;
        for (Object object : objects) {
            Class<?> own = object instanceof ProviderObjects.Hollow hollow
                    ? hollow.entity()
                    : object == null ? shared : object.getClass();
            shared = shared == null ? own : shared;
            while (own != null && shared != null && !shared.isAssignableFrom(own)) {
                shared = shared.getSuperclass();
            }
        }
        for (Class<?> above = shared; above != null; above = above.getSuperclass()) {
            shared = model.type(above) instanceof ObjectType type && type.kind() == ObjectType.Kind.ENTITY
                    ? above
                    : shared;
        }
        return shared != null && model.type(shared) instanceof ObjectType ? shared : Object.class;
    }

    private static Type argument(Type type, Class<?> generic) {
        Type argument = requireNonNullElse(
                GenericTypeReflector.getTypeParameter(type, generic.getTypeParameters()[0]), Object.class);
        return argument instanceof CaptureType || argument instanceof TypeVariable
                ? GenericTypeReflector.erase(argument)
                : argument;
    }

    public ValueType in(Model model) {
        ValueType object = entity == null ? model.type(type) : model.dto(type, model.objectType(entity));
        return form == Form.ONE ? object : new ValueType.ListType(object);
    }
}
