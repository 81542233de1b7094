package io.queryspec.jpa.internal.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds the parts of which a column must include one to pass a filter. That is the test that a GIN index serves. */
final class IndexHint {
    private static final JsonProvider JSON = JsonProvider.provider();

    private IndexHint() {}

    /** True where nothing is sure. An array is asked for values of its own type, and JSON for documents. */
    static Filter of(Property column, Filter given, Filter lowered, PlainType text) {
        OrmMapping.Attribute attribute = requireNonNull(column.attribute());
        if (attribute.encoding() == OrmMapping.Encoding.JSON) {
            return parts(lowered, JsonValue.ValueType.NULL)
                    .<Filter>map(parts -> new Filter.Test(
                            Comparison.INCLUDES,
                            text,
                            parts.stream().<Object>map(JsonValue::toString).toList()))
                    .orElse(Filter.TRUE);
        }
        return given instanceof Filter.Has each
                        && each.step() instanceof Step.Each
                        && each.filter() instanceof Filter.Test test
                        && test.comparison() == Comparison.IN
                ? new Filter.Test(
                        Comparison.INCLUDES,
                        test.type(),
                        test.values().stream().map(attribute.toColumn()).toList())
                : Filter.TRUE;
    }

    private static Optional<List<JsonValue>> parts(Filter filter, JsonValue.ValueType kind) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream()
                    .flatMap(part -> parts(part, kind).stream())
                    .findFirst();
        }
        if (filter instanceof Filter.Any any) {
            List<Optional<List<JsonValue>>> each =
                    any.filters().stream().map(part -> parts(part, kind)).toList();
            return each.isEmpty() || each.contains(Optional.empty())
                    ? Optional.empty()
                    : Optional.of(each.stream()
                            .flatMap(parts -> parts.orElseThrow().stream())
                            .toList());
        }
        if (filter instanceof Filter.Test test) {
            return test.comparison() != Comparison.IN
                            || test.type().kind() == PlainType.Kind.TEMPORAL
                            || kind == JsonValue.ValueType.NULL
                    ? Optional.empty()
                    : Optional.of(test.values().stream()
                            .map(value -> kind == JsonValue.ValueType.STRING
                                    ? JSON.createValue(value.toString())
                                    : Verbatim.of(value.toString().getBytes(UTF_8))
                                            .parsed())
                            .toList());
        }
        if (!(filter instanceof Filter.Has has)) {
            return Optional.empty();
        }
        if (has.step() instanceof Step.Json json) {
            return parts(has.filter(), json.kind());
        }
        if (has.step() instanceof Step.Entry entry && entry.keys().size() == 1) {
            return around(
                    has,
                    part -> JSON.createObjectBuilder()
                            .add(entry.keys().get(0).toString(), part)
                            .build());
        }
        return has.step() instanceof Step.Each && kind == JsonValue.ValueType.ARRAY
                ? around(has, part -> JSON.createArrayBuilder().add(part).build())
                : Optional.empty();
    }

    private static Optional<List<JsonValue>> around(Filter.Has has, UnaryOperator<JsonValue> container) {
        return parts(has.filter(), JsonValue.ValueType.NULL)
                .map(parts -> parts.stream().map(container).toList());
    }
}
