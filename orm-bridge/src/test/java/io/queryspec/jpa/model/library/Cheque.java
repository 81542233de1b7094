package io.queryspec.jpa.model.library;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

@Entity(name = "Cheque")
public class Cheque extends Payment {
    @Column(name = "cheque_reference")
    public String reference;

    @ManyToOne(fetch = FetchType.LAZY)
    public Book advanceFor;
}
