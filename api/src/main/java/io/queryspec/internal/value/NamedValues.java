package io.queryspec.internal.value;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's types that are written as a name, and so are equal or not, but have no order. */
public final class NamedValues {
    private record Reader(String example, Function<String, Object> parse) {}

    private static final Map<Class<?>, Reader> READERS = Map.of(
            Currency.class,
                    new Reader("a currency such as EUR", text -> Currency.getInstance(text.toUpperCase(Locale.ROOT))),
            ZoneId.class, new Reader("a zone such as Europe/Paris", ZoneId::of),
            ZoneOffset.class,
                    new Reader(
                            "an offset such as -05:00",
                            text -> ZoneOffset.of(text.matches("\\d.*") ? "+" + text : text)),
            TimeZone.class, new Reader("a zone such as Europe/Paris", text -> TimeZone.getTimeZone(ZoneId.of(text))),
            Locale.class,
                    new Reader(
                            "a locale such as en-GB",
                            text -> new Locale.Builder()
                                    .setLanguageTag(text.replace('_', '-'))
                                    .build()),
            Period.class, new Reader("a period such as P1Y2M", Period::parse),
            YearMonth.class, new Reader("a month such as 2024-12", YearMonth::parse),
            MonthDay.class, new Reader("a day such as --12-31", MonthDay::parse),
            URI.class, new Reader("a URI", URI::create),
            URL.class, new Reader("a URL", NamedValues::url));

    private NamedValues() {}

    public static boolean include(Class<?> type) {
        return READERS.containsKey(type);
    }

    static String example(Class<?> type) {
        return requireNonNull(READERS.get(type)).example();
    }

    static Optional<Object> read(String text, Class<?> type) {
        try {
            return Optional.of(requireNonNull(READERS.get(type)).parse().apply(text));
        } catch (IllegalArgumentException | DateTimeException | IllformedLocaleException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static URL url(String text) {
        try {
            return new URL(null, text, new TextOnly());
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** The JDK's own handlers look up a URL's host to compare it, and that host is a client's text. */
    private static final class TextOnly extends URLStreamHandler {
        @Override
        protected URLConnection openConnection(URL url) throws IOException {
            throw new IOException("This URL is only compared.");
        }

        @Override
        protected @Nullable InetAddress getHostAddress(URL url) {
            return null;
        }
    }
}
