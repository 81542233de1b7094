package io.queryspec.internal.engine;

import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.plan.View;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of the answer, with what was asked about it.
 *
 * @param count -1 if it is not known
 * @param aggregates in the order of the view's
 * @param next the cursor of the following page
 */
public record Slice(
        View.Many view,
        List<@Nullable Object> items,
        long count,
        List<@Nullable Object> aggregates,
        @Nullable String next) {

    /** An aggregate from the sum and the number of the values, so that all engines round alike. */
    public static @Nullable Object additive(ListParts.Kind kind, @Nullable Number sum, long values) {
        BigDecimal total = sum == null || !ValueOrder.isFinite(sum) ? BigDecimal.ZERO : ValueOrder.decimal(sum);
        if (kind == ListParts.Kind.AVG && values == 0) {
            return null;
        }
        BigDecimal result = (kind == ListParts.Kind.SUM
                        ? total
                        : total.divide(BigDecimal.valueOf(values), MathContext.DECIMAL64))
                .stripTrailingZeros();
        return result.scale() < 0 ? result.setScale(0, RoundingMode.UNNECESSARY) : result;
    }
}
