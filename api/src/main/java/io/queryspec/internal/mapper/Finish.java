package io.queryspec.internal.mapper;

import java.util.Map;

/** What a mapper does to a whole answer, such as indenting it. */
@FunctionalInterface
public interface Finish {
    /** {@code untouchable} has the values whose layout is the application's own, by their offsets. */
    byte[] apply(byte[] json, Map<Long, String> untouchable);
}
