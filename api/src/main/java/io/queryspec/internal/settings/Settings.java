package io.queryspec.internal.settings;

import static java.util.Objects.requireNonNull;

import io.queryspec.Caller;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value for each setting, as they hold for an application or one endpoint. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS =
            new Settings(Setting.all().stream().map(Setting::fallback).toArray(), Claims.NONE);

    /**
     * The URL parameters that are the application's.
     *
     * @param declared by the resource method
     * @param suspected those that each part of its code seems to read
     */
    private record Claims(Set<String> declared, List<Set<String>> suspected) {
        static final Claims NONE = new Claims(Set.of(), List.of());
    }

    private final Object[] values;
    private final Claims claimed;
    private final boolean unasked;
    private final Map<String, Parameter> parameters;
    private final Map<String, Shorthand> shorthands;

    /** This one is cheap enough for each request. */
    private Settings(Settings same, Claims claimed) {
        this.unasked = same.unasked;
        this.values = same.values;
        this.claimed = claimed;
        this.parameters = same.parameters;
        this.shorthands = same.shorthands;
    }

    private Settings(Object[] values, Claims claimed) {
        this(values, claimed, false);
    }

    private Settings(Object[] values, Claims claimed, boolean unasked) {
        this.unasked = unasked;
        this.values = values;
        this.claimed = claimed;
        this.parameters = new HashMap<>();
        this.shorthands = new HashMap<>();
        Setting.NAMES.forEach((parameter, names) -> get(names).forEach(name -> {
            Parameter other = parameters.put(name, parameter);
            if (other != null && other != parameter) {
                throw new IllegalArgumentException(
                        "'" + name + "' is set as a name of both " + other + " and " + parameter);
            }
        }));
        Setting.SHORTHANDS.forEach((shorthand, names) -> get(names).stream()
                .filter(name -> !parameters.containsKey(name) && variantDefault(name) == null)
                .forEach(name -> shorthands.merge(name, shorthand, (first, later) -> isNamed(first) ? first : later)));
    }

    /**
     * Lays values over these. A style among them is applied first, so that the others refine it.
     *
     * @throws IllegalArgumentException if a name is unknown or a value does not fit
     */
    public Settings with(Map<String, String> layer) {
        Object[] changed = values.clone();
        String style = layer.get(Setting.STYLE.name());
        Map<String, String> all =
                style == null ? new HashMap<>() : Setting.STYLE.read(style).preset();
        all.putAll(layer);
        all.forEach((name, text) -> {
            Setting<?> setting = Setting.named(name);
            changed[setting.index()] = setting.read(text);
        });
        return new Settings(changed, claimed);
    }

    /** Refuses a name that is unknown, or a value that does not fit it. */
    public static void validate(String name, String value) {
        Setting.named(name).read(value);
    }

    /** Leaves these URL parameters to the resource method. */
    public Settings claiming(Set<String> names) {
        return new Settings(values, new Claims(Set.copyOf(names), List.of()));
    }

    /** Leaves these URL parameters to the application too, where they are the default names of shorthands. */
    public Settings suspecting(Set<String> names) {
        if (names.isEmpty()) {
            return this;
        }
        List<Set<String>> all =
                Stream.concat(claimed.suspected().stream(), Stream.of(names)).toList();
        return new Settings(this, new Claims(claimed.declared(), all));
    }

    /** Whether the application's code seems to read a URL parameter that it has not declared. */
    public boolean isSuspected(String name) {
        return claimed.suspected().stream().anyMatch(names -> names.contains(name));
    }

    /** Whether the application has chosen the names of a shorthand, if only by repeating the default. */
    public boolean isNamed(Shorthand shorthand) {
        Setting<List<String>> names = requireNonNull(Setting.SHORTHANDS.get(shorthand));
        return values[names.index()] != names.fallback();
    }

    @SuppressWarnings("unchecked") // each slot is written by its own setting's reader
    public <T> T get(Setting<T> setting) {
        return (T) values[setting.index()];
    }

    public boolean isExisting() {
        return get(Setting.STYLE) == Style.EXISTING;
    }

    /** For a request that asks for nothing: no shape of the library's, and no limit that the method did not have without it. */
    public Settings unasked() {
        String most = "999999999";
        String day = "86400";
        Settings lifted = with(Map.of(
                "style",
                "existing",
                "max.objects",
                most,
                "max.bytes",
                most,
                "max.depth",
                most,
                "max.request-seconds",
                day,
                "max.statement-seconds",
                day));
        return new Settings(lifted.values, claimed, true);
    }

    /** The explorer is built on the description, so whoever has the one has the other. */
    public boolean describesTo(Caller caller) {
        return get(Setting.DESCRIBE).includes(caller) || get(Setting.EXPLORER).includes(caller);
    }

    public boolean describesToAnybody() {
        return !get(Setting.DESCRIBE).isNobody() || !get(Setting.EXPLORER).isNobody();
    }

    public boolean isUnasked() {
        return unasked;
    }

    /** Whether a query without fields gets what the mapper would write, and lists have no default limit. */
    public boolean passesThrough() {
        return get(Setting.PASSTHROUGH) || isExisting();
    }

    public @Nullable Parameter parameter(String name) {
        return parameters.get(name);
    }

    public boolean isClaimed(String name) {
        Shorthand shorthand = shorthand(name);
        return claimed.declared().contains(name) || (shorthand != null && !isNamed(shorthand) && isSuspected(name));
    }

    public @Nullable Shorthand shorthand(String name) {
        return shorthands.get(name);
    }

    /** The names of all parameters, shorthands and variants, claimed or not. */
    public Stream<String> allNames() {
        return Stream.of(parameters, shorthands, get(Setting.VARIANTS)).flatMap(names -> names.keySet().stream());
    }

    /** The root list's limit where a query has none. */
    public int defaultLimit() {
        return Math.min(get(Setting.LIMIT), get(Setting.MAX_LIMIT));
    }

    /** The same for each parent's list. */
    public int defaultNestedLimit() {
        return Math.min(
                get(Setting.NESTED_LIMIT).orElse(defaultLimit()),
                get(Setting.NESTED_MAX_LIMIT).orElse(Window.UNLIMITED));
    }

    /** The names of a parameter that the method has left to the library, the main one first. */
    public List<String> names(Parameter parameter) {
        return get(requireNonNull(Setting.NAMES.get(parameter))).stream()
                .filter(name -> !isClaimed(name))
                .toList();
    }

    /** The name to print a parameter with. */
    public String name(Parameter parameter) {
        List<String> names = names(parameter);
        return names.isEmpty() ? parameter.toString() : names.get(0);
    }

    /** The default of {@code lang} or of a parameter of its kind; null if there is no such parameter. */
    public @Nullable String variantDefault(String parameter) {
        return parameter.equals("lang")
                ? get(Setting.DEFAULT_LANGUAGE)
                : get(Setting.VARIANTS).get(parameter);
    }

    /** Refuses an amount above a limit. */
    public void check(Setting<Integer> limit, long amount, String parameter, String what) {
        if (amount > get(limit)) {
            throw exceeded(limit, parameter, what);
        }
    }

    public QueryException exceeded(Setting<Integer> limit, String parameter, String what) {
        return new QueryException(
                Fault.Code.LIMIT_EXCEEDED,
                parameter,
                "Too many " + what + ": at most " + get(limit) + " are allowed (" + limit.name() + ").");
    }
}
