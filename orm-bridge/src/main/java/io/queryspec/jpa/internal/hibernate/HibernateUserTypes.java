package io.queryspec.jpa.internal.hibernate;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    /** Also true where the sample fails, since nothing then says that a pattern or a bound would reach the column as it is. */
    @SuppressWarnings("unchecked") // the sample is of the type's own class
    static boolean changesValues(CustomType<?> type) {
        Object sample = SAMPLES.get(type.getReturnedClass());
        if (sample == null) {
            return false;
        }
        List<String> bound = new ArrayList<>();
        try {
            ((ValueBinder<Object>) type.getJdbcValueBinder())
                    .bind(
                            dummy(PreparedStatement.class, arguments -> bound.add(String.valueOf(arguments[1]))),
                            sample,
                            1,
                            dummy(WrapperOptions.class, arguments -> {}));
            return !bound.equals(List.of(sample.toString()));
        } catch (SQLException | RuntimeException e) {
            return true;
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
