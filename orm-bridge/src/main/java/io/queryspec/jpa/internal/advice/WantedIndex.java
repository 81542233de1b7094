package io.queryspec.jpa.internal.advice;

import static java.util.stream.Collectors.joining;

import io.queryspec.internal.plan.Ordering;
import io.queryspec.jpa.internal.vendor.Indexes;
import io.queryspec.jpa.internal.vendor.Mappings;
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

        Indexes.Part part() {
            return Indexes.Part.of(column, descending(), needsNullsLast());
        }

        String spelling() {
            return column + (descending() ? " desc" : "") + (needsNullsLast() ? " nulls last" : "");
        }
    }

    static WantedIndex toFind(String table, String column) {
        return new WantedIndex(table, "(" + column + ")", index -> index.startsWithOneOf(List.of(column)));
    }

    /** For the rows of each owner. */
    static WantedIndex toFollow(Mappings.Link link) {
        return new WantedIndex(
                link.table(), "(" + String.join(", ", link.columns()) + ")", index -> index.leadsBy(link.columns()));
    }

    /** The last key only breaks ties, so an index that lacks it will do, unless it is the only one. */
    static WantedIndex toSort(String table, List<String> given, List<Sorted> order) {
        List<Indexes.Part> parts = order.stream()
                .limit(Math.max(1, order.size() - 1))
                .map(Sorted::part)
                .toList();
        return new WantedIndex(
                table,
                Stream.concat(given.stream(), order.stream().map(Sorted::spelling))
                        .collect(joining(", ", "(", ")")),
                index -> index.serves(given, parts));
    }

    /** One of PostgreSQL's on an expression. {@code classes} is a pattern for the operator classes that will do. */
    static WantedIndex onExpression(String table, String expression, String format, String classes) {
        return new WantedIndex(
                table,
                format.formatted(expression),
                index -> index.startsWithOneOf(List.of(expression))
                        && Pattern.compile(classes).matcher(index.definition()).find());
    }

    /** The statements that create it on its table or on one that inherits from that; none if it has one that will do. */
    List<String> creation(Indexes.Table on) {
        if (on.has(servedBy)) {
            return List.of();
        }
        String name = (on.name().substring(on.name().lastIndexOf('.') + 1) + " " + spelling)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\W+", " ")
                .strip()
                .replace(' ', '_');
        // PostgreSQL gives the same name to an index of another kind on these columns.
        boolean taken = on.has(other -> other.definition().contains(" " + name + "_idx ON "));
        String fitting = name.length() <= LONGEST_NAME && !taken
                ? name + "_idx"
                : name.substring(0, Math.min(name.length(), LONGEST_NAME)) + "_" + Integer.toHexString(name.hashCode());
        String index = "create index " + fitting + " on " + on.name() + " " + spelling;
        return spelling.contains("gin_trgm_ops")
                ? List.of("create extension if not exists pg_trgm", index)
                : List.of(index);
    }
}
