package io.queryspec.store.model;

import io.queryspec.Condition;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SearchFunction;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has two virtual names: an alias for a path, and a search over two properties. */
@Entity
@Table(
        indexes = {
            @Index(name = "longest_of_album", columnList = "album_id, milliseconds DESC, id"),
            @Index(columnList = "album_id, id"),
            @Index(columnList = "genre_id"),
            @Index(columnList = "name, id"),
            @Index(columnList = "milliseconds, id")
        })
@PathAlias(name = "artistName", path = "album.artist.name")
public class Track {
    @Id
    private int id;

    @Column(nullable = false)
    private String name;

    private @Nullable String composer;

    @Column(nullable = false)
    private int milliseconds;

    private int bytes;

    @JsonbProperty("price")
    @Column(nullable = false, precision = 10, scale = 2)
    private BigDecimal unitPrice;

    @ManyToOne(fetch = FetchType.LAZY)
    private Album album;

    @ManyToOne(fetch = FetchType.LAZY)
    private Genre genre;

    @ManyToOne(fetch = FetchType.LAZY)
    private MediaType mediaType;

    @ManyToMany(mappedBy = "tracks")
    private List<Playlist> playlists = new ArrayList<>();

    public int getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public @Nullable String getComposer() {
        return composer;
    }

    public int getMilliseconds() {
        return milliseconds;
    }

    public int getBytes() {
        return bytes;
    }

    public BigDecimal getUnitPrice() {
        return unitPrice;
    }

    public Album getAlbum() {
        return album;
    }

    public Genre getGenre() {
        return genre;
    }

    public MediaType getMediaType() {
        return mediaType;
    }

    public List<Playlist> getPlaylists() {
        return playlists;
    }

    @SearchFunction("q")
    static Condition nameOrComposer(String text) {
        return Condition.contains("name", text).or(Condition.contains("composer", text));
    }
}
