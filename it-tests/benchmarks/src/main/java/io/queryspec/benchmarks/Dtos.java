package io.queryspec.benchmarks;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.List;

/** What the peers that end in Yasson give it to write. */
public final class Dtos {
    static final Jsonb YASSON = JsonbBuilder.create();

    private Dtos() {}

    public record Named(int id, String name) {}

    public record AlbumOfTrack(int id, String title, Named artist) {}

    public record TrackWithAlbum(int id, String name, BigDecimal price, AlbumOfTrack album) {}

    public record TrackOfAlbum(int id, String name, Named genre) {}

    public record AlbumWithTracks(int id, String title, List<TrackOfAlbum> tracks) {}

    static byte[] json(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(8192);
        YASSON.toJson(value, bytes);
        return bytes.toByteArray();
    }
}
