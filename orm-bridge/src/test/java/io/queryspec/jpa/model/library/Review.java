package io.queryspec.jpa.model.library;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;

@Entity(name = "Review")
public class Review {
    @EmbeddedId
    public ReviewId id;

    public Integer stars;

    @JsonbTransient
    public boolean withheld;

    @MapsId("isbn")
    @ManyToOne(fetch = FetchType.LAZY)
    public Book book;
}
