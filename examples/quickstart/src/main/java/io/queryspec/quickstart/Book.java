package io.queryspec.quickstart;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Book {
    @Id
    private int id;

    private String title;

    private int published;

    @ManyToOne(fetch = FetchType.LAZY)
    private Author author;

    public int getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public int getPublished() {
        return published;
    }

    public Author getAuthor() {
        return author;
    }
}
