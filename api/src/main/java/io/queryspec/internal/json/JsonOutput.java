package io.queryspec.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of JSON as UTF-8. A JSON-P generator takes neither keys that are encoded already nor text that JSON-B has
 * written, and an answer is made of little else.
 */
public final class JsonOutput {
    private static final byte[] NULL = "null".getBytes(UTF_8);

    private static final int LARGEST = 256 << 10;

    private byte[] bytes;
    private @Nullable OutputStream overflow;
    private int size;
    private long drained;
    private @Nullable Map<Long, String> untouchable;
    private boolean needsComma;

    public JsonOutput(int capacity) {
        bytes = new byte[capacity];
    }

    /** From now on, what is written goes there whenever the buffer would grow large. */
    public void overflowInto(OutputStream out) {
        overflow = out;
    }

    /** A key with its quotes and colon, to be encoded once and written often. */
    public static byte[] encodeKey(String key) {
        JsonOutput out = new JsonOutput(key.length() + 16);
        out.text(key);
        out.put(':');
        return out.toByteArray();
    }

    /** Says that this continues a list whose earlier values are elsewhere. */
    public void goOn() {
        needsComma = true;
    }

    public void open(char bracket) {
        separate();
        put(bracket);
        needsComma = false;
    }

    public void close(char bracket) {
        put(bracket);
        needsComma = true;
    }

    public void key(String key) {
        text(key);
        put(':');
        needsComma = false;
    }

    public void key(byte[] encodedKey) {
        raw(encodedKey);
        needsComma = false;
    }

    public void nothing() {
        raw(NULL);
    }

    /** A value that is JSON already. */
    public void raw(String json) {
        raw(json.getBytes(UTF_8));
    }

    /** A value that is JSON already. */
    public void raw(byte[] json) {
        separate();
        append(json);
    }

    /** A value that is JSON already, and whose layout is the application's own. */
    public void untouchable(String json) {
        if (untouchable != null) {
            untouchable.put(drained + size + (needsComma ? 1 : 0), json);
        }
        raw(json);
    }

    /** From now on, those are noted there by their offsets. */
    public void noteUntouchable(Map<Long, String> values) {
        untouchable = values;
    }

    public void number(long number) {
        if (number < 0 || number > Integer.MAX_VALUE) {
            raw(Long.toString(number));
            return;
        }
        separate();
        int digits = 1;
        for (int rest = (int) number; rest > 9; rest /= 10) {
            digits++;
        }
        reserve(digits);
        size += digits;
        for (int at = size - 1, rest = (int) number; at >= size - digits; at--, rest /= 10) {
            bytes[at] = (byte) ('0' + rest % 10);
        }
    }

    public void text(String text) {
        separate();
        put('"');
        reserve(text.length());
        int plain = 0;
        for (char c;
                plain < text.length() && (c = text.charAt(plain)) >= ' ' && c < 128 && c != '"' && c != '\\';
                plain++) {
            bytes[size + plain] = (byte) c;
        }
        size += plain;
        if (plain < text.length()) {
            for (byte b : text.substring(plain).getBytes(UTF_8)) {
                if (b == '"' || b == '\\' || (b >= 0 && b < ' ')) {
                    escape(b);
                } else {
                    put((char) b);
                }
            }
        }
        put('"');
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
    }

    /** Hands over what has been written so far, and goes on from there. */
    public void drainTo(OutputStream out) throws IOException {
        writeTo(out);
        drained += size;
        size = 0;
    }

    public int size() {
        return size;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }

    private void escape(byte b) {
        int named = "\"\\\b\f\n\r\t".indexOf(b);
        String escape = named >= 0
                ? "\\" + "\"\\bfnrt".charAt(named)
                : "\\u00" + HexFormat.of().toHexDigits(b);
        append(escape.getBytes(UTF_8));
    }

    private void separate() {
        if (needsComma) {
            put(',');
        }
        needsComma = true;
    }

    private void put(char c) {
        reserve(1);
        bytes[size++] = (byte) c;
    }

    private void append(byte[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            grow(more);
        }
    }

    private void grow(int more) {
        if (overflow != null && size + more > LARGEST) {
            try {
                drainTo(overflow);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, size + more));
        }
    }
}
