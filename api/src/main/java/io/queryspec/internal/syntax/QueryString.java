package io.queryspec.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Percent-encoding, read strictly: text that cannot be decoded is a fault, never a guess. */
public final class QueryString {
    private static final String KEPT = "-._~!$'()*,/:@";

    private QueryString() {}

    /** Encodes a name or value. What is left unescaped is safe on every server. */
    public static String encode(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || KEPT.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }

    /** Escapes what is not ASCII in a query string that a server has read a byte at a time, as ISO 8859-1. */
    public static String escapeBytes(String raw) {
        if (raw.chars().anyMatch(c -> c > 0xFF)) {
            return raw;
        }
        return raw.chars()
                .mapToObj(c ->
                        c < 0x80 ? Character.toString(c) : "%" + HexFormat.of().toHexDigits((byte) c))
                .collect(joining());
    }

    /** The decoded text, or null if it is not percent-encoded UTF-8. */
    public static @Nullable String decode(String raw) {
        return decode(raw, UTF_8);
    }

    /** The same in the charset of a form. */
    static @Nullable String decode(String raw, Charset charset) {
        if (raw.indexOf('%') < 0) {
            return raw.replace('+', ' ');
        }
        byte[] bytes = raw.getBytes(charset);
        int length = 0;
        int at = 0;
        while (at < bytes.length) {
            byte b = bytes[at++];
            if (b == '%') {
                if (at + 1 >= bytes.length
                        || !HexFormat.isHexDigit(bytes[at])
                        || !HexFormat.isHexDigit(bytes[at + 1])) {
                    return null;
                }
                bytes[length++] =
                        (byte) (HexFormat.fromHexDigit(bytes[at]) * 16 + HexFormat.fromHexDigit(bytes[at + 1]));
                at += 2;
            } else {
                bytes[length++] = b == '+' ? (byte) ' ' : b;
            }
        }
        return text(bytes, length, charset);
    }

    /** Null if the bytes are no text in that charset. */
    private static @Nullable String text(byte[] bytes, int length, Charset charset) {
        String text = new String(bytes, 0, length, charset);
        // Malformed input decodes to U+FFFD, which encodes back to other bytes.
        boolean exact =
                text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(charset), Arrays.copyOf(bytes, length));
        return exact ? text : null;
    }

    /** The parameters of a raw query string, each with the pieces that continue it after an unescaped ampersand. */
    static List<String> pieces(String raw, Predicate<String> isSearch) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        while (start < raw.length()) {
            int end = endOfPiece(raw, start);
            if (continues(raw, end) && isSearch.test(raw.substring(start, end))) {
                while (continues(raw, end)) {
                    end = endOfPiece(raw, end + 1);
                }
            }
            pieces.add(raw.substring(start, end));
            start = end + 1;
        }
        return pieces;
    }

    private static int endOfPiece(String raw, int start) {
        int end = raw.indexOf('&', start);
        return end < 0 ? raw.length() : end;
    }

    private static boolean continues(String raw, int ampersand) {
        int next = ampersand + 1;
        if (next >= raw.length()) {
            return false;
        }
        String first = decode(raw.substring(next, Math.min(raw.length(), next + (raw.charAt(next) == '%' ? 3 : 1))));
        return first != null && ExpressionParser.startsTerm(first.charAt(0));
    }
}
