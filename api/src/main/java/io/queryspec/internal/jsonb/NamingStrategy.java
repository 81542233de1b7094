package io.queryspec.internal.jsonb;

import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.config.PropertyNamingStrategy;
import java.util.Locale;
import java.util.regex.Pattern;

/** JSON-B's naming strategies, which its API has only as names. */
final class NamingStrategy {
    private static final Pattern WORD_START = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    private NamingStrategy() {}

    static String translate(String name, JsonbConfiguration configuration) {
        Object strategy =
                configuration.property(JsonbConfig.PROPERTY_NAMING_STRATEGY).orElse(PropertyNamingStrategy.IDENTITY);
        if (strategy instanceof PropertyNamingStrategy custom) {
            return custom.translateName(name);
        }
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return switch (strategy.toString()) {
            case PropertyNamingStrategy.LOWER_CASE_WITH_DASHES ->
                separate(name, "-").toLowerCase(Locale.ROOT);
            case PropertyNamingStrategy.LOWER_CASE_WITH_UNDERSCORES ->
                separate(name, "_").toLowerCase(Locale.ROOT);
            case PropertyNamingStrategy.UPPER_CAMEL_CASE -> capitalised;
            case PropertyNamingStrategy.UPPER_CAMEL_CASE_WITH_SPACES -> separate(capitalised, " ");
            default -> name;
        };
    }

    private static String separate(String name, String separator) {
        return WORD_START.matcher(name).replaceAll(separator);
    }
}
