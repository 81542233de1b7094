package io.queryspec.internal.plan;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import jakarta.json.JsonValue;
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

    /** From a map to the value of the first of these keys that it has, among the entries that pass a guard. */
    record Entry(List<Object> keys, Filter guard) implements Step {}

    /** To the same object, if it is of this type. */
    record Cast(ObjectType type) implements Step {}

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
