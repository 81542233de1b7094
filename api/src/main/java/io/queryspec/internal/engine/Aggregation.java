package io.queryspec.internal.engine;

import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.ValueOrder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums, averages, minimums and maximums of values in memory. Nulls are passed over. */
public final class Aggregation {
    private Aggregation() {}

    /** As an answer shows it. */
    public static @Nullable Object of(Summary.Kind kind, List<@Nullable Object> values) {
        if (kind.adds()) {
            List<BigDecimal> numbers = numbers(values);
            return Figures.additive(kind, sum(numbers), numbers.size());
        }
        Stream<Object> present = values.stream().filter(Objects::nonNull);
        return (kind == Summary.Kind.MIN ? present.min(ValueOrder.of(null)) : present.max(ValueOrder.of(null)))
                .orElse(null);
    }

    /** As a search or a sort compares it. */
    public static @Nullable Object of(Step.Total total, List<@Nullable Object> values) {
        if (!total.kind().adds() && total.operand().type() != null) {
            return of(total.kind(), values);
        }
        List<BigDecimal> numbers = numbers(values);
        if (!total.kind().adds()) {
            return of(total.kind(), new ArrayList<>(numbers));
        }
        if (total.isApproximate()) {
            return of(total.kind(), values) instanceof BigDecimal exact ? exact.doubleValue() : null;
        }
        return total.kind() == Summary.Kind.SUM
                ? Figures.shortest(sum(numbers))
                : numbers.isEmpty()
                        ? null
                        : Figures.shortest(sum(numbers)
                                .divide(BigDecimal.valueOf(numbers.size()), Step.Total.DECIMALS, RoundingMode.HALF_UP));
    }

    private static List<BigDecimal> numbers(List<@Nullable Object> values) {
        return values.stream()
                .filter(value -> value instanceof Number number && ValueOrder.isFinite(number))
                .map(value -> ValueOrder.decimal((Number) value))
                .toList();
    }

    private static BigDecimal sum(List<BigDecimal> numbers) {
        return numbers.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
