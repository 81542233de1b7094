package io.queryspec.internal.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The statements of one request, kept for those who ask how it was answered. */
public final class Trace {
    public record Statement(String text, int rows, long nanos) {}

    /** What is kept of each statement. */
    public enum Detail {
        TIME,
        /** Its SQL too, which costs extra work. */
        TEXT
    }

    private static final int MOST_KEPT = 1_000;

    private final Detail detail;
    private final List<Statement> statements = new ArrayList<>();
    private final Set<String> indexes = new LinkedHashSet<>();

    public Trace(Detail detail) {
        this.detail = detail;
    }

    public static String millis(long nanos) {
        return BigDecimal.valueOf(nanos / 10_000, 2).toPlainString();
    }

    public boolean wantsText() {
        return detail == Detail.TEXT;
    }

    public synchronized void add(Statement statement) {
        if (statements.size() < MOST_KEPT) {
            statements.add(statement);
        }
    }

    public synchronized List<Statement> statements() {
        return List.copyOf(statements);
    }

    /** Notes the statements that would create the indexes that one of its own lacked. */
    public synchronized void lacked(List<String> creations) {
        indexes.addAll(creations);
    }

    public synchronized List<String> lackedIndexes() {
        return List.copyOf(indexes);
    }
}
