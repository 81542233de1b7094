package io.queryspec.store.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

@Entity
public class Favorite {
    @Id
    private int id;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Product relative;

    public int getId() {
        return id;
    }

    public @Nullable Product getRelative() {
        return relative;
    }
}
