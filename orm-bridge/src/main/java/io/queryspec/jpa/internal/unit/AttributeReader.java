package io.queryspec.jpa.internal.unit;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.declared.DeclaredOrder;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.GetterAnalysis;
import io.queryspec.jpa.internal.vendor.Mappings;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Lob;
import jakarta.persistence.MapKey;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells how one attribute is stored. */
record AttributeReader(Mappings mappings, MappingFiles files, Map<Class<?>, ManagedType<?>> types) {
    OrmMapping.Attribute read(Attribute<?, ?> attribute, Class<?> holder) {
        AnnotatedElement member = member(attribute);
        OrmMapping.Storage storage =
                member.isAnnotationPresent(Lob.class) ? OrmMapping.Storage.OPAQUE : storage(attribute);
        Column column = member.getAnnotation(Column.class);
        boolean required = attribute instanceof SingularAttribute<?, ?> singular
                && (!singular.isOptional()
                        || attribute.getJavaType().isPrimitive()
                        || (column != null && !column.nullable()));
        boolean plain = storage == OrmMapping.Storage.COLUMN
                || storage == OrmMapping.Storage.ELEMENTS
                || storage == OrmMapping.Storage.MAP;
        Mappings.Conversion conversion = plain ? mappings.conversion(attribute, holder) : Mappings.Conversion.NONE;
        // A converter between two kinds of date keeps the order.
        boolean keepsOrder = isDate(conversion.storedType()) && isDate(attribute.getJavaType());
        MapKey key = member.getAnnotation(MapKey.class);
        String mapKey = !(attribute instanceof MapAttribute)
                ? null
                : key != null
                        ? key.name()
                        : Optional.ofNullable(files.mapKey(holder, attribute.getName()))
                                .or(() -> mappings.mapKey(attribute, holder))
                                .orElse(null);
        return new OrmMapping.Attribute(
                attribute.getName(),
                field(member, holder),
                valueType(attribute),
                storage,
                member.isAnnotationPresent(Lob.class)
                        ? OrmMapping.Encoding.LARGE_OBJECT
                        : keepsOrder ? OrmMapping.Encoding.PLAIN : conversion.encoding(),
                conversion.toColumn(),
                !required,
                attribute.isCollection()
                        ? new OrderReader(mappings, types, valueType(attribute))
                                .read(attribute, files.order(holder, attribute.getName()))
                        : DeclaredOrder.Implied.NONE,
                mapKey);
    }

    /** The field or getter that has its annotations. For a lazy to-one that it has woven, EclipseLink names a method of its own. */
    static AnnotatedElement member(Attribute<?, ?> attribute) {
        java.lang.reflect.Member member = attribute.getJavaMember();
        if (member == null || !member.getName().startsWith("_persistence_")) {
            return member instanceof AnnotatedElement own ? own : Object.class;
        }
        return Accessor.all(member.getDeclaringClass()).stream()
                .filter(accessor -> accessor.name().equals(attribute.getName()))
                .flatMap(accessor -> accessor.declarations().stream())
                .min(Comparator.comparing((AnnotatedElement each) -> !isMapped(each))
                        .thenComparing(each -> !(each instanceof Field)))
                .orElse(Object.class);
    }

    private static boolean isMapped(AnnotatedElement member) {
        return Arrays.stream(member.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getPackage() == Entity.class.getPackage());
    }

    private static @Nullable String field(AnnotatedElement member, Class<?> holder) {
        return member instanceof Method getter
                ? GetterAnalysis.returnedField(Accessor.of(getter, holder), holder)
                : member instanceof Field field ? field.getName() : null;
    }

    private static Class<?> valueType(Attribute<?, ?> attribute) {
        return requireNonNullElse(
                attribute instanceof PluralAttribute<?, ?, ?> plural
                        ? plural.getElementType().getJavaType()
                        : ((SingularAttribute<?, ?>) attribute).getType() instanceof EntityType<?> target
                                ? target.getJavaType()
                                : attribute.getJavaType(),
                Object.class);
    }

    private static boolean isDate(Class<?> type) {
        return java.time.temporal.Temporal.class.isAssignableFrom(type) || Date.class.isAssignableFrom(type);
    }

    private OrmMapping.Storage storage(Attribute<?, ?> attribute) {
        Attribute.PersistentAttributeType kind = attribute.getPersistentAttributeType();
        if (mappings.isSplit(valueType(attribute)) || mappings.hasOwnLoader(attribute)) {
            return OrmMapping.Storage.OPAQUE;
        }
        if (attribute instanceof MapAttribute<?, ?, ?> map) {
            return map.getKeyJavaType() == String.class ? OrmMapping.Storage.MAP : OrmMapping.Storage.OPAQUE;
        }
        boolean elements = kind == Attribute.PersistentAttributeType.ELEMENT_COLLECTION;
        if (attribute instanceof PluralAttribute<?, ?, ?> plural) {
            return elements
                    ? OrmMapping.Storage.ELEMENTS
                    : types.containsKey(plural.getElementType().getJavaType())
                            ? OrmMapping.Storage.TO_MANY
                            : OrmMapping.Storage.OPAQUE;
        }
        // Hibernate's @Any is a relation to no one entity.
        if (kind == null
                || (attribute.isAssociation()
                        && !(((SingularAttribute<?, ?>) attribute).getType() instanceof IdentifiableType))) {
            return OrmMapping.Storage.OPAQUE;
        }
        return switch (kind) {
            case BASIC -> OrmMapping.Storage.COLUMN;
            case EMBEDDED -> OrmMapping.Storage.EMBEDDED;
            case MANY_TO_ONE, ONE_TO_ONE -> OrmMapping.Storage.TO_ONE;
            default -> OrmMapping.Storage.OPAQUE;
        };
    }
}
