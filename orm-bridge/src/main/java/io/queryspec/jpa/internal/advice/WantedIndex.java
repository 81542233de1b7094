package io.queryspec.jpa.internal.advice;

import static java.util.stream.Collectors.joining;

import io.queryspec.internal.plan.Ordering;
import io.queryspec.jpa.internal.vendor.Indexes;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An index that would serve a statement.
 *
 * @param spelling what follows the table's name where it is created
 * @param servedBy whether an index that exists will do
 */
record WantedIndex(String table, String spelling, java.util.function.Predicate<Indexes.Index> servedBy) {
    /** MariaDB takes 64 characters, and PostgreSQL 63. */
    private static final int LONGEST_NAME = 54;

    /** A column or an expression of an order. {@code nullable} is of no account where it ascends. */
    record Sorted(String column, Ordering.Key key, boolean nullable) {
        /** As the order is declared, from whichever end it is read. */
        boolean descending() {
            return key.descends() != key.reversed();
        }

        boolean needsNullsLast() {
            return descending() && nullable;
        }

        String spelling() {
            return column + (descending() ? " desc" : "") + (needsNullsLast() ? " nulls last" : "");
        }
    }

    static WantedIndex toFind(String table, List<String> columns) {
        return new WantedIndex(table, "(" + String.join(", ", columns) + ")", index -> index.startsWithOneOf(columns));
    }

    /** The last key only breaks ties, so an index that lacks it will do, unless it is the only one. */
    static WantedIndex toSort(String table, List<String> given, List<Sorted> order) {
        List<Sorted> needed = order.subList(0, Math.max(1, order.size() - 1));
        List<Indexes.Part> parts = needed.stream()
                .map(sorted -> Indexes.Part.of(sorted.column(), sorted.descending()))
                .toList();
        boolean nullsLast = needed.stream().anyMatch(Sorted::needsNullsLast);
        return new WantedIndex(
                table,
                Stream.concat(given.stream(), order.stream().map(Sorted::spelling))
                        .collect(joining(", ", "(", ")")),
                index -> index.serves(given, parts) && index.definition().contains("DESC NULLS LAST") == nullsLast);
    }

    /** One of PostgreSQL's on an expression. {@code classes} is a pattern for the operator classes that will do. */
    static WantedIndex onExpression(String table, String expression, String format, String classes) {
        return new WantedIndex(
                table,
                format.formatted(expression),
                index -> index.startsWithOneOf(List.of(expression))
                        && Pattern.compile(classes).matcher(index.definition()).find());
    }

    /** The statements that create it. */
    List<String> creation() {
        String name = (table.substring(table.lastIndexOf('.') + 1) + " " + spelling)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\W+", " ")
                .strip()
                .replace(' ', '_');
        String fitting = name.length() <= LONGEST_NAME
                ? name + "_idx"
                : name.substring(0, LONGEST_NAME) + "_" + Integer.toHexString(name.hashCode());
        String index = "create index " + fitting + " on " + table + " " + spelling;
        return spelling.contains("gin_trgm_ops")
                ? List.of("create extension if not exists pg_trgm", index)
                : List.of(index);
    }
}
