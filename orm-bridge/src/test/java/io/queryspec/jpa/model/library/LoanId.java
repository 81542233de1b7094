package io.queryspec.jpa.model.library;

import java.io.Serializable;
import java.util.Objects;

public class LoanId implements Serializable {
    public String branch;
    public int ticket;

    @Override
    public boolean equals(Object other) {
        return other instanceof LoanId id && id.branch.equals(branch) && id.ticket == ticket;
    }

    @Override
    public int hashCode() {
        return Objects.hash(branch, ticket);
    }
}
