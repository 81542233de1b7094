package io.queryspec.internal.write;

import static java.util.stream.Collectors.joining;

import io.queryspec.Window;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grid;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** A plan and its statements, as JSON for a developer. It shows the shape of each condition, but none of its values. */
public final class Explanation {
    private final JsonOutput out = new JsonOutput(1024);
    private final Set<Object> shown = Collections.newSetFromMap(new IdentityHashMap<>());

    private Explanation() {}

    public static JsonOutput of(Plan plan, Trace trace) {
        Explanation explanation = new Explanation();
        JsonOutput out = explanation.out;
        out.open('{');
        out.key("plan");
        out.open('[');
        explanation.view("answer", plan.root(), 0);
        out.close(']');
        out.key("statements");
        out.open('[');
        for (Trace.Statement statement : trace.statements()) {
            out.open('{');
            out.key("sql");
            out.text(statement.text());
            out.key("rows");
            out.number(statement.rows());
            out.key("millis");
            out.raw(Trace.millis(statement.nanos()));
            out.close('}');
        }
        out.close(']');
        List<String> indexes = trace.lackedIndexes();
        if (!indexes.isEmpty()) {
            out.key("indexes");
            out.open('[');
            indexes.forEach(out::text);
            out.close(']');
        }
        out.close('}');
        return out;
    }

    /** One line for each level, indented below its holder. */
    private void view(String key, View view, int depth) {
        StringBuilder line = new StringBuilder("  ".repeat(depth) + key + ":");
        View inner = view;
        if (view instanceof View.Many many) {
            line.append(list(many));
            inner = many.parts().items() ? many.element() : null;
        }
        if (inner instanceof View.One one) {
            object(line, one, depth);
        } else {
            out.text(line.toString());
        }
        if (view instanceof View.Many many) {
            groups(many.parts().summary().groupings(), depth + 1);
            Grid grid = many.parts().grid();
            (grid == null ? List.<Grid.Level>of() : grid.levels())
                    .forEach(level -> out.text("  ".repeat(depth + 1) + "group " + level.field() + ":"
                            + totals(true, level.grouping().summary()).substring(1)));
        }
    }

    private void groups(List<Grouping> groupings, int depth) {
        for (Grouping grouping : groupings) {
            out.text("  ".repeat(depth) + "by " + String.join(".", grouping.path()) + ": groups"
                    + where(grouping.filter()) + page(grouping.paging())
                    + totals(grouping.count(), grouping.summary()));
            if (grouping.key().related() != null) {
                view("key", grouping.key().related().view(), depth + 1);
            }
            groups(grouping.summary().groupings(), depth + 1);
        }
    }

    private void object(StringBuilder line, View.One one, int depth) {
        line.append(' ').append(one.level().type()).append(where(one.filter()));
        if (!shown.add(one.level())) {
            out.text(line + ", as above");
            return;
        }
        List<Member> members = one.level().shapes().stream()
                .flatMap(shape -> shape.written().stream())
                .distinct()
                .toList();
        Predicate<Member> nests = member -> member.view() instanceof View.One || member.view() instanceof View.Many;
        out.text(line
                + members.stream()
                        .filter(nests.negate())
                        .map(Member::key)
                        .distinct()
                        .collect(joining(", ", " (", ")")));
        members.stream().filter(nests).forEach(member -> view(member.key(), member.view(), depth + 1));
    }

    private static String list(View.Many many) {
        return " list" + where(Filter.all(many.filter(), many.after())) + page(many.paging())
                + totals(many.parts().count(), many.parts().summary())
                + (many.parts().items() ? ", of" : "");
    }

    private static String page(View.Paging paging) {
        Window window = paging.window();
        String order = paging.ordering().keys().stream()
                .map(key -> (key.descends() ? "-" : "") + operand(key.operand()))
                .collect(joining(","));
        return (order.isEmpty() ? "" : " by " + order)
                + (window.skip() == 0 ? "" : ", skip " + window.skip())
                + (window.limit() == Window.UNLIMITED
                        ? ""
                        : ", " + window.from().name().toLowerCase(Locale.ROOT) + " " + window.limit());
    }

    private static String totals(boolean count, Summary summary) {
        return (count ? ", count" : "")
                + summary.aggregates().stream()
                        .map(aggregate -> ", " + aggregate.kind() + " of "
                                + (aggregate.path().isEmpty()
                                        ? operand(aggregate.operand())
                                        : String.join(".", aggregate.path())))
                        .collect(joining());
    }

    private static String operand(Operand operand) {
        return operand.routes().get(0).stream()
                .filter(hop -> !(hop.step() instanceof Step.Sample || hop.equals(Hop.INTO_VIEW)))
                .map(hop -> step(hop.step()))
                .collect(joining("."));
    }

    private static String where(Filter filter) {
        return filter.equals(Filter.TRUE) ? "" : " where " + filter(filter);
    }

    private static String filter(Filter filter) {
        if (filter instanceof Filter.Has has) {
            return step(has.step())
                    + (has.filter().equals(Filter.TRUE)
                            ? " exists"
                            : (has.filter() instanceof Filter.Has ? "." : " ") + filter(has.filter()));
        }
        if (filter instanceof Filter.All all) {
            return all.filters().stream().map(Explanation::filter).collect(joining(" and ", "(", ")"));
        }
        if (filter instanceof Filter.Any any) {
            return any.filters().isEmpty()
                    ? "false"
                    : any.filters().stream().map(Explanation::filter).collect(joining(" or ", "(", ")"));
        }
        if (filter instanceof Filter.Not not) {
            return "not " + filter(not.filter());
        }
        return filter instanceof Filter.Test test
                ? test.comparison().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " ?"
                : "(by real type)";
    }

    private static String step(Step step) {
        if (step instanceof Step.Total total) {
            return total.kind() + "(" + operand(total.operand()) + ")";
        }
        if (step instanceof Step.Period period) {
            return period.unit().toString();
        }
        return step instanceof Step.Read read
                ? read.property().name()
                : step instanceof Step.Cast cast
                        ? "as " + cast.type()
                        : step.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
