package io.queryspec.quarkus;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

@Entity
public class Book extends PanacheEntity {
    public String title;
    public int published;

    @ManyToOne(fetch = FetchType.LAZY)
    public Author author;
}
