package io.queryspec.store.api;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.store.model.InvoiceLine;

@ViewOf(InvoiceLine.class)
public record LineSummary(
        int id,
        int quantity,
        @From("track.name") String trackName,
        @From("track.genre.name") String genre) {}
