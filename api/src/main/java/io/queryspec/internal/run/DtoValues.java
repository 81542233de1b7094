package io.queryspec.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.queryspec.QueryException;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Member;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the values of a view from a row whose unwritten members have been loaded. */
final class DtoValues {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private boolean lacksValue;

    private DtoValues() {}

    /** What a slot holds: a plain value, perhaps with its type, a row or a slice. */
    static @Nullable Object at(Row start, Member.Path path) {
        Object value = start;
        for (String key : path.keys()) {
            value = value instanceof Row row ? row.get(row.shape().carried(key)) : null;
        }
        DtoPath.Total total = path.total();
        if (total == null) {
            return value;
        }
        if (!(value instanceof Slice list)) {
            return total.startsAtZero() ? 0L : null;
        }
        return path.aggregate() == null
                ? (Object) list.count()
                : list.figures()
                        .aggregates()
                        .get(list.view().parts().aggregates().indexOf(path.aggregate()));
    }

    /** A denied or missing row leaves nulls that the view's own code may never have expected. If it fails on one, so is the value. */
    static @Nullable Object computed(Row row, Member.Instance instance, Property getter) {
        DtoValues values = new DtoValues();
        try {
            return getter.read(values.make(row, instance));
        } catch (RuntimeException e) {
            if (!values.lacksValue || e instanceof QueryException) {
                throw e;
            }
            LOG.log(System.Logger.Level.DEBUG, () -> getter + " is null, since it failed where a value is.", e);
            return null;
        }
    }

    private Object make(Row row, Member.Instance instance) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        instance.inputs().forEach(input -> fields.put(input.field().javaName(), value(row, input)));
        instance.checked()
                .forEach(input -> fields.computeIfAbsent(input.field().javaName(), unused -> value(row, input)));
        return instance.dto().make(fields);
    }

    private @Nullable Object value(Row row, Member.Input input) {
        Member.Path path = input.path();
        ValueType type = input.field().type();
        Object slot = path == null ? null : at(row, path);
        boolean unreachedList =
                slot == null && path != null && path.keys().size() > 1 && type instanceof ValueType.ListType;
        Object value = value(unreachedList ? List.of() : slot, type, input.nested());
        lacksValue |= value == null;
        return value;
    }

    private @Nullable Object value(@Nullable Object slot, ValueType type, Member.@Nullable Instance nested) {
        Object value = slot instanceof Row.Typed typed ? typed.value() : slot;
        if (value instanceof Row row) {
            return make(row, requireNonNull(nested));
        }
        if (value != null && type instanceof ValueType.ListType list) {
            return elements(value)
                    .<@Nullable Object>map(element -> value(element, list.element(), nested))
                    .collect(toCollection(ArrayList::new));
        }
        return value != null && type instanceof PlainType plain ? DtoPath.converted(value, plain) : value;
    }

    private static Stream<?> elements(Object list) {
        if (list.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(list)).mapToObj(i -> Array.get(list, i));
        }
        return list instanceof Slice slice ? slice.items().stream() : ((Collection<?>) list).stream();
    }
}
