package io.queryspec.jpa.internal.hibernate;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.jpa.internal.vendor.Mappings;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hibernate.type.CustomType;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.WrapperOptions;

/** Has a user type bind a sample to a statement that only takes notes, to learn whether it is a converter by another name. */
final class HibernateUserTypes {
    private static final Map<Class<?>, Object> SAMPLES = Map.of(
            String.class,
            "Ab-1%",
            Integer.class,
            123,
            Long.class,
            123L,
            Double.class,
            1.25,
            BigDecimal.class,
            new BigDecimal("1.25"));

    private HibernateUserTypes() {}

    /** Empty if it binds its values as they are. One that fails at the sample may not, and counts as a converter. */
    static Optional<Mappings.Conversion> conversion(CustomType<?> type) {
        Object sample = SAMPLES.get(type.getReturnedClass());
        Object bound = sample == null ? null : bound(type, sample).orElse(null);
        if (sample == null || (bound != null && bound.toString().equals(sample.toString()))) {
            return Optional.empty();
        }
        boolean alike = sample instanceof String ? bound instanceof String : bound instanceof Number;
        return Optional.of(new Mappings.Conversion(
                alike ? OrmMapping.Encoding.USER_TYPE : OrmMapping.Encoding.CONVERTED,
                Object.class,
                value -> bound(type, value).orElse(value)));
    }

    /** What it gives a statement for a value; empty if that cannot be told. */
    @SuppressWarnings("unchecked") // the value is of the type's own class
    static Optional<Object> bound(CustomType<?> type, Object value) {
        List<Object> bound = new ArrayList<>();
        try {
            ((ValueBinder<Object>) type.getJdbcValueBinder())
                    .bind(
                            dummy(PreparedStatement.class, arguments -> bound.add(arguments[1])),
                            value,
                            1,
                            dummy(WrapperOptions.class, arguments -> {}));
            return bound.size() == 1 ? Optional.ofNullable(bound.get(0)) : Optional.empty();
        } catch (SQLException | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static <T> T dummy(Class<T> type, Consumer<Object[]> listener) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    listener.accept(arguments);
                    return null;
                }));
    }
}
