package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNull;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.RowRule;
import io.queryspec.internal.settings.Settings;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one request brings beside its query: the caller, and the endpoint's settings and allow-list. */
public final class Scope {
    private final Settings settings;
    private final Caller caller;
    private final List<RowRule> rules;
    private final @Nullable Fields allowed;
    private final @Nullable String acceptLanguage;
    private final IdentityHashMap<RowRule, Condition> conditions = new IdentityHashMap<>(2);
    private volatile boolean negotiated;

    public Scope(
            Settings settings,
            Caller caller,
            List<RowRule> rules,
            @Nullable Fields allowed,
            @Nullable String acceptLanguage) {
        this.settings = settings;
        this.caller = caller;
        this.rules = rules;
        this.allowed = allowed;
        this.acceptLanguage = acceptLanguage;
    }

    public Settings settings() {
        return settings;
    }

    public Caller caller() {
        return caller;
    }

    public List<RowRule> rules() {
        return rules;
    }

    @Nullable
    Fields allowed() {
        return allowed;
    }

    /** A rule is asked once, so that all parts of an answer agree. */
    public synchronized Condition condition(RowRule rule) {
        return conditions.computeIfAbsent(
                rule, unused -> requireNonNull(rule.condition(caller), "a row rule returned null"));
    }

    /** The language that the {@code Accept-Language} header likes best. A header that cannot be read is no wish. */
    Optional<String> acceptedLanguage() {
        negotiated = true;
        try {
            return Optional.ofNullable(acceptLanguage).map(Locale.LanguageRange::parse).orElse(List.of()).stream()
                    .filter(range -> range.getWeight() > 0)
                    .map(Locale.LanguageRange::getRange)
                    .findFirst()
                    .filter(language -> !language.contains("*"));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** Whether the answer depends on that header. */
    public boolean variesByLanguage() {
        return negotiated;
    }
}
