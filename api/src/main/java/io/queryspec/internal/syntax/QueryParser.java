package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one request: its query string and, where it has one, its JSON body. */
public final class QueryParser {
    /** A parameter's name taken apart: {@code search.tracks[name]} has the head "search.tracks" and the path "tracks". */
    private record Name(String head, String base, @Nullable Parameter kind, String path) {}

    private final Settings settings;
    private final Faults faults;
    private final Tally tally;
    private final List<Fields> fields = new ArrayList<>();
    private final Map<String, OptionsDraft> aimed = new LinkedHashMap<>();
    private final Map<Name, List<Brackets.Pair>> bracketed = new LinkedHashMap<>();

    /** Faults go to {@code faults}, and the parts that have them are left out of the tree. */
    public QueryParser(Settings settings, Faults faults) {
        this.settings = settings;
        this.faults = faults;
        this.tally = new Tally(settings);
    }

    public static Fields fields(String text, Settings settings) {
        return new QueryParser(settings, new Faults()).fields("fields", new Tree.Leaf(text, Tree.Leaf.Kind.TEXT));
    }

    /** Adds what {@code search[path]=text} means. */
    public static void expression(String path, String text, Settings settings, Conjunction search) {
        new SearchParser("search", new Tally(settings), search).expression(path, text);
    }

    /** A search, and other options by their main names. */
    public static Options options(Condition search, Map<String, String> values, Settings settings) {
        OptionsDraft draft = new OptionsDraft();
        Tally tally = new Tally(settings);
        draft.search().add(search);
        values.forEach((name, value) -> {
            Tree.Leaf leaf = new Tree.Leaf(value, Tree.Leaf.Kind.UNTYPED);
            if (name.equals("after") && !leaf.isBlank()) {
                draft.parameter(Parameter.AFTER, leaf, name, tally);
            } else {
                draft.option(name, leaf, name, tally);
            }
        });
        return draft.finish("");
    }

    public QueryParser queryString(String raw) {
        settings.check(Setting.MAX_LENGTH, raw.length(), "", "bytes in the query string");
        for (String piece : QueryString.pieces(raw, this::isSearch)) {
            faults.attempt(() -> piece(piece));
        }
        flushBrackets();
        return this;
    }

    public QueryParser body(byte[] bytes) {
        settings.check(Setting.MAX_LENGTH, bytes.length, "body", "bytes in the body");
        faults.attempt(() -> {
            String text = QueryString.utf8(bytes, bytes.length);
            if (text == null) {
                throw Faults.syntax("body", "The body is not UTF-8.");
            }
            String json = text.startsWith("\uFEFF") ? text.substring(1) : text;
            if (json.isBlank()) {
                return;
            }
            if (!(JsonTrees.read(json, "body", tally) instanceof Tree.Keyed keyed)) {
                throw Faults.syntax("body", "The body is a JSON object whose keys are the parameters' names.");
            }
            keyed.members().forEach((key, value) -> faults.attempt(() -> member(key, value)));
        });
        flushBrackets();
        return this;
    }

    public QueryTree tree() {
        Map<String, Options> options = new LinkedHashMap<>();
        aimed.forEach((path, draft) -> {
            Options finished =
                    faults.attempt(() -> draft.finish(path.isEmpty() ? "after" : "after." + path), Options.NONE);
            if (!finished.equals(Options.NONE)) {
                options.put(path, finished);
            }
        });
        return new QueryTree(faults.attempt(() -> FieldMerge.merge(fields, "fields"), Fields.NONE), options);
    }

    /** The decoded name in one piece of a raw query string. */
    public static String key(String piece) {
        int equals = piece.indexOf('=');
        String raw = equals < 0 ? piece : piece.substring(0, equals);
        String decoded = QueryString.decode(raw);
        // A name that cannot be decoded must still be recognised, or its search would be dropped.
        return decoded != null ? decoded : raw.replace("%5B", "[").replace("%5b", "[");
    }

    private boolean isSearch(String piece) {
        Name name = name(key(piece));
        return name != null && name.kind() == Parameter.SEARCH;
    }

    private void piece(String piece) {
        String key = key(piece);
        Name name = name(key);
        if (name == null || settings.isClaimed(key) || settings.isClaimed(name.head())) {
            return;
        }
        int equals = piece.indexOf('=');
        String value = equals < 0 ? "" : QueryString.decode(piece.substring(equals + 1));
        if (value == null) {
            throw Faults.syntax(key, "The value is not percent-encoded UTF-8. A percent sign is written %25.");
        }
        add(name, key, new Tree.Leaf(value, Tree.Leaf.Kind.UNTYPED));
    }

