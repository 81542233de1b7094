package io.queryspec.jpa.model.library;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;

@Entity(name = "Passport")
public class Passport {
    @Id
    public Long id;

    public String serial;

    @MapsId
    @OneToOne(fetch = FetchType.LAZY)
    public Author holder;
}
