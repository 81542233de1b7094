package io.queryspec.internal.describe;

import io.queryspec.Fields;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.select.GroupFields;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.syntax.QueryTree;
import java.util.List;

/** Tells an application whether a query selects a property, so that it can skip loading one that is not. */
public final class SelectionCheck {
    private SelectionCheck() {}

    /** Whether a plan writes the property at a dotted path. */
    public static boolean selects(Plan plan, String path) {
        return selects(plan.root(), BinderProbe.names(path));
    }

    private static boolean selects(View view, List<String> names) {
        if (view instanceof View.Constant constant) {
            return names.isEmpty() && constant.text() != null;
        }
        if (names.isEmpty() || view instanceof View.Late) {
            return true;
        }
        List<String> rest = names.subList(1, names.size());
        if (view instanceof View.Many many) {
            return isAskedOfList(many.parts(), names) || (many.parts().items() && selects(many.element(), names));
        }
        if (view instanceof View.One one) {
            return one.level().shapes().stream()
                    .flatMap(shape -> shape.written().stream())
                    .filter(member -> member.key().equals(names.get(0)))
                    .distinct()
                    .anyMatch(member -> selects(member.view(), rest));
        }
        if (view instanceof View.Entries entries) {
            return entries.others().test(names.get(0))
                    && selects(entries.members().apply(names.get(0)).view(), rest);
        }
        return view instanceof View.Adapted adapted
                ? selects(adapted.target(), names)
                : view instanceof View.Choice choice && selects(choice.value(), names);
    }

    private static boolean isAskedOfList(ListParts parts, List<String> names) {
        return switch (String.join(".", names)) {
            case "items", "$items" -> parts.items();
            case "count", "$count" -> parts.count();
            case "next" -> parts.cursors() != null;
            default -> isAskedOf(parts.summary(), names);
        };
    }

    private static boolean isAskedOf(Summary summary, List<String> names) {
        List<String> rest = names.subList(1, names.size());
        return summary.aggregates().stream()
                        .anyMatch(aggregate ->
                                names.get(0).equals(aggregate.kind().toString())
                                        && !rest.isEmpty()
                                        && rest.equals(aggregate.path()))
                || (names.get(0).equals(ListFields.BY)
                        && summary.groupings().stream().anyMatch(grouping -> isAskedOf(grouping, rest)));
    }

    private static boolean isAskedOf(Grouping grouping, List<String> names) {
        int shared = Math.min(names.size(), grouping.path().size());
        if (!names.subList(0, shared).equals(grouping.path().subList(0, shared)) || shared == names.size()) {
            return names.equals(grouping.path().subList(0, shared));
        }
        List<String> rest = names.subList(shared + 1, names.size());
        Grouping.Related related = grouping.key().related();
        return switch (names.get(shared)) {
            case GroupFields.KEY -> rest.isEmpty() || (related != null && selects(related.view(), rest));
            case GroupFields.COUNT -> rest.isEmpty() && grouping.count();
            default -> isAskedOf(grouping.summary(), names.subList(shared, names.size()));
        };
    }

    /** The same by names alone, where no type is known: a star stands for any one name. */
    public static boolean selects(QueryTree tree, String path) {
        int dot = path.lastIndexOf('.');
        String name = path.substring(dot + 1);
        boolean named = false;
        for (Fields level : tree.levels(dot < 0 ? "" : path.substring(0, dot))) {
            for (Fields.Entry entry : level.entries()) {
                if (entry instanceof Fields.Excluded excluded
                        && excluded.type().isEmpty()
                        && excluded.name().equals(name)) {
                    return false;
                }
                named |= entry instanceof Fields.Included included
                        && (included.name().equals(name)
                                || included.name().equals("$" + name)
                                || (!ListFields.NAMES.contains(name)
                                        && (included.name().equals(Selection.STAR)
                                                || included.name().equals(Selection.ALL))));
            }
        }
        return named && (dot < 0 || selects(tree, path.substring(0, dot)));
    }
}
