package io.queryspec.internal.path;

import io.queryspec.Options;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What {@code lang} and the parameters of its kind have been set to at one position of a query.
 *
 * @param chosen the values by parameter, as the client wrote them
 */
public record VariantChoice(Map<String, String> chosen) {
    public static final VariantChoice NONE = new VariantChoice(Map.of());

    private static final Pattern KEYS = Pattern.compile("\\*|[\\w.-]{1,64}(?: *, *[\\w.-]{1,64}){0,63}");

    /** These, overridden by what is aimed further down. */
    public VariantChoice with(Options options, Settings settings) {
        if (options.others().isEmpty()) {
            return this;
        }
        Map<String, String> changed = new HashMap<>(chosen);
        options.others().forEach((parameter, value) -> {
            if (settings.variantDefault(parameter) != null) {
                if (!KEYS.matcher(value).matches()) {
                    throw Faults.badValue(
                            parameter,
                            "Expected one name such as " + settings.variantDefault(parameter)
                                    + ", several with commas between them, or *, not " + Faults.quote(value) + ".");
                }
                changed.put(parameter, value);
            }
        });
        return new VariantChoice(changed);
    }

    /** Which entries the client wants as a map; null if it wants one value. */
    @Nullable
    public Predicate<String> several(String parameter) {
        String value = chosen.getOrDefault(parameter, "");
        if (value.equals("*")) {
            return key -> true;
        }
        if (!value.contains(",")) {
            return null;
        }
        Set<String> keys = new HashSet<>();
        Arrays.stream(value.split(",", -1)).forEach(key -> keys.addAll(spellings(key.strip(), parameter)));
        return keys::contains;
    }

    /** The keys to try, in order, for one value: the first one asked for, its base, the default. */
    public List<String> keys(String parameter, RequestPolicy policy) {
        String fallback = policy.settings().variantDefault(parameter);
        if (fallback == null) {
            throw new IllegalStateException("@Translated(by = \"" + parameter
                    + "\") needs the setting queryspec.variants=" + parameter + ":DEFAULT.");
        }
        String given = chosen.get(parameter);
        Optional<String> asked = given != null
                ? Optional.of(given.split(",", -1)[0].strip()).filter(key -> !key.equals("*"))
                : parameter.equals("lang") ? policy.acceptedLanguage() : Optional.empty();
        Set<String> keys = new LinkedHashSet<>();
        asked.ifPresent(key -> {
            keys.addAll(spellings(key, parameter));
            keys.addAll(spellings(key.split("-", -1)[0], parameter));
        });
        keys.add(fallback);
        return List.copyOf(keys);
    }

    /** The step to that value, past the entries that the mapper hides. {@code guard} is that of the map's values. */
    public Step.Entry entry(String parameter, Lens lens, Model model, Filter guard) {
        List<String> all = keys(parameter, lens.policy());
        List<String> shown = all.stream()
                .filter(key -> lens.withoutAllowList().seesEntry(model, key))
                .toList();
        return shown.isEmpty()
                ? new Step.Entry(List.copyOf(all), Filter.FALSE)
                : new Step.Entry(List.copyOf(shown), guard);
    }

    /** Language tags ignore letter case, so their usual spelling is tried too. */
    private static List<String> spellings(String key, String parameter) {
        String usual = parameter.equals("lang") ? Locale.forLanguageTag(key).toLanguageTag() : key;
        return usual.equalsIgnoreCase(key) ? List.of(key, usual) : List.of(key);
    }
}
