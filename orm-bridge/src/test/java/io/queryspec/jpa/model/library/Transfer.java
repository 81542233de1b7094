package io.queryspec.jpa.model.library;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

@Entity(name = "Transfer")
public class Transfer extends Payment {
    @Column(name = "transfer_reference")
    public String reference;

    @ManyToOne(fetch = FetchType.LAZY)
    public Payment corrects;
}
