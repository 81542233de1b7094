package io.queryspec.internal.access;

import io.queryspec.Caller;
import io.queryspec.internal.fault.Notices;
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

    /** What is learnt of the request while it is answered, for the headers of its response. */
    private record Learnt(AtomicBoolean negotiated, Notices notices) {}

    private final Settings settings;
    private final Rights rights;
    private final AllowLists allowed;
    private final @Nullable String acceptLanguage;
    private final Learnt learnt;

    public RequestPolicy(Settings settings, Rights rights, AllowLists allowed, @Nullable String acceptLanguage) {
        this(settings, rights, allowed, acceptLanguage, new Learnt(new AtomicBoolean(), new Notices()));
    }

    private RequestPolicy(
            Settings settings, Rights rights, AllowLists allowed, @Nullable String acceptLanguage, Learnt learnt) {
        this.learnt = learnt;
        this.settings = settings;
        this.rights = rights;
        this.allowed = allowed;
        this.acceptLanguage = acceptLanguage;
    }

    /** The same request under other allow-lists. */
    public RequestPolicy allowing(AllowLists other) {
        return new RequestPolicy(settings, rights, other, acceptLanguage, learnt);
    }

    /** The same request under other settings. */
    public RequestPolicy with(Settings other) {
        return new RequestPolicy(other, rights, allowed, acceptLanguage, learnt);
    }

    /** The same request, for a trial that must leave no trace in the headers of its response. */
    public RequestPolicy apart() {
        return new RequestPolicy(settings, rights, allowed, acceptLanguage);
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

    public Notices notices() {
        return learnt.notices();
    }

    /** The language that the {@code Accept-Language} header likes best. A header that cannot be read is no wish. */
    public Optional<String> acceptedLanguage() {
        learnt.negotiated().set(true);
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
        return learnt.negotiated().get();
    }
}
