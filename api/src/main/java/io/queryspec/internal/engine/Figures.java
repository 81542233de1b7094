package io.queryspec.internal.engine;

import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.ValueOrder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a {@link Summary}, each in the place of what asked for it. */
public record Figures(List<@Nullable Object> aggregates, List<List<Group>> groups) {
    public static final Figures NONE = new Figures(List.of(), List.of());

    /**
     * One group.
     *
     * @param parts the values that its elements share
     * @param key a plain value or a row; null for the group of those that have none
     */
    public record Group(
            List<@Nullable Object> parts, @Nullable Object key, long count, Figures figures) {}

    /** An aggregate from the sum and the number of the values, so that all engines round alike. */
    public static @Nullable Object additive(Summary.Kind kind, @Nullable Number sum, long values) {
        BigDecimal total = sum == null || !ValueOrder.isFinite(sum) ? BigDecimal.ZERO : ValueOrder.decimal(sum);
        if (kind == Summary.Kind.AVG && values == 0) {
            return null;
        }
        return shortest(
                kind == Summary.Kind.SUM ? total : total.divide(BigDecimal.valueOf(values), MathContext.DECIMAL64));
    }

    /** Without the zeros at its end, of which each database has its own number. */
    public static BigDecimal shortest(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }
}
