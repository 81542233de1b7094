package io.queryspec.internal.declared;

import java.util.List;

/** The order that a mapping gives a list. */
public sealed interface DeclaredOrder {
    enum Implied implements DeclaredOrder {
        NONE,
        /** That of an order column. */
        INDEXED,
        /** A comparator or a fragment of SQL decides, so only the loaded collection has it. */
        AS_LOADED
    }

    record By(List<Item> items) implements DeclaredOrder {}

    /** One key. Its path has the names of attributes, and is empty for the element itself. */
    record Item(List<String> path, boolean descending, boolean nullsFirst) {}
}
