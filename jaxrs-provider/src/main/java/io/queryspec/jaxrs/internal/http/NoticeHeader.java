package io.queryspec.jaxrs.internal.http;

import static java.util.stream.Collectors.joining;

import io.queryspec.internal.syntax.QueryString;

/** A notice as a header's value. It is a string as RFC 8941 has it, so that several can be told apart once they are joined by commas. */
public final class NoticeHeader {
    public static final String NAME = "Query-Notice";

    /** Five must fit into the 8 KB of headers that servers send, beside two links. */
    private static final int LONGEST = 500;

    private NoticeHeader() {}

    public static String value(String notice) {
        String encoded = notice.codePoints()
                .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : QueryString.encode(Character.toString(c)))
                .collect(joining());
        String ascii = encoded.length() <= LONGEST ? encoded : notice.replaceAll("[^ -~]", "?");
        return '"' + ascii.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
