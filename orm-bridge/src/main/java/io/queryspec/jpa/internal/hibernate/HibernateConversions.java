package io.queryspec.jpa.internal.hibernate;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.jackson.ObjectMappers;
import io.queryspec.internal.jsonb.JsonbMapper;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.jpa.internal.vendor.Mappings.Conversion;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbConfig;
import jakarta.persistence.metamodel.Attribute;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.type.BasicPluralType;
import org.hibernate.type.BasicType;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;

/** How Hibernate turns a value into what its column holds. */
final class HibernateConversions {
    /** {@code SqlTypes.JSON_ARRAY}, which came with Hibernate 7. */
    private static final int JSON_ARRAY = 3018;

    private HibernateConversions() {}

    static Conversion of(BasicType<?> basic, Attribute<?, ?> attribute) {
        int code = basic.getJdbcType().getDefaultSqlTypeCode();
        if (basic instanceof BasicPluralType<?, ?> array && (code == SqlTypes.ARRAY || code == JSON_ARRAY)) {
            BasicType<?> element = array.getElementType();
            boolean plain =
                    element.getValueConverter() == null || element.getJavaType().isEnum();
            return new Conversion(
                    !plain
                            ? OrmMapping.Encoding.CONVERTED
                            : code == JSON_ARRAY ? OrmMapping.Encoding.JSON : OrmMapping.Encoding.ARRAY,
                    Object.class,
                    toColumn(element));
        }
        if (basic.getValueConverter() != null) {
            return new Conversion(
                    OrmMapping.Encoding.CONVERTED,
                    basic.getValueConverter().getRelationalJavaType().getJavaTypeClass(),
                    toColumn(basic));
        }
        Optional<Conversion> own =
                basic instanceof CustomType<?> custom ? HibernateUserTypes.conversion(custom) : Optional.empty();
        if (own.isPresent()) {
            return own.get();
        }
        OrmMapping.Encoding encoding = attribute.isCollection()
                ? OrmMapping.Encoding.PLAIN
                : code == SqlTypes.JSON || code == JSON_ARRAY
                        ? OrmMapping.Encoding.JSON
                        : code == SqlTypes.ARRAY ? OrmMapping.Encoding.ARRAY : OrmMapping.Encoding.PLAIN;
        return new Conversion(encoding, Object.class, toColumn(basic));
    }

    private static UnaryOperator<Object> toColumn(BasicType<?> type) {
        if (type instanceof CustomType<?> custom
                && type.getValueConverter() == null
                && type.getJavaType().isEnum()) {
            return constant -> HibernateUserTypes.bound(custom, constant).orElse(((Enum<?>) constant).name());
        }
        return value -> type.getValueConverter() != null
                ? type.convertToRelationalValue(value)
                : !(value instanceof Enum<?> constant)
                        ? value
                        : type.getJdbcType().isNumber() ? (Object) ordinal(constant) : constant.name();
    }

    @SuppressWarnings("EnumOrdinal") // that is what the column has
    private static short ordinal(Enum<?> constant) {
        return (short) constant.ordinal();
    }

    /** A format mapper does not tell what it writes with, but has it in a field. */
    static Optional<Mapper> jsonMapper(SessionFactoryImplementor sessions) {
        Object format = HibernateVersion.jsonFormatMapper(sessions);
        return format == null
                ? Optional.empty()
                : Accessor.all(format.getClass()).stream()
                        .filter(accessor -> accessor.field() != null)
                        .flatMap(accessor -> Stream.ofNullable(accessor.readField(format)))
                        .flatMap(held -> asMapper(held).stream())
                        .findFirst();
    }

    /** Jackson is touched only where it is there. */
    private static Optional<Mapper> asMapper(Object held) {
        if (held instanceof Jsonb jsonb) {
            JsonbConfig config = JsonbMapper.configurationOf(jsonb);
            return Optional.of(JsonbMapper.of(type -> Optional.of(config), Instantiation::of));
        }
        return Hierarchy.supertypes(held.getClass()).stream()
                        .anyMatch(type -> type.getName().equals("com.fasterxml.jackson.databind.ObjectMapper"))
                ? Optional.of(new ObjectMappers(type -> Optional.of(held)).mapper(null))
                : Optional.empty();
    }
}
