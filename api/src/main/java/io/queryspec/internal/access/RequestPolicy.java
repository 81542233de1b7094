package io.queryspec.internal.access;

import io.queryspec.Caller;
import io.queryspec.internal.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that decides what one request is shown, beside its query: the caller's rights and language, and the endpoint's settings and allow-lists. */
public final class RequestPolicy {

    private static final int LONGEST_WISHES = 256;

    private final Settings settings;
    private final Rights rights;
    private final AllowLists allowed;
    private final @Nullable String acceptLanguage;
    private final AtomicBoolean negotiated;

    public RequestPolicy(Settings settings, Rights rights, AllowLists allowed, @Nullable String acceptLanguage) {
        this(settings, rights, allowed, acceptLanguage, new AtomicBoolean());
    }

    private RequestPolicy(
            Settings settings,
            Rights rights,
            AllowLists allowed,
            @Nullable String acceptLanguage,
            AtomicBoolean negotiated) {
        this.negotiated = negotiated;
        this.settings = settings;
        this.rights = rights;
        this.allowed = allowed;
        this.acceptLanguage = acceptLanguage;
    }

    /** The same request under other allow-lists. */
    public RequestPolicy allowing(AllowLists other) {
        return new RequestPolicy(settings, rights, other, acceptLanguage, negotiated);
    }

    /** The same request under other settings. */
    public RequestPolicy with(Settings other) {
        return new RequestPolicy(other, rights, allowed, acceptLanguage, negotiated);
    }

    public Settings settings() {
        return settings;
    }

    public Rights rights() {
        return rights;
    }

    public Caller caller() {
        return rights.caller();
    }

    Predicate<String> roles() {
        return rights.roles();
    }

    public List<Rights.Rule> rules() {
        return rights.rules();
    }

    public AllowLists allowed() {
        return allowed;
    }

    /** The language that the {@code Accept-Language} header likes best. A header that cannot be read is no wish. */
    public Optional<String> acceptedLanguage() {
        negotiated.set(true);
        try {
            return Optional.ofNullable(acceptLanguage)
                    .map(RequestPolicy::leading)
                    .map(Locale.LanguageRange::parse)
                    .orElse(List.of())
                    .stream()
                    .filter(range -> range.getWeight() > 0)
                    .map(Locale.LanguageRange::getRange)
                    .findFirst()
                    .filter(language -> !language.contains("*"));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** The JDK's parser takes time with the square of the length, so it gets only the wishes that fit. */
    private static String leading(String header) {
        return header.length() <= LONGEST_WISHES
                ? header
                : header.substring(0, Math.max(0, header.lastIndexOf(',', LONGEST_WISHES)));
    }

    /** Whether the answer depends on that header. */
    public boolean variesByLanguage() {
        return negotiated.get();
    }
}
