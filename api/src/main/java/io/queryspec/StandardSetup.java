package io.queryspec;

/** Holds the standard setup, so that it is built on first use. */
final class StandardSetup {
    static final QuerySetup INSTANCE = QuerySetup.builder().build();

    private StandardSetup() {}
}
