package io.queryspec.internal.describe;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Works out how each class of a type is written. {@code values} describes a property of one. */
record VariantFinder(Lens lens, BiFunction<ObjectType, Property, Description.Value> values) {
    List<Description.Variant> of(ObjectType declared) {
        if (!declared.typeInfo().discriminators().isEmpty()
                && !declared.typeInfo().placement().isInside()) {
            return List.of();
        }
        List<Description.Variant> variants = new ArrayList<>();
        declared.concrete().forEach(type -> variants.add(variant(type, type.name())));
        if (declared.isOpen() || variants.isEmpty()) {
            variants.add(variant(declared, null));
        }
        return variants;
    }

    private Description.Variant variant(ObjectType type, @Nullable String name) {
        Map<Property, Selection.Pick> defaults =
                Selection.of(Selection.Pick.DEFAULTS, type, lens).picks();
        Map<String, Description.Slot> slots = new LinkedHashMap<>();
        List<String> defaultKeys = new ArrayList<>();
        for (Property property : type.properties()) {
            String key = lens.key(type, property);
            if (lens.find(type, key) == property) {
                slots.put(key, new Description.Slot(values.apply(type, property), !isCertain(type, property)));
                if (defaults.containsKey(property) && !type.ids().contains(property)) {
                    defaultKeys.add(key);
                }
            }
        }
        Description.Value text = new Description.Value("text", 0, null, List.of());
        type.typeInfo()
                .discriminators()
                .keySet()
                .forEach(key -> slots.putIfAbsent(key, new Description.Slot(text, true)));
        return new Description.Variant(name, slots, defaultKeys);
    }

    /** A to-one never is: a rule, a filter or a tenant can hide its target, whatever its column says. */
    private static boolean isCertain(ObjectType type, Property property) {
        ValueType value = property.shown().type();
        if (type.ids().contains(property)) {
            return !value.isIdentified();
        }
        if (type.isDto()) {
            return value instanceof ValueType.ListType && property.backing() instanceof DtoPath;
        }
        if (value instanceof PlainType plain && property.flattening() == null) {
            OrmMapping.Attribute attribute = property.attribute();
            return (property.declaredType() instanceof Class<?> declared && declared.isPrimitive())
                    || (attribute != null
                            && !attribute.optional()
                            && property.isStored()
                            && (!attribute.converted() || plain.kind() == PlainType.Kind.CONSTANT));
        }
        return value instanceof ValueType.ListType
                && property.isStored()
                && (property.storage() == OrmMapping.Storage.TO_MANY
                        || property.storage() == OrmMapping.Storage.ELEMENTS);
    }
}
