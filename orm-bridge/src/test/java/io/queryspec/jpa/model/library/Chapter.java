package io.queryspec.jpa.model.library;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

@Entity(name = "Chapter")
public class Chapter extends Numbered {
    public String heading;

    @ManyToOne(fetch = FetchType.LAZY)
    public Moment written;
}
