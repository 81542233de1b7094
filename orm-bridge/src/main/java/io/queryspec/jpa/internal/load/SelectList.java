package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.jpa.internal.sql.OperandTranslator;
import io.queryspec.jpa.internal.statement.Column;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a statement in the making. Each is selected once, however often it is asked for. */
final class SelectList {
    private final Map<Column, Integer> indexes = new LinkedHashMap<>();
    private int joins;

    int add(Column column) {
        return indexes.computeIfAbsent(column, unused -> indexes.size());
    }

    /** Reads the attribute at the end of a route. */
    Function<Object[], @Nullable Object> value(List<Hop> route) {
        Column.Value column = new Column.Value(route);
        return column.reader(add(column));
    }

    /** Reads an operand's value. */
    Function<Object[], @Nullable Object> sorted(Operand operand) {
        int index = add(new Column.Sorted(operand));
        return tuple -> OperandTranslator.read(operand, tuple[index]);
    }

    static List<@Nullable Object> read(List<Function<Object[], @Nullable Object>> readers, Object[] tuple) {
        return readers.stream()
                .<@Nullable Object>map(reader -> reader.apply(tuple))
                .toList();
    }

    List<Column> list() {
        return List.copyOf(indexes.keySet());
    }

    int size() {
        return indexes.size();
    }

    /** Counts one more join, and returns how many there are. */
    int join() {
        return ++joins;
    }

    /** Reads the key of the statement's owner, as it is among those that are asked for. */
    Function<Object[], Object> owner(ObjectType entity, Collection<Object> asked) {
        Function<Object[], @Nullable Object> key =
                key(IntStream.range(0, Operand.key(entity).size())
                        .map(part -> add(new Column.Owner(part)))
                        .<Function<Object[], @Nullable Object>>mapToObj(index -> tuple -> tuple[index])
                        .toList());
        UnaryOperator<Object> spelling = KeyPart.among(asked);
        return tuple -> spelling.apply(requireNonNull(key.apply(tuple)));
    }

    /** Reads the key of the entity at the end of a route. */
    Function<Object[], @Nullable Object> key(ObjectType entity, List<Hop> route) {
        return key(Operand.key(entity).stream()
                .map(part -> value(Stream.concat(route.stream(), part.routes().get(0).stream())
                        .toList()))
                .toList());
    }

    /** A view's composite id may have null parts. */
    private static Function<Object[], @Nullable Object> key(List<Function<Object[], @Nullable Object>> parts) {
        if (parts.size() == 1) {
            return parts.get(0).andThen(KeyPart::of);
        }
        return tuple -> {
            List<@Nullable Object> key = parts.stream()
                    .<@Nullable Object>map(part -> KeyPart.of(part.apply(tuple)))
                    .toList();
            return key.stream().allMatch(Objects::isNull) ? null : key;
        };
    }
}
