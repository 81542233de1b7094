package io.queryspec.jpa.internal.sql;

import io.queryspec.jpa.internal.vendor.Joins;

/** How a {@link LateralJoin} reads one owner's page. */
public sealed interface LateralForm {
    /** Whether its rows start with a column that the statement does not have. */
    default boolean addsColumn() {
        return true;
    }

    /** By the provider's own join from the owner to the list. */
    record FromOwner() implements LateralForm {}

    /** From the table of the elements alone. */
    record FromElements(Joins.BackReference reference, Sorter sorter) implements LateralForm {
        @Override
        public boolean addsColumn() {
            return false;
        }
    }

    /** What puts one owner's rows in order. */
    enum Sorter {
        INDEX,
        /** A sort of all its rows. */
        DATABASE
    }
}
