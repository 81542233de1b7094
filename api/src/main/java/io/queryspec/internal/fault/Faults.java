package io.queryspec.internal.fault;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/** Collects the faults of one request, so that a client learns of them all at once. */
public final class Faults {
    private static final int MOST = 50;
    private static final int LONGEST_QUOTE = 100;

    private final Set<Fault> faults = new LinkedHashSet<>();

    public static QueryException syntax(String parameter, String message) {
        return new QueryException(Fault.Code.SYNTAX, parameter, message);
    }

    public static QueryException syntax(String parameter, String message, int position) {
        String placed = message + " (at position " + position + ")";
        return new QueryException(List.of(new Fault(Fault.Code.SYNTAX, parameter, placed, OptionalInt.of(position))));
    }

    public static QueryException badValue(String parameter, String message) {
        return new QueryException(Fault.Code.BAD_VALUE, parameter, message);
    }

    public static QueryException unsupported(String parameter, String message) {
        return new QueryException(Fault.Code.UNSUPPORTED, parameter, message);
    }

    public static QueryException conflict(String parameter, String message) {
        return new QueryException(Fault.Code.CONFLICT, parameter, message);
    }

    /** The same words for an object that is missing and for one that is denied. */
    public static QueryException notFound() {
        return new QueryException(Fault.Code.NOT_FOUND, "", "There is no such object.");
    }

    /** A client's text for a message: in quotes, short, and on one line. */
    public static String quote(String text) {
        return "'" + clip(text) + "'";
    }

    /** Text that can stand in a message or a log: short, and on one line. */
    public static String clip(String text) {
        StringBuilder clipped = new StringBuilder();
        text.codePoints()
                .limit(LONGEST_QUOTE)
                .forEach(c -> clipped.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return clipped.length() < text.length() ? clipped + "…" : clipped.toString();
    }

    /** Notes the faults of one part. Past a limit, or with many faults, nothing more is worth reading. */
    public void add(QueryException e) {
        for (Fault fault : e.faults()) {
            faults.add(new Fault(fault.code(), clip(fault.path()), fault.message(), fault.position()));
        }
        if (e.code() == Fault.Code.LIMIT_EXCEEDED || faults.size() >= MOST) {
            throwIfAny();
        }
    }

    /** Runs one part, and notes its faults. */
    public void attempt(Runnable part) {
        try {
            part.run();
        } catch (QueryException e) {
            add(e);
        }
    }

    /** The value of one part; if it has faults, they are noted and the fallback stands in for it. */
    public <T> T attempt(Supplier<T> part, T fallback) {
        try {
            return part.get();
        } catch (QueryException e) {
            add(e);
            return fallback;
        }
    }

    public void throwIfAny() {
        if (!faults.isEmpty()) {
            throw new QueryException(List.copyOf(faults));
        }
    }

    /** A page ends on a sort value that would make the next one skip or repeat objects. */
    public static QueryException inexactCursor(String parameter) {
        return unsupported(
                parameter,
                "This page ends on a sort value that no cursor can hold exactly. Sort by another property, or page with skip.");
    }
}
