package io.queryspec.jpa.model.library;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;

@Entity(name = "Payment")
public abstract class Payment extends Numbered {
    public long amount;

    @ManyToOne
    public Author payee;

    private String batch = "7";

    public Integer getBatch() {
        return Integer.valueOf(batch);
    }
}
