package io.queryspec.internal.access;

import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.model.Dto;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A mapping names attributes, as in an order or a map's key. Callers are kept from properties, which may have other names. */
public final class HiddenAttributes {
    private HiddenAttributes() {}

    /** Whether a type, or what it holds, has the attribute at this dotted path under a name that the lens does not see. */
    public static boolean hides(ValueType holder, Lens lens, String attributes) {
        return holder instanceof ObjectType type
                && type.properties().stream()
                        .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN)
                        .anyMatch(property -> attributesOf(property)
                                .filter(own -> (attributes + ".").startsWith(own + "."))
                                .anyMatch(own -> !lens.sees(type, property)
                                        || (!own.equals(attributes)
                                                && hides(
                                                        property.type(),
                                                        lens.into(type, property),
                                                        attributes.substring(own.length() + 1)))));
    }

    /** Whether an allowance takes from the values of a map what its keys show. */
    static boolean hidesKeys(Property map, Lens lens, Supplier<Allowance> ofValues) {
        String key = map.mapKey();
        if (key == null || key.isEmpty() || !(map.type().innermost() instanceof ObjectType value)) {
            return false;
        }
        Lens inside = new Lens(lens.policy(), Lens.Voice.APPLICATION, ofValues.get(), Concealment.NONE);
        return value.family().stream().anyMatch(member -> hides(member, inside, key));
    }

    private static Stream<String> attributesOf(Property property) {
        return property.backing() instanceof Dto.Getter getter
                ? getter.inputs().stream()
                        .filter(input -> input.javaName().equals(property.javaName()))
                        .flatMap(HiddenAttributes::attributesOf)
                : Stream.of(property.backing() instanceof DtoPath path ? path.attributes() : property.attributeName());
    }
}
