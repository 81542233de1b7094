package io.queryspec.internal.syntax;

import io.queryspec.Fields;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the JSON spelling of fields, also in brackets: {@code true} selects, {@code false} excludes, an object selects inside. */
final class JsonFieldsParser {
    private final String parameter;
    private final Tally tally;

    JsonFieldsParser(String parameter, Tally tally) {
        this.parameter = parameter;
        this.tally = tally;
    }

    Fields level(Tree.Keyed object, int depth) {
        return level(object, depth, false);
    }

    private Fields level(Tree.Keyed object, int depth, boolean insideBy) {
        tally.nesting(parameter, depth);
        List<Fields.Entry> entries = new ArrayList<>();
        OptionsDraft options = new OptionsDraft();
        object.members().forEach((key, value) -> {
            if (key.equals("_opt") || key.equals("$")) {
                options(key, value, options);
            } else if (!key.startsWith("^")) {
                entries.add(entry(key, value, depth, insideBy));
            } else if (flag(key, value)) {
                entries.add(new FieldsParser(key, parameter, tally).parseRepeat(depth));
            }
        });
        return FieldMerge.level(entries, options.finish(parameter), insideBy, parameter);
    }

    private void options(String key, Tree value, OptionsDraft options) {
        if (!(value instanceof Tree.Keyed keyed)) {
            throw Faults.syntax(parameter, "The options under '" + key + "' are an object.");
        }
        keyed.members().forEach((name, option) -> {
            tally.name(parameter);
            options.option(name, option, parameter, tally);
        });
    }

    private Fields.Entry entry(String key, Tree value, int depth, boolean insideBy) {
        boolean marked = key.startsWith("!");
        List<FieldsParser.Segment> path = path(marked ? key.substring(1) : key, depth);
        Fields inner = value instanceof Tree.Keyed keyed
                ? level(keyed, depth + path.size(), insideBy || FieldsParser.entersBy(path))
                : flag(key, value) ? Fields.NONE : null;
        return FieldsParser.entry(path, marked ? null : inner);
    }

    private List<FieldsParser.Segment> path(String key, int depth) {
        // A JSON key has its quotes already, so a name with a space needs no more.
        if (key.strip().indexOf(' ') > 0
                && key.chars().allMatch(c -> c == ' ' || FieldsParser.isNameCharacter((char) c))) {
            tally.name(parameter);
            return List.of(new FieldsParser.Segment(Optional.empty(), key));
        }
        return new FieldsParser(key, parameter, tally).parsePath(depth);
    }

    private boolean flag(String key, Tree value) {
        if (value instanceof Tree.Leaf leaf
                && (leaf.kind() == Tree.Leaf.Kind.BOOLEAN
                        || (leaf.kind() == Tree.Leaf.Kind.UNTYPED && leaf.text().matches("(?i)true|false")))) {
            return Boolean.parseBoolean(leaf.text());
        }
        throw Faults.syntax(parameter, "The value of " + Faults.quote(key) + " must be true, false or an object.");
    }
}
