package io.queryspec.internal.model;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Who may do what with a property.
 *
 * @param roles the caller needs one role out of each set
 */
public record Exposure(Presence presence, List<Set<String>> roles, boolean selectOnly) {
    public enum Presence {
        /** The mapper writes it. */
        WRITTEN,
        /** The mapper skips it, and the application offers it all the same. */
        OFFERED,
        /** Only the server's own conditions may name it. */
        HIDDEN
    }

    public boolean isVisible(Predicate<String> hasRole) {
        return presence != Presence.HIDDEN && admits(hasRole);
    }

    /** Whether the roles let a caller see it. */
    public boolean admits(Predicate<String> hasRole) {
        for (Set<String> alternatives : roles) {
            if (alternatives.stream().noneMatch(hasRole)) {
                return false;
            }
        }
        return true;
    }

    /** With all that another asks of a caller too. */
    Exposure and(Exposure other) {
        return new Exposure(
                presence,
                Stream.concat(roles.stream(), other.roles.stream()).distinct().toList(),
                selectOnly || other.selectOnly);
    }
}
