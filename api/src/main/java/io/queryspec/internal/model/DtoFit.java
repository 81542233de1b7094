package io.queryspec.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the type that a view declares for one property can hold what its path leads to.
 *
 * @param misfit makes the exception for a cause and its remedy
 */
record DtoFit(Model model, DtoPath path, Function<String, Dto.Misfit> misfit) {
    /** Each holds all the values of those before it. */
    private static final List<Class<?>> EXACT =
            List.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class, BigDecimal.class);

    /** What a path gives. {@code start} is where it starts, which counts for an empty one. */
    static ValueType valueOf(DtoPath path, ValueType start, Model model) {
        ValueType end = path.links().isEmpty() ? start : path.last().target();
        DtoPath.Total total = path.total();
        if (total == null || total.argument() == null) {
            return total == null ? end : model.plain(Long.class);
        }
        ValueType argument = valueOf(total.argument(), ((ValueType.ListType) end).element(), model);
        if (total.word().startsWith("m")) {
            return argument;
        }
        int width = EXACT.indexOf(((PlainType) argument).javaType());
        return model.plain(
                total.word().equals("sum") && width >= 0 && width <= EXACT.indexOf(Long.class)
                        ? Long.class
                        : BigDecimal.class);
    }

    /** The parameter that chooses the one translation which a property of this type stands for; null if there is none. */
    @Nullable
    String variant(ValueType declared) {
        return path.total() == null
                        && path.last().target() instanceof ValueType.MapType
                        && !(declared instanceof ValueType.MapType)
                ? path.last().property().variant()
                : null;
    }

    /** The declared type, with each view in it tied to its entity. */
    ValueType of(ValueType declared) {
        ValueType source = valueOf(path, path.last().target(), model);
        if (variant(declared) != null) {
            return of(new ValueType.MapType(declared), source);
        }
        if (declared instanceof PlainType own && source instanceof PlainType stored) {
            if (own.javaType().isEnum() && stored.javaType().isEnum()) {
                return constantsOf(own, stored);
            }
            if (widens(own.javaType(), stored.javaType())) {
                return declared;
            }
        }
        return of(declared, source);
    }

    /** The view's enum, with only those constants that a row can have. */
    private PlainType constantsOf(PlainType own, PlainType stored) {
        List<?> missing = Arrays.stream(stored.javaType().getEnumConstants())
                .filter(constant -> DtoPath.namesake(constant, own.javaType()) == null)
                .toList();
        if (!missing.isEmpty()) {
            throw misfit.apply("'" + path + "' gives " + spelt(stored) + ", of which " + spelt(own) + " lacks "
                    + missing + ". Add those constants.");
        }
        Map<Object, String> constants = new LinkedHashMap<>(own.constants());
        return constants.keySet().removeIf(constant -> DtoPath.namesake(constant, stored.javaType()) == null)
                ? new PlainType(own.javaType(), own.kind(), own.encoder(), constants)
                : own;
    }

    private boolean widens(Class<?> declared, Class<?> stored) {
        DtoPath.Total total = path.total();
        if (total != null && total.word().equals("count") && declared == Integer.class) {
            return true;
        }
        if (declared == Double.class) {
            return List.of(Byte.class, Short.class, Integer.class, Float.class).contains(stored)
                    || (total != null && !total.word().startsWith("m"));
        }
        return EXACT.contains(stored) && EXACT.indexOf(declared) > EXACT.indexOf(stored);
    }

    private ValueType of(ValueType declared, ValueType source) {
        if (declared instanceof ValueType.ListType own && source instanceof ValueType.ListType stored) {
            return new ValueType.ListType(of(own.element(), stored.element()));
        }
        if (declared instanceof ValueType.MapType own && source instanceof ValueType.MapType stored) {
            return new ValueType.MapType(of(own.value(), stored.value()));
        }
        if (declared instanceof ObjectType own && source instanceof ObjectType stored) {
            return object(own, stored);
        }
        if (declared instanceof PlainType own
                && source instanceof PlainType stored
                && own.javaType().isAssignableFrom(stored.javaType())) {
            return declared;
        }
        if (declared instanceof ValueType.AnyType
                && (source instanceof ValueType.AnyType || source instanceof PlainType)) {
            return source;
        }
        throw misfit.apply("'" + path + "' gives " + spelt(source) + ", which is no " + spelt(declared) + ". "
                + remedy(declared, source));
    }

    /** {@code source} may be only the elements of what the path gives. */
    private String remedy(ValueType declared, ValueType source) {
        ValueType whole = valueOf(path, path.last().target(), model);
        if (whole instanceof ObjectType object && declared instanceof PlainType) {
            return "Declare a view of it, or lead the path on to one of its values, as in " + path + "."
                    + object.ids().stream().map(Property::javaName).findFirst().orElse("name") + ".";
        }
        return "Declare the property as " + spelt(whole)
                + (source.innermost() instanceof ObjectType object
                        ? ", or with a view in place of " + spelt(object) + "."
                        : ", and convert it in a getter.");
    }

    private ValueType object(ObjectType declared, ObjectType source) {
        Optional<Class<?>> viewed = model.viewed(declared.javaType());
        if (viewed.filter(entity -> entity.isAssignableFrom(source.javaType())).isPresent()) {
            return model.dto(declared.genericType(), source);
        }
        if (declared.javaType() == source.javaType()) {
            return source;
        }
        Dto.Misfit fault = misfit.apply("'" + path + "' leads to " + spelt(source) + ", but " + spelt(declared) + " is "
                + viewed.map(other -> "a view of " + other.getSimpleName()).orElse("no view")
                + ". Declare a class with @ViewOf(" + spelt(source) + ".class).");
        throw viewed.isPresent() ? fault : fault.unlessDeclared();
    }

    private static String spelt(ValueType type) {
        if (type instanceof ValueType.ListType list) {
            return "List<" + spelt(list.element()) + ">";
        }
        if (type instanceof ValueType.MapType map) {
            return "Map<String, " + spelt(map.value()) + ">";
        }
        return type instanceof PlainType plain
                ? plain.javaType().getSimpleName()
                : type instanceof ObjectType object ? object.javaType().getSimpleName() : "Object";
    }
}
