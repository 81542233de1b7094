package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way from an entity to what a property of its view stands for.
 *
 * @param links all but the last lead to one object
 * @param total null unless the last link is a list, and the value is computed over its elements
 */
public record DtoPath(List<Link> links, @Nullable Total total) implements Dto.Backing {
    /**
     * One property on the way.
     *
     * @param target what it holds, before any adapter of the entity's
     */
    public record Link(ObjectType holder, Property property, ValueType target) {
        /** The same property in each type that its holder may have. */
        Stream<Property> versions() {
            return holder.family().stream().map(this::in);
        }

        /** The property as a subtype of its holder has it. */
        public Property in(ObjectType real) {
            return requireNonNullElse(real.javaProperty(property.javaName()), property)
                    .viaGetter();
        }

        /** Whether no subtype changes it. */
        public boolean isShared() {
            return versions().allMatch(version -> version == property);
        }
    }

    /**
     * A value of a whole list.
     *
     * @param word count, sum, avg, min or max
     * @param argument from an element on; null for a count
     */
    public record Total(String word, @Nullable DtoPath argument) {
        /** Whether a list that is empty, or cannot be reached, gives 0 rather than null. */
        public boolean startsAtZero() {
            return word.equals("count") || word.equals("sum");
        }
    }

    public Link last() {
        return links.get(links.size() - 1);
    }

    /** By the names that a mapping has for its steps; empty for a total. */
    public String attributes() {
        return total != null
                ? ""
                : links.stream().map(link -> link.property().attributeName()).collect(joining("."));
    }

    /** What the entity asks of a caller along it. What the entity's mapper leaves out is no matter of access. */
    Exposure exposure() {
        List<Exposure> all = new ArrayList<>();
        boolean uneven = false;
        for (Link link : links) {
            for (ObjectType real : link.holder().family()) {
                Property own = link.in(real);
                all.add(own.exposure());
                all.addAll(own.keySource().exposures());
                real.showing(own).forEach(shown -> all.add(shown.exposure()));
                uneven |= own.isStored() != link.property().isStored();
            }
        }
        if (total != null && total.argument() != null) {
            all.add(total.argument().exposure());
        }
        return all.stream().reduce(new Exposure(Exposure.Presence.WRITTEN, List.of(), uneven), Exposure::and);
    }

    /** A plain value of the entity's, as the kind of number or the enum that its view declares. */
    public static Object converted(Object value, PlainType declared) {
        Class<?> type = declared.javaType();
        if (value instanceof Enum<?> constant && type.isEnum() && !type.isInstance(value)) {
            return requireNonNull(namesake(constant, type));
        }
        if (!(value instanceof Number number) || type.isInstance(value)) {
            return value;
        }
        if (type == Double.class) {
            return Double.valueOf(number.toString());
        }
        BigDecimal exact = new BigDecimal(number.toString());
        if (type == Long.class) {
            return exact.longValueExact();
        }
        if (type == Integer.class) {
            return exact.intValueExact();
        }
        if (type == Short.class) {
            return exact.shortValueExact();
        }
        return type == BigInteger.class ? exact.toBigIntegerExact() : exact;
    }

    static @Nullable Object namesake(Object constant, Class<?> otherEnum) {
        return Arrays.stream(otherEnum.getEnumConstants())
                .filter(other -> ((Enum<?>) other).name().equals(((Enum<?>) constant).name()))
                .findFirst()
                .orElse(null);
    }

    /** A type that compares as the database has it, and is spelt as the view has it. */
    public static PlainType compared(PlainType stored, PlainType declared) {
        if (stored.javaType() == declared.javaType()) {
            return declared;
        }
        Map<Object, String> constants = new LinkedHashMap<>();
        declared.constants()
                .forEach((own, name) -> Optional.ofNullable(namesake(own, stored.javaType()))
                        .ifPresent(constant -> constants.put(constant, name)));
        return new PlainType(
                stored.javaType(),
                stored.kind(),
                (value, out) -> declared.encoder().write(converted(value, declared), out),
                constants);
    }

    /** As {@code @From} spells it. */
    @Override
    public String toString() {
        Stream<String> words = total == null
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(total.word()),
                        Stream.ofNullable(total.argument()).map(DtoPath::toString));
        return Stream.concat(links.stream().map(link -> link.property().javaName()), words)
                .filter(word -> !word.isEmpty())
                .collect(joining("."));
    }
}
