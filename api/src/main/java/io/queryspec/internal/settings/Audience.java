package io.queryspec.internal.settings;

import io.queryspec.Caller;

/** Who may use one of the developer's tools. */
@FunctionalInterface
public interface Audience {
    Audience NOBODY = caller -> false;

    boolean includes(Caller caller);

    default boolean isNobody() {
        return equals(NOBODY);
    }

    static Audience read(String text) {
        if (text.equals("off") || text.equals("on")) {
            return text.equals("on") ? caller -> true : NOBODY;
        }
        if (!text.matches("role:.+")) {
            throw new IllegalArgumentException("expected off, on or role:NAME");
        }
        return caller -> caller.hasRole(text.substring("role:".length()));
    }
}
