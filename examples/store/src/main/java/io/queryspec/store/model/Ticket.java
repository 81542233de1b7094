package io.queryspec.store.model;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Entity
public class Ticket extends Product {
    private String venue;

    @Column(name = "event_day")
    private LocalDate day;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Artist artist;

    public String getVenue() {
        return venue;
    }

    public LocalDate getDay() {
        return day;
    }

    public @Nullable Artist getArtist() {
        return artist;
    }
}
