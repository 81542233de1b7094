package io.queryspec.internal.settings;

import static java.util.stream.Collectors.joining;

import io.queryspec.Window;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** One setting: its name, its default and how its text is read. */
public final class Setting<T> {
    private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();

    public static final Setting<Style> STYLE = choice("style", Style.class, "standard");
    /** Empty leaves it to the style. */
    public static final Setting<Optional<MapperName>> MAPPER = add(
            "mapper",
            "",
            text -> Optional.of(text).filter(name -> !name.isEmpty()).map(names(MapperName.class)));

    public static final Setting<Envelope> ENVELOPE = choice("envelope", Envelope.class, "result");
    public static final Setting<String> ID_KEY = text("key.id", "");
    public static final Setting<String> TYPE_KEY = text("key.type", "type");
    public static final Setting<String> RESULT_KEY = text("key.result", "result");
    public static final Setting<String> ITEMS_KEY = text("key.items", "items");
    public static final Setting<String> COUNT_KEY = text("key.count", "count");
    public static final Setting<String> META_KEY = text("key.meta", "meta");
    public static final Setting<String> TOTAL_KEY = text("key.total", "total");
    public static final Setting<Boolean> TYPE_BY_DEFAULT = flag("type-by-default");
    public static final Setting<Boolean> ALWAYS_COUNT = flag("always-count");
    public static final Setting<Boolean> PASSTHROUGH = flag("passthrough");
    public static final Setting<Boolean> STRICT = flag("strict");

    public static final Setting<Set<Feature>> BACK_END = add(
            "back-end",
            "",
            text -> text.isEmpty()
                    ? Set.of()
                    : Set.copyOf(words(text).stream().map(names(Feature.class)).toList()));

    public static final Setting<Integer> LIMIT = add("limit", "100", Setting::bound);
    public static final Setting<Integer> MAX_LIMIT = add("max-limit", "1000", Setting::bound);
    public static final Setting<OptionalInt> NESTED_LIMIT = add("nested.limit", "", Setting::optionalBound);
    public static final Setting<OptionalInt> NESTED_MAX_LIMIT = add("nested.max-limit", "", Setting::optionalBound);
    public static final Setting<Window.End> NESTED_FROM = choice("nested.from", Window.End.class, "first");
    public static final Setting<Integer> FIRST_PAGE =
            add("first-page", "1", text -> Integer.parseInt(require(text, "[01]", "0 or 1")));
    public static final Setting<Integer> DEPTH = add("depth", "5", Setting::bound);

    public static final Setting<ZoneId> ZONE = add("zone", "UTC", ZoneId::of);
    public static final Setting<String> DEFAULT_LANGUAGE = text("default-lang", "en");
    public static final Setting<Map<String, String>> VARIANTS = add("variants", "", Setting::pairs);
    public static final Setting<String> TEXT_SEARCH = add("text-search.configuration", "simple", Setting::identifier);

    public static final Setting<Integer> MAX_LENGTH = number("max.length", 256 * 1024);
    public static final Setting<Integer> MAX_NESTING = number("max.nesting", 32);
    public static final Setting<Integer> MAX_NAMES = number("max.names", 2_000);
    public static final Setting<Integer> MAX_NAME_LENGTH = number("max.name-length", 256);
    public static final Setting<Integer> MAX_TERMS = number("max.terms", 200);
    public static final Setting<Integer> MAX_VALUES = number("max.values", 1_000);
    public static final Setting<Integer> MAX_RELATIONS = number("max.path-relations", 8);
    public static final Setting<Integer> MAX_SORT_KEYS = number("max.sort-keys", 16);
    public static final Setting<Integer> MAX_GROUPINGS = number("max.groupings", 16);
    public static final Setting<Integer> MAX_REGEX = number("max.regex-length", 256);
    public static final Setting<Integer> MAX_DEPTH = number("max.depth", 200);
    public static final Setting<Integer> MAX_OBJECTS = number("max.objects", 100_000);
    public static final Setting<Integer> MAX_BYTES = number("max.bytes", 256 << 20);
    public static final Setting<Integer> MAX_EXPORT_OBJECTS_EACH = number("max.export-objects-each", 10_000);
    public static final Setting<Integer> MAX_EXPORT_OBJECTS = number("max.export-objects", 10_000_000);
    public static final Setting<Integer> MAX_EXPORT_FILE = number("max.export-file-mib", 4_096);
    public static final Setting<Integer> STATEMENT_SECONDS = number("max.statement-seconds", 10);
    public static final Setting<Integer> REQUEST_SECONDS = number("max.request-seconds", 30);
    public static final Setting<Integer> EXPORT_SECONDS = number("max.export-seconds", 600);

