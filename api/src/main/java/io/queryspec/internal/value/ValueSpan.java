package io.queryspec.internal.value;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a client's value lies among those that a property can have: on one of them, over several (a day, among
 * timestamps), or between two (a fraction, among whole numbers).
 */
sealed interface ValueSpan {
    /** Above every value. */
    ValueSpan BEYOND = new Between(null, null);

    static ValueSpan before(@Nullable Object value) {
        return new Between(value, value);
    }

    /** The values that stand in this relation to it; {@code IN} means equal. */
    Filter compared(Comparison comparison, PlainType type);

    record Exact(Object value) implements ValueSpan {
        @Override
        public Filter compared(Comparison comparison, PlainType type) {
            return Filter.test(comparison, type, value);
        }
    }

    /** From one value up to, but without, another. Null is above every value. */
    record Between(@Nullable Object from, @Nullable Object until) implements ValueSpan {
        @Override
        public Filter compared(Comparison comparison, PlainType type) {
            return switch (comparison) {
                case GREATER -> atLeast(until, type);
                case AT_LEAST -> atLeast(from, type);
                case LESS -> below(from, type);
                case AT_MOST -> below(until, type);
                default ->
                    Objects.equals(from, until) ? Filter.FALSE : Filter.all(atLeast(from, type), below(until, type));
            };
        }

        private static Filter atLeast(@Nullable Object value, PlainType type) {
            return value == null ? Filter.FALSE : Filter.test(Comparison.AT_LEAST, type, value);
        }

        private static Filter below(@Nullable Object value, PlainType type) {
            return value == null ? Filter.TRUE : Filter.test(Comparison.LESS, type, value);
        }
    }
}