    private void member(String key, Tree value) {
        Name name = name(key);
        if (name != null && !(value instanceof Tree.Leaf leaf && leaf.kind() == Tree.Leaf.Kind.NULL)) {
            add(name, key, value);
        }
    }

    /** Null for a parameter that is not the library's. */
    private @Nullable Name name(String key) {
        int bracket = key.indexOf('[');
        String head = bracket < 0 ? key : key.substring(0, bracket);
        int dot = head.indexOf('.');
        String base = dot < 0 ? head : head.substring(0, dot);
        Parameter kind = settings.parameter(base);
        if (kind == null && !settings.get(Setting.VARIANTS).containsKey(base) && !isOfGrid(head)) {
            return null;
        }
        return new Name(head, base, kind, dot < 0 ? "" : head.substring(dot + 1));
    }

    private boolean isOfGrid(String head) {
        return GridParameters.isTaken(head, settings);
    }

    private void add(Name name, String key, Tree value) {
        if (key.length() > name.head().length()) {
            List<String> keys = Brackets.keys(key, name.head().length(), tally);
            bracketed
                    .computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(new Brackets.Pair(keys, Tree.text(value, key, "a plain value")));
        } else if (!(value instanceof Tree.Leaf leaf && leaf.isBlank())) {
            set(name, value);
        }
    }

    private void flushBrackets() {
        bracketed.forEach((name, pairs) -> faults.attempt(() -> {
            if (name.kind() == Parameter.SEARCH) {
                new SearchParser(name.head(), tally, draft(name).search()).parse(pairs, faults);
            } else if (name.kind() == Parameter.SORT || name.kind() == Parameter.FIELDS || isOfGrid(name.head())) {
                set(name, Brackets.tree(pairs, name.head()));
            } else {
                throw Faults.syntax(
                        name.head(),
                        "This parameter takes no brackets. Aim it with a dot, as in " + name.base() + ".tracks.");
            }
        }));
        bracketed.clear();
    }

    private void set(Name name, Tree value) {
        Parameter kind = name.kind();
        if (isOfGrid(name.head())) {
            GridParameters.text(value).ifPresent(text -> draft(name).other(name.head(), text, name.head()));
        } else if (kind == null) {
            draft(name)
                    .other(
                            name.base(),
                            Tree.text(value, name.head(), "a plain value").strip(),
                            name.head());
        } else if (kind == Parameter.SEARCH) {
            new SearchParser(name.head(), tally, draft(name).search()).parse(value);
        } else if (kind != Parameter.FIELDS) {
            draft(name).parameter(kind, value, name.head(), tally);
        } else if (name.path().isEmpty()) {
            fields.add(fields(name.head(), value));
        } else {
            throw Faults.unsupported(
                    name.head(), "Select inside a property with parentheses, as in fields=tracks(name).");
        }
    }

    private Fields fields(String parameter, Tree value) {
        if (value instanceof Tree.Keyed keyed) {
            return new JsonFieldsParser(parameter, tally).level(keyed, 0);
        }
        if (value instanceof Tree.Listed listed) {
            return FieldMerge.merge(
                    listed.elements().stream()
                            .map(element -> fields(parameter, element))
                            .toList(),
                    parameter);
        }
        Tree.Leaf leaf = (Tree.Leaf) value;
        if (leaf.kind() != Tree.Leaf.Kind.TEXT && leaf.kind() != Tree.Leaf.Kind.UNTYPED) {
            throw Faults.syntax(parameter, "Fields are text or a JSON object.");
        }
        if (leaf.text().stripLeading().startsWith("{")) {
            return new JsonFieldsParser(parameter, tally)
                    .level((Tree.Keyed) JsonTrees.read(leaf.text(), parameter, tally), 0);
        }
        return new FieldsParser(leaf.text(), parameter, tally).parse();
    }

    private OptionsDraft draft(Name name) {
        if (name.head().endsWith(".")) {
            throw Faults.syntax(name.head(), "A property's name must follow the dot.");
        }
        settings.check(Setting.MAX_NAMES, aimed.size(), name.head(), "paths in parameter names");
        return aimed.computeIfAbsent(name.path(), path -> new OptionsDraft());
    }
}
