package io.queryspec;

import java.util.Locale;
import java.util.OptionalInt;

/**
 * One thing that is wrong with a request. It never holds SQL, a class name or a hidden name.
 *
 * @param code its kind
 * @param path the parameter that it is about, such as {@code search[titel]}; empty for the whole request
 * @param message the cause and, where there is one, the remedy
 * @param position where in the parameter's value, counted from 0
 */
public record Fault(Code code, String path, String message, OptionalInt position) {

    /** A fault without a position. */
    public Fault(Code code, String path, String message) {
        this(code, path, message, OptionalInt.empty());
    }

    /** The kinds of fault. */
    public enum Code {
        /** The text cannot be read. */
        SYNTAX(400),
        /** No such property or type, as far as this caller can tell. */
        UNKNOWN_PROPERTY(400),
        /** A value does not fit its property or parameter. */
        BAD_VALUE(400),
        /** The property cannot be used that way. */
        UNSUPPORTED(400),
        /** Two parts of the request disagree. */
        CONFLICT(400),
        /** The request asks for more than a setting allows. */
        LIMIT_EXCEEDED(400),
        /** No such object, as far as this caller can tell. */
        NOT_FOUND(404),
        /** The server failed; the cause is in its log. */
        INTERNAL(500),
        /** A statement or the request took longer than a setting allows. */
        TIMEOUT(503);

        private final int status;

        Code(int status) {
            this.status = status;
        }

        /** The HTTP status of an answer with this fault. */
        public int status() {
            return status;
        }

        /** The code as answers write it: {@code unknown-property}. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
