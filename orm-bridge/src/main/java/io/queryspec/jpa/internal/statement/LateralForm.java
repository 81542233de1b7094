package io.queryspec.jpa.internal.statement;

import io.queryspec.SortKey.Direction;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.jpa.internal.vendor.Joins;

/** How a {@code LateralJoin} reads one owner's page. */
public sealed interface LateralForm {
    /** Whether its rows start with a column that the statement does not have. */
    default boolean addsColumn() {
        return true;
    }

    /** How the elements' reference is compared with their owner's id. */
    enum Tie {
        VALUE,
        /** PostgreSQL takes it for narrow. Of a table with few owners, it would otherwise scan all for each, to sort or to search. */
        RANGE
    }

    /** By the provider's own join from the owner to the list. */
    record FromOwner() implements LateralForm {}

    /**
     * From the table of the elements alone.
     *
     * @param scan the direction of the reference in the index that has the order, if one does
     */
    record FromElements(Joins.BackReference reference, Direction scan, Tie tie) implements LateralForm {
        @Override
        public boolean addsColumn() {
            return false;
        }
    }

    /**
     * Along an index on two columns of a table, with the provider's own join run for each value that the second has for
     * the owner. The index only proposes: which rows the list has is for that join to say.
     *
     * @param owner the column that has the owner's id
     * @param scan the direction of that column in the index
     * @param key the key of the statement's order that {@code column} has, which is never null
     */
    record Stepwise(String table, String owner, Direction scan, String column, Ordering.Key key)
            implements LateralForm {}
}
