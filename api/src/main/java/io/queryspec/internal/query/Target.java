package io.queryspec.internal.query;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.CaptureType;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Page;
import io.queryspec.Result;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.run.Persistence;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/**
 * What a query is applied to.
 *
 * @param type of the one object, or of a list's elements
 */
public record Target(Form form, Type type) {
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
                .filter(each -> each.isAssignableFrom(raw))
                .findFirst()
                .orElse(null);
        Type type = container != null
                ? argument(declared, container)
                : raw.isArray() ? GenericTypeReflector.getArrayComponentType(declared) : declared;
        Form form = container == Page.class ? Form.PAGE : container != null || raw.isArray() ? Form.LIST : Form.ONE;
        return form == Form.ONE && raw == Object.class ? Optional.empty() : Optional.of(new Target(form, type));
    }

    /**
     * For a value whose declaration says nothing: the class that its objects share. Where a row rule may deny them, it
     * stays open, since a check against that class would tell a denied object from none.
     */
    static Target ofValue(Object value, Setup setup) {
        boolean list = value instanceof Iterable
                || value instanceof Stream
                || value.getClass().isArray();
        Form form = value instanceof Page ? Form.PAGE : list ? Form.LIST : Form.ONE;
        Collection<?> objects = value instanceof Page<?> page
                ? page.items()
                : value instanceof Collection<?> all
                        ? all
                        : value instanceof Object[] array ? Arrays.asList(array) : list ? List.of() : List.of(value);
        Set<Class<?>> classes = new HashSet<>();
        objects.stream()
                .filter(Objects::nonNull)
                .map(setup.persistence()::unwrap)
                .forEach(object -> classes.add(
                        object instanceof Persistence.Hollow hollow && hollow.attribute() == null
                                ? hollow.entity()
                                : object.getClass()));
        Class<?> shared = classes.size() == 1 ? classes.iterator().next() : Object.class;
        boolean exact = setup.model().type(shared) instanceof ObjectType
                && shared != Persistence.Hollow.class
                && setup.rules().stream()
                        .noneMatch(
                                rule -> rule.type().isAssignableFrom(shared) || shared.isAssignableFrom(rule.type()));
        return new Target(form, exact ? shared : Object.class);
    }

    private static Type argument(Type type, Class<?> generic) {
        Type argument = requireNonNullElse(
                GenericTypeReflector.getTypeParameter(type, generic.getTypeParameters()[0]), Object.class);
        return argument instanceof CaptureType || argument instanceof TypeVariable
                ? GenericTypeReflector.erase(argument)
                : argument;
    }

    public ValueType in(Model model) {
        return form == Form.ONE ? model.type(type) : new ValueType.ListType(model.type(type));
    }
}