    public static final Setting<Audience> DESCRIBE = add("tools.describe", "off", Audience::read);
    public static final Setting<Audience> EXPLORER = add("tools.explorer", "off", Audience::read);
    public static final Setting<Audience> EXPLAIN = add("tools.explain", "off", Audience::read);
    public static final Setting<Audience> TIMING = add("tools.timing", "off", Audience::read);

    static final Map<Parameter, Setting<List<String>>> NAMES = parameterNames();
    static final Map<Shorthand, Setting<List<String>>> SHORTHANDS = shorthandNames();

    private final int index;
    private final String name;
    private final Function<String, T> reader;
    private final T fallback;

    private Setting(String name, String fallback, Function<String, T> reader) {
        this.index = ALL.size();
        this.name = name;
        this.reader = reader;
        this.fallback = reader.apply(fallback);
    }

    public static Collection<Setting<?>> all() {
        return Collections.unmodifiableCollection(ALL.values());
    }

    static Setting<?> named(String name) {
        Setting<?> setting = ALL.get(name);
        if (setting == null) {
            throw new IllegalArgumentException("There is no setting '" + name + "'. The settings are " + ALL.keySet());
        }
        return setting;
    }

    /** The name without the prefix {@code queryspec.}. */
    public String name() {
        return name;
    }

    int index() {
        return index;
    }

    T fallback() {
        return fallback;
    }

    T read(String text) {
        try {
            return reader.apply(text.strip());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(
                    "The setting '" + name + "' cannot be '" + text + "': " + e.getMessage(), e);
        }
    }

    private static <T> Setting<T> add(String name, String fallback, Function<String, T> reader) {
        Setting<T> setting = new Setting<>(name, fallback, reader);
        ALL.put(name, setting);
        return setting;
    }

    private static Setting<String> text(String name, String fallback) {
        return add(name, fallback, text -> text);
    }

    private static Setting<Integer> number(String name, int fallback) {
        return add(
                name,
                Integer.toString(fallback),
                text -> Integer.parseInt(require(text, "[1-9]\\d{0,8}", "a positive number")));
    }

    private static Setting<Boolean> flag(String name) {
        return add(name, "false", text -> Boolean.parseBoolean(require(text, "(?i)true|false", "true or false")));
    }

    private static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, String fallback) {
        return add(name, fallback, names(type));
    }

    private static <E extends Enum<E>> Function<String, E> names(Class<E> type) {
        String names = Arrays.stream(type.getEnumConstants())
                .map(e -> e.name().toLowerCase(Locale.ROOT))
                .collect(joining("|"));
        return text -> Enum.valueOf(
                type, require(text, "(?i)" + names, "one of " + names).toUpperCase(Locale.ROOT));
    }

    private static Map<Parameter, Setting<List<String>>> parameterNames() {
        Map<Parameter, Setting<List<String>>> names = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            names.put(parameter, add("parameter." + parameter, parameter.defaultNames(), Setting::words));
        }
        return names;
    }

    private static Map<Shorthand, Setting<List<String>>> shorthandNames() {
        Map<Shorthand, Setting<List<String>>> names = new EnumMap<>(Shorthand.class);
        for (Shorthand shorthand : Shorthand.values()) {
            names.put(
                    shorthand,
                    add(
                            "parameter." + shorthand,
                            shorthand.defaultNames(),
                            text -> text.isEmpty() || text.equals("none") ? List.of() : words(text)));
        }
        return names;
    }

    private static int bound(String text) {
        return text.equals("*") ? Window.UNLIMITED : Integer.parseInt(require(text, "\\d{1,9}", "a number or *"));
    }

    private static OptionalInt optionalBound(String text) {
        return text.isEmpty() ? OptionalInt.empty() : OptionalInt.of(bound(text));
    }

    private static String identifier(String text) {
        return require(text, "\\w+(\\.\\w+)?", "a name of letters, digits and _");
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(word -> require(word.strip(), "[^.\\[\\]\\s]+", "names, separated by commas"))
                .toList();
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new HashMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            String[] parts = require(pair.strip(), "\\w+:[\\w.-]+", "pairs such as unit:metric,ver:1")
                    .split(":", 2);
            pairs.put(parts[0], parts[1]);
        }
        return Map.copyOf(pairs);
    }

    private static String require(String text, String pattern, String expected) {
        if (!text.matches(pattern)) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return text;
    }
}
