package io.queryspec;

import java.util.List;

/**
 * The part of a list that is wanted.
 *
 * @param skip how many to pass over
 * @param limit how many to take at most
 * @param from the end that both count from
 */
public record Window(int skip, int limit, End from) {
    /** The limit or depth that a client writes as {@code *}. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** An end of a list. */
    public enum End {
        /** The usual one. */
        FIRST,
        /** The end that {@code last=N} counts from. The objects still come in the list's order. */
        LAST
    }

    /** Refuses negative numbers. */
    public Window {
        if (skip < 0 || limit < 0) {
            throw new IllegalArgumentException("skip and limit cannot be negative");
        }
    }

    /** A view of this part of a list. */
    public <T> List<T> cut(List<T> list) {
        int size = list.size();
        int near = Math.min(skip, size);
        int far = (int) Math.min((long) skip + limit, size);
        return from == End.FIRST ? list.subList(near, far) : list.subList(size - far, size - near);
    }
}
