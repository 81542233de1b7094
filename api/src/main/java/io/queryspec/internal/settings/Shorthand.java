package io.queryspec.internal.settings;

import java.util.Locale;

/** The parameters that front ends send in place of the language's own. They yield to every other use of their names. */
public enum Shorthand {
    PAGE("page"),
    PAGE_SIZE("pageSize,perPage,per_page"),
    SORT_DIR("sortDir");

    private final String defaultNames;

    Shorthand(String defaultNames) {
        this.defaultNames = defaultNames;
    }

    String defaultNames() {
        return defaultNames;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
