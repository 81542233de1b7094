package io.queryspec.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Notices;
import io.queryspec.internal.raw.Brackets;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.QueryBody;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.settings.Shorthand;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads one request: its query string and, where it has one, its body. */
public final class QueryParser {
    private final Settings settings;
    private final Faults faults;
    private final Notices notices;
    private final Tally tally;
    private final Shorthands shorthands;
    private final List<Fields> fields = new ArrayList<>();
    private final Map<String, OptionsDraft> aimed = new LinkedHashMap<>();
    private final Map<ParameterName, List<Brackets.Pair>> bracketed = new LinkedHashMap<>();

    /** Faults go to {@code faults}, and the parts that have them are left out of the tree. */
    public QueryParser(Settings settings, Faults faults, Notices notices) {
        this.settings = settings;
        this.faults = faults;
        this.notices = notices;
        this.tally = new Tally(settings);
        this.shorthands = new Shorthands(tally, notices);
    }

    public static Fields fields(String text, Settings settings) {
        return new QueryParser(settings, new Faults(), new Notices())
                .fields("fields", new Tree.Leaf(text, Tree.Leaf.Kind.TEXT));
    }

    /** Adds what {@code search[path]=text} means. */
    public static void expression(String path, String text, Settings settings, Conjunction search) {
        new SearchParser("search", new Tally(settings), new Notices(), search).expression(path, text);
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

    public QueryParser body(QueryBody body) {
        faults.attempt(() -> new BodyReader(tally, faults)
                .read(body, this::isSearch, (key, value) -> add(ParameterName.of(key, settings), key, value)));
        flushBrackets();
        return this;
    }

    /** All but the shorthands, whose meaning depends on what the method returns. */
    public QueryTree tree() {
        Map<String, Options> options = new LinkedHashMap<>();
        aimed.forEach((path, draft) -> {
            Options finished =
                    faults.attempt(() -> draft.finish(path.isEmpty() ? "after" : "after." + path), Options.NONE);
            if (!finished.equals(Options.NONE)) {
                Condition search = AccentForms.either(finished.search());
                notices.sent(search);
                options.put(path, OptionsDraft.with(finished, search, finished.sort()));
            }
        });
        fields.forEach(notices::sent);
        return new QueryTree(faults.attempt(() -> FieldMerge.merge(fields, "fields"), Fields.NONE), options);
    }

    public Shorthands shorthands() {
        return shorthands;
    }

    /** The decoded name in one piece of a raw query string. */
    public static String key(String piece) {
        return key(piece, UTF_8);
    }

    static String key(String piece, Charset charset) {
        int equals = piece.indexOf('=');
        String raw = equals < 0 ? piece : piece.substring(0, equals);
        String decoded = QueryString.decode(raw, charset);
        // A name that cannot be decoded must still be recognised, or its search would be dropped.
        return decoded != null ? decoded : raw.replace("%5B", "[").replace("%5b", "[");
    }

    private boolean isSearch(String piece) {
        return ParameterName.of(key(piece), settings).kind() == Parameter.SEARCH;
    }

    private void piece(String piece) {
        String key = key(piece);
        ParameterName name = ParameterName.of(key, settings);
        if (name.isClaimed(key)) {
            shorthands.claimed(key);
        } else if (name.shorthand() != null && !settings.isNamed(name.shorthand())) {
            shorthands.attempt(() -> add(name, key, BodyReader.value(piece, key, UTF_8)));
        } else if (name.isKnown()) {
            add(name, key, BodyReader.value(piece, key, UTF_8));
        } else if (notices.hasRoom() && !settings.isSuspected(name.base())) {
            name.meant()
                    .filter(meant -> !settings.isClaimed(meant))
                    .ifPresent(meant -> notices.add("The parameter " + Faults.quote(name.base())
                            + " is ignored. Did you mean '" + meant + "'?"));
        }
    }

    private void add(ParameterName name, String key, Tree value) {
        if (key.length() > name.head().length()) {
            if (name.shorthand() != null) {
                throw noBrackets(name);
            }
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
                new SearchParser(name.head(), tally, notices, draft(name).search()).parse(pairs, faults);
            } else if (name.kind() == Parameter.SORT || name.kind() == Parameter.FIELDS || name.isOfGrid()) {
                set(name, Brackets.tree(pairs, name.head()));
            } else {
                throw noBrackets(name);
            }
        }));
        bracketed.clear();
    }

    private QueryException noBrackets(ParameterName name) {
        String example = name.shorthand() == Shorthand.PAGE
                ? ", as in " + name.base() + "=2&" + settings.name(Parameter.LIMIT) + "=20"
                : "";
        String aim = name.kind() == Parameter.AFTER
                ? ""
                : " To aim it at a property, write a dot and its name after '" + name.base() + "'.";
        return Faults.syntax(name.head(), "This parameter takes one value and no brackets" + example + "." + aim);
    }

    private void set(ParameterName name, Tree value) {
        Parameter kind = name.kind();
        Shorthand shorthand = name.shorthand();
        if (name.isOfGrid()) {
            GridParameters.text(value).ifPresent(text -> draft(name).other(name.head(), text, name.head()));
        } else if (shorthand != null) {
            shorthands.add(shorthand, path(name), name.head(), value);
        } else if (kind == null) {
            draft(name)
                    .other(
                            name.base(),
                            Tree.text(value, name.head(), "a plain value").strip(),
                            name.head());
        } else if (kind == Parameter.SEARCH) {
            new SearchParser(name.head(), tally, notices, draft(name).search()).parse(value);
        } else if (kind != Parameter.FIELDS) {
            draft(name).parameter(kind, value, name.head(), tally);
        } else if (name.path().isEmpty()) {
            fields.add(fields(name.head(), value));
        } else {
            throw Faults.unsupported(
                    name.head(),
                    "Select inside a property with parentheses, as in " + name.base() + "=" + Faults.clip(name.path())
                            + "(*).");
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

    private OptionsDraft draft(ParameterName name) {
        settings.check(Setting.MAX_NAMES, aimed.size(), name.head(), "paths in parameter names");
        return aimed.computeIfAbsent(path(name), path -> new OptionsDraft());
    }

    private static String path(ParameterName name) {
        if (name.head().endsWith(".")) {
            throw Faults.syntax(name.head(), "A property's name must follow the dot.");
        }
        return name.path();
    }
}
