package io.queryspec.internal.syntax;

import io.queryspec.Options;
import io.queryspec.SortKey;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Envelope;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Kendo's parameters for groups and aggregates. They stand among the other options of the root as JSON, so that the builder and the
 * printers carry them along.
 */
public record GridParameters(List<Group> groups, List<Aggregate> aggregates) {
    public static final String GROUP = "group";
    public static final String AGGREGATE = "aggregate";
    public static final List<String> FUNCTIONS = List.of("count", "sum", "average", "min", "max");

    public record Group(SortKey key, List<Aggregate> aggregates) {}

    /** {@code function} is one of {@link #FUNCTIONS}. */
    public record Aggregate(String field, String function) {}

    /** Whether a parameter is one of the two here. */
    public static boolean isTaken(String name, Settings settings) {
        return (name.equals(GROUP) || name.equals(AGGREGATE))
                && settings.get(Setting.ENVELOPE) == Envelope.GRID
                && settings.parameter(name) == null
                && settings.variantDefault(name) == null;
    }

    /** Empty for a plain value, which no grid sends: that is the application's own parameter. */
    static Optional<String> text(Tree value) {
        return value instanceof Tree.Leaf leaf
                ? Optional.of(leaf.text()).filter(JsonTrees::isJson)
                : Optional.of(JsonTrees.write(value));
    }

    public static GridParameters of(Options root, Settings settings) {
        List<Group> groups = new ArrayList<>();
        for (Tree.Keyed group : objects(given(GROUP, root, settings), GROUP)) {
            String direction = group.get("dir") instanceof Tree.Leaf leaf && !leaf.isBlank() ? leaf.text() : "";
            groups.add(new Group(
                    new SortKey(FilterTreeParser.field(group, GROUP), SortParser.direction(direction, GROUP)),
                    aggregates(group.get("aggregates"), GROUP)));
        }
        return new GridParameters(groups, aggregates(given(AGGREGATE, root, settings), AGGREGATE));
    }

    public boolean isEmpty() {
        return groups.isEmpty() && aggregates.isEmpty();
    }

    private static @Nullable Tree given(String name, Options root, Settings settings) {
        String text = root.others().get(name);
        Tree tree = text == null || !isTaken(name, settings) ? null : JsonTrees.read(text, name, new Tally(settings));
        // No grid sends these, so they are the application's own.
        boolean foreign = tree instanceof Tree.Listed listed
                ? listed.elements().stream().noneMatch(Tree.Keyed.class::isInstance)
                : tree instanceof Tree.Keyed keyed && !keyed.has("field");
        return foreign ? null : tree;
    }

    private static List<Aggregate> aggregates(@Nullable Tree tree, String parameter) {
        List<Aggregate> aggregates = new ArrayList<>();
        for (Tree.Keyed keyed : objects(tree, parameter)) {
            String function = Tree.text(keyed.get(AGGREGATE), parameter, "a function's name as 'aggregate'");
            if (!FUNCTIONS.contains(function.toLowerCase(Locale.ROOT))) {
                throw Faults.syntax(
                        parameter,
                        "There is no aggregate " + Faults.quote(function) + ". Use one of "
                                + String.join(", ", FUNCTIONS) + ".");
            }
            aggregates.add(new Aggregate(FilterTreeParser.field(keyed, parameter), function.toLowerCase(Locale.ROOT)));
        }
        return aggregates.stream().distinct().toList();
    }

    private static List<Tree.Keyed> objects(@Nullable Tree tree, String parameter) {
        if (tree == null || (tree instanceof Tree.Leaf leaf && leaf.isBlank())) {
            return List.of();
        }
        List<Tree.Keyed> objects = new ArrayList<>();
        for (Tree element : tree instanceof Tree.Listed listed ? listed.elements() : List.of(tree)) {
            if (!(element instanceof Tree.Keyed keyed)) {
                throw Faults.syntax(parameter, "Expected objects that each have a 'field'.");
            }
            objects.add(keyed);
        }
        return objects;
    }
}
