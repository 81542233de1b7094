package io.queryspec.internal.value;

import io.queryspec.internal.plan.ValueOrder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Places a decimal number among the values of a Java type, so that it compares by value whatever the column holds. */
public final class NumberReader {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,1000}(\\.\\d{0,1000})?|\\.\\d{1,1000})([eE][+-]?\\d{1,9})?");

    /** Together the 65 digits that every database takes in a parameter. */
    private static final int WHOLE_DIGITS = 38;

    private static final int SCALE = 27;
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(WHOLE_DIGITS).subtract(BigDecimal.ONE);

    private record Whole(BigDecimal max, Function<BigDecimal, Object> convert) {}

    private static final Map<Class<?>, Whole> WHOLE = Map.of(
            Byte.class, new Whole(BigDecimal.valueOf(Byte.MAX_VALUE), BigDecimal::byteValue),
            Short.class, new Whole(BigDecimal.valueOf(Short.MAX_VALUE), BigDecimal::shortValue),
            Integer.class, new Whole(BigDecimal.valueOf(Integer.MAX_VALUE), BigDecimal::intValue),
            Long.class, new Whole(BigDecimal.valueOf(Long.MAX_VALUE), BigDecimal::longValue),
            BigInteger.class, new Whole(LARGEST, BigDecimal::toBigInteger));

    private NumberReader() {}

    /** Empty if the type has no such value. */
    public static Optional<Object> exactly(String text, Class<?> type) {
        return span(text, type)
                .flatMap(span -> span instanceof ValueSpan.Exact exact ? Optional.of(exact.value()) : Optional.empty());
    }

    static Optional<ValueSpan> span(String text, Class<?> type) {
        if (!NUMBER.matcher(text).matches()) {
            return Optional.empty();
        }
        if (type == Double.class || type == Float.class) {
            return Optional.of(floating(text, type));
        }
        Whole whole = WHOLE.get(type);
        BigDecimal number = new BigDecimal(text);
        return Optional.of(
                whole == null
                        ? place(number, LARGEST, SCALE, decimal -> decimal)
                        : place(number, whole.max(), 0, whole.convert()));
    }

    /** The nearest value, which is the one that is written as this text. */
    private static ValueSpan floating(String text, Class<?> type) {
        Number nearest = type == Float.class ? (Number) Float.valueOf(text) : (Number) Double.valueOf(text);
        if (ValueOrder.isFinite(nearest)) {
            return new ValueSpan.Exact(nearest);
        }
        return nearest.doubleValue() > 0
                ? ValueSpan.BEYOND
                : ValueSpan.before(type == Float.class ? (Number) (-Float.MAX_VALUE) : (Number) (-Double.MAX_VALUE));
    }

    private static ValueSpan place(BigDecimal number, BigDecimal max, int scale, Function<BigDecimal, Object> convert) {
        BigDecimal min = max.negate().subtract(BigDecimal.ONE);
        if (number.compareTo(max) > 0) {
            return ValueSpan.BEYOND;
        }
        if (number.compareTo(min) < 0) {
            return ValueSpan.before(convert.apply(min));
        }
        // Rounding 1e-999999999 would compute a power of that size.
        boolean tiny = number.signum() == 0 || (long) number.precision() - number.scale() < -scale;
        BigDecimal bounded = tiny ? BigDecimal.valueOf(number.signum(), number.signum() == 0 ? 0 : scale + 1) : number;
        BigDecimal ceiling = bounded.setScale(Math.max(0, Math.min(bounded.scale(), scale)), RoundingMode.CEILING);
        return ceiling.compareTo(bounded) == 0
                ? new ValueSpan.Exact(convert.apply(ceiling))
                : ValueSpan.before(convert.apply(ceiling));
    }
}
