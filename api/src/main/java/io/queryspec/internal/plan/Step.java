package io.queryspec.internal.plan;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import jakarta.json.JsonValue;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One move from a value to another, or to several. */
public sealed interface Step {
    Step EACH = new Each();

    /** To a property's value. */
    record Read(Property property, Sight sight) implements Step {

        public Read(Property property) {
            this(property, Sight.SHOWN);
        }
    }

    /** What a to-one leads to where the provider hides its target. */
    enum Sight {
        /** Nothing. */
        SHOWN,
        /** The target, as the server's own conditions need: a rule that took it for absent might admit more. */
        STORED
    }

    /** From a list to each of its elements. */
    record Each() implements Step {}

    /** From a list to the number of its elements that pass a filter. */
    record Size(Filter filter) implements Step {}

    /**
     * From a list to the sum, average, least or greatest of a value of those elements that pass a filter. A sum of nothing is 0, and an
     * average has {@link #DECIMALS} decimals, so that all engines find it equal to the same number.
     */
    record Total(Summary.Kind kind, Filter filter, Operand operand) implements Step {
        public static final int DECIMALS = 12;

        /** Whether its values are binary fractions, whose sum depends on the order of adding. */
        public boolean isApproximate() {
            return operand.type() != null
                    && (operand.type().javaType() == Double.class
                            || operand.type().javaType() == Float.class);
        }
    }

    /**
     * To the same object, as the view whose count or sum follows. That is null where the object is absent, like any other
     * of its values. Only operands have this step.
     */
    record IntoView() implements Step {}

    /** From a text to its lower case. */
    record Lower() implements Step {}

    /** From a date to the name of its year, month or day. {@code zone} counts only for a value that has one. */
    record Period(PeriodUnit unit, PlainType date, ZoneId zone) implements Step {}

    /** From a group to one of the values that it was made of, which all have its key; to none where its lists were empty. */
    record Sample() implements Step {}

    /** From a map to the value of the first of these keys that it has, among the entries that pass a guard. */
    record Entry(List<Object> keys, Filter guard) implements Step {}

    /** To the same object, if it is of this type. */
    record Cast(ObjectType type) implements Step {
        public boolean isOfEmbedded() {
            return type.kind() == ObjectType.Kind.EMBEDDABLE;
        }
    }

    /** To the name of the object's real type. */
    record NameOfType(ObjectType declared) implements Step {}

    /** To an element's place in a list with an order column. Only a database takes this step. */
    record Position() implements Step {}

    /** To the same value inside a column, if it is of this kind. Only a database takes this step. */
    record Json(JsonValue.ValueType kind) implements Step {}

    /** To what an adapter makes of the value. A database takes this step only to what its column has. */
    record Adapt(Function<Object, @Nullable Object> adapter) implements Step {}

    /** Along the operand that the value's real type gives, if it gives one. Only memory takes this step. */
    record Late(Function<ValueType, Optional<Operand>> operands) implements Step {}
}
