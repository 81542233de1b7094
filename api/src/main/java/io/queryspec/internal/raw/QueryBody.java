package io.queryspec.internal.raw;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A query that has come as the body of a request.
 *
 * @param charset the one that its media type declares, else UTF-8
 */
public record QueryBody(ByteBuffer bytes, Charset charset, Format format) {
    /** What its media type says. Tools send JSON as a form unless they are told otherwise, so a brace says more. */
    public enum Format {
        JSON,
        FORM
    }

    private static final String MARK = "\uFEFF";

    /** The longer marks first, since one starts like another. */
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

    public static QueryBody json(byte[] bytes) {
        return new QueryBody(ByteBuffer.wrap(bytes), UTF_8, Format.JSON);
    }

    /** Empty if the bytes are no text in their charset. A byte-order mark wins over the declared one. */
    public Optional<String> text() {
        try {
            String text = actualCharset().newDecoder().decode(bytes.duplicate()).toString();
            return Optional.of(text.startsWith(MARK) ? text.substring(1) : text);
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    public Charset actualCharset() {
        return MARKED.stream().filter(this::hasMark).findFirst().orElse(charset);
    }

    private boolean hasMark(Charset candidate) {
        byte[] mark = MARK.getBytes(candidate);
        byte[] start = new byte[Math.min(mark.length, bytes.remaining())];
        bytes.duplicate().get(start);
        return Arrays.equals(mark, start);
    }
}
