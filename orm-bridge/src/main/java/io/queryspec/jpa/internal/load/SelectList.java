package io.queryspec.jpa.internal.load;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.jpa.internal.sql.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a statement in the making. Each is selected once, however often it is asked for. */
final class SelectList {
    private final Map<Column, Integer> indexes = new LinkedHashMap<>();
    private int joins;

    int add(Column column) {
        return indexes.computeIfAbsent(column, unused -> indexes.size());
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

    /** Reads the key of the statement's owner. */
    Function<Object[], @Nullable Object> owner(ObjectType entity) {
        return key(IntStream.range(0, Operand.key(entity).size())
                .map(part -> add(new Column.Owner(part)))
                .toArray());
    }

    /** Reads the key of the entity at the end of a route. */
    Function<Object[], @Nullable Object> key(ObjectType entity, List<Hop> route) {
        List<Operand> parts = Operand.key(entity);
        int[] columns = new int[parts.size()];
        for (int i = 0; i < columns.length; i++) {
            List<Hop> hops = new ArrayList<>(route);
            hops.addAll(parts.get(i).routes().get(0));
            columns[i] = add(new Column.Value(hops));
        }
        return key(columns);
    }

    private static Function<Object[], @Nullable Object> key(int[] columns) {
        int first = columns[0];
        return columns.length == 1
                ? tuple -> tuple[first]
                : tuple -> tuple[first] == null
                        ? null
                        : Arrays.stream(columns)
                                .mapToObj(column -> tuple[column])
                                .toList();
    }
}
