package io.queryspec.internal.write;

import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes aggregates and groups, as keys of the list or the group that they belong to.
 *
 * @param rows writes a key that is an object
 */
record SummaryWriter(Plan plan, JsonOutput out, Consumer<Row> rows) {
    /** A value, and the keys that lead to it. */
    private record Leaf(List<String> path, Runnable value) {
        Leaf(String word, List<String> path, Runnable value) {
            this(Stream.concat(Stream.of(word), path.stream()).toList(), value);
        }
    }

    void write(Summary summary, Figures figures) {
        List<Leaf> leaves = new ArrayList<>(0);
        for (int i = 0; i < summary.aggregates().size(); i++) {
            Summary.Aggregate aggregate = summary.aggregates().get(i);
            Object value = figures.aggregates().get(i);
            if (!aggregate.path().isEmpty()) {
                leaves.add(new Leaf(aggregate.kind().toString(), aggregate.path(), () -> aggregate(aggregate, value)));
            }
        }
        for (int i = 0; i < summary.groupings().size(); i++) {
            Grouping grouping = summary.groupings().get(i);
            List<Figures.Group> groups = figures.groups().get(i);
            leaves.add(new Leaf("by", grouping.path(), () -> groups(grouping, groups)));
        }
        nest(leaves);
    }

    /** Leaves whose paths start alike stand side by side, as they did in the fields. */
    private void nest(List<Leaf> leaves) {
        List<String> open = List.of();
        for (Leaf leaf : leaves) {
            List<String> holders = leaf.path().subList(0, leaf.path().size() - 1);
            int shared = 0;
            while (shared < Math.min(open.size(), holders.size())
                    && open.get(shared).equals(holders.get(shared))) {
                shared++;
            }
            open.subList(shared, open.size()).forEach(key -> out.close('}'));
            for (String key : holders.subList(shared, holders.size())) {
                out.key(key);
                out.open('{');
            }
            out.key(leaf.path().get(holders.size()));
            leaf.value().run();
            open = holders;
        }
        open.forEach(key -> out.close('}'));
    }

    private void groups(Grouping grouping, List<Figures.Group> groups) {
        out.open('[');
        for (Figures.Group group : groups) {
            out.open('{');
            out.key(Grouping.KEY.encodedKey());
            if (group.key() instanceof Row row) {
                rows.accept(row);
            } else {
                plain(grouping.key().parts().get(0), group.key());
            }
            if (grouping.count()) {
                out.key(plan.settings().get(Setting.COUNT_KEY));
                out.number(group.count());
            }
            write(grouping.summary(), group.figures());
            out.close('}');
        }
        out.close(']');
    }

    /** A minimum or maximum is one of the property's values, and has its format; a sum or average is a plain number. */
    void aggregate(Summary.Aggregate aggregate, @Nullable Object value) {
        if (value != null && aggregate.kind().adds()) {
            out.raw(value.toString());
        } else {
            plain(aggregate.operand(), value);
        }
    }

    void plain(Operand operand, @Nullable Object value) {
        PlainType type = operand.type();
        if (value == null) {
            out.nothing();
        } else {
            (type != null ? type : (PlainType) plan.model().typeOf(value, Formats.NONE))
                    .encoder()
                    .write(value, out);
        }
    }
}
