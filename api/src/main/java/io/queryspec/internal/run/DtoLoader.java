package io.queryspec.internal.run;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills the members of views that have a source: it has what they need loaded for all rows, and then works out each value. */
record DtoLoader(Run run) {
    void fill(Member member, List<Row.Gap> gaps) {
        List<Row> rows = gaps.stream().map(Row.Gap::row).toList();
        if (member.source() instanceof Member.Path path) {
            load(rows, path);
            gaps.forEach(gap -> gap.fill(shown(DtoValues.at(gap.row(), path), path, member.view())));
            return;
        }
        Member.Instance instance = ((Member.Computed) requireNonNull(member.source())).instance();
        load(rows, instance);
        List<@Nullable Object> returned = new ArrayList<>();
        for (Row row : rows) {
            run.budget().statementSeconds();
            returned.add(DtoValues.computed(row, instance, requireNonNull(member.shown())));
        }
        List<@Nullable Object> values = run.memory()
                .project(
                        member.view(),
                        returned.stream()
                                .<@Nullable Object>map(value -> value == Verbatim.ABSENT ? null : value)
                                .toList());
        for (int i = 0; i < gaps.size(); i++) {
            gaps.get(i).fill(returned.get(i) == Verbatim.ABSENT ? Verbatim.ABSENT : values.get(i));
        }
    }

    /** A list that cannot be reached is empty. Another may have been loaded with totals that its own member does not ask for. */
    private @Nullable Object shown(@Nullable Object value, Member.Path path, View view) {
        if (value == null && view instanceof View.Many && path.keys().size() > 1) {
            return run.memory().project(view, List.of(List.of())).get(0);
        }
        if (value instanceof Slice list && view instanceof View.Many many) {
            return new Slice(many, list.items(), list.count(), list.figures(), null);
        }
        return value != null && view instanceof View.Plain plain
                ? DtoPath.converted(value instanceof Row.Typed typed ? typed.value() : value, plain.type())
                : value;
    }

    private void load(List<Row> rows, Member.Instance instance) {
        for (Member.Input input : Stream.concat(instance.inputs().stream(), instance.checked().stream())
                .toList()) {
            List<Row> reached = input.path() == null ? List.of() : load(rows, input.path());
            if (input.nested() != null) {
                run.budget().load(input.field().type() instanceof ValueType.ListType ? reached.size() : 0);
                load(reached, input.nested());
            }
        }
    }

    /** Returns the rows at the path's end. */
    private List<Row> load(List<Row> start, Member.Path path) {
        List<Row> rows = start;
        for (String key : path.keys()) {
            Map<Member, Set<Row.Gap>> gaps = new LinkedHashMap<>();
            for (Row row : rows) {
                int index = row.shape().carried(key);
                if (row.get(index) == Row.UNLOADED) {
                    gaps.computeIfAbsent(row.shape().member(index), unused -> new LinkedHashSet<>())
                            .add(new Row.Gap(row, index));
                }
            }
            gaps.values().forEach(some -> run.load(List.copyOf(some)));
            List<Row> next = new ArrayList<>();
            rows.forEach(row -> collect(row.get(row.shape().carried(key)), next));
            rows = next;
        }
        return rows;
    }

    private static void collect(@Nullable Object slot, List<Row> rows) {
        if (slot instanceof Row row) {
            rows.add(row);
        } else if (slot instanceof Slice list) {
            list.items().forEach(item -> collect(item, rows));
        }
    }
}
