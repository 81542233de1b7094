package io.queryspec.store.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class MediaType {
    @Id
    private int id;

    private String name;

    public int getId() {
        return id;
    }

    public String getName() {
        return name;
    }
}
