package io.queryspec.internal.settings;

/** What stands around the root object or list. */
public enum Envelope {
    /** Both go under {@code result}, and a list under {@code items} in it. */
    RESULT,
    /** An object stands bare, and a list goes under {@code items}. */
    ITEMS,
    /** Both go under {@code result}, and what is said about a list under {@code meta}. */
    GRID,
    /** Both stand bare. */
    NONE
}
