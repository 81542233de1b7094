package io.queryspec.internal.settings;

import io.queryspec.Caller;

/** Who may use one of the developer's tools. */
@FunctionalInterface
public interface Audience {
    boolean includes(Caller caller);

    static Audience read(String text) {
        if (text.equals("off") || text.equals("on")) {
            return caller -> text.equals("on");
        }
        if (!text.matches("role:.+")) {
            throw new IllegalArgumentException("expected off, on or role:NAME");
        }
        return caller -> caller.hasRole(text.substring("role:".length()));
    }
}
