package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Verbatim;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which values of a property the mapper leaves out, key and all.
 *
 * @param ofNull what it writes for null
 * @param applies false where a client has asked for the property, so that it is always written
 * @param ofEmpty whether it leaves out a list or a map with nothing in it
 * @param ofPlain the plain values that it leaves out; null for none
 */
public record Omission(
        Verbatim ofNull,
        boolean applies,
        boolean ofEmpty,
        @Nullable Predicate<Object> ofPlain) {

    public static final Omission ASKED_FOR = new Omission(Verbatim.NULL, false, false, null);

    public static Omission of(Verbatim ofNull) {
        return new Omission(ofNull, true, false, null);
    }
}
