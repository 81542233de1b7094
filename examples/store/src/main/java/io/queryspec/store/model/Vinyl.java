package io.queryspec.store.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

@Entity
public class Vinyl extends Product {
    private int rpm;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Album album;

    public int getRpm() {
        return rpm;
    }

    public @Nullable Album getAlbum() {
        return album;
    }
}
