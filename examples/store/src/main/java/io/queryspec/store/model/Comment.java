package io.queryspec.store.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** On an album, or in reply to another comment. */
@Entity
@Table(
        name = "remark",
        indexes = {@Index(columnList = "album_id"), @Index(columnList = "parent_id")})
public class Comment {
    @Id
    private int id;

    @Column(name = "body")
    private @Nullable String text;

    @Column(nullable = false)
    private LocalDateTime createdAt;

    @Enumerated(EnumType.STRING)
    private @Nullable Mood mood;

    private boolean approved;

    private @Nullable Integer stars;

    @Column(name = "public_id")
    private UUID uid;

    @ElementCollection
    @OrderBy
    private List<String> tags = new ArrayList<>();

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Album album;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Comment parent;

    @OrderBy("createdAt")
    @OneToMany(mappedBy = "parent", cascade = CascadeType.REMOVE)
    private List<Comment> children = new ArrayList<>();

    public int getId() {
        return id;
    }

    public @Nullable String getText() {
        return text;
    }

    public LocalDateTime getCreatedAt() {
        return createdAt;
    }

    public @Nullable Mood getMood() {
        return mood;
    }

    public boolean isApproved() {
        return approved;
    }

    public @Nullable Integer getStars() {
        return stars;
    }

    public UUID getUid() {
        return uid;
    }

    public List<String> getTags() {
        return tags;
    }

    public @Nullable Album getAlbum() {
        return album;
    }

    public @Nullable Comment getParent() {
        return parent;
    }

    public List<Comment> getChildren() {
        return children;
    }

    public enum Mood {
        ANGRY,
        CALM,
        HAPPY
    }

    public static Comment create(int id) {
        Comment comment = new Comment();
        comment.id = id;
        comment.uid = UUID.randomUUID();
        comment.createdAt = LocalDateTime.now(ZoneOffset.UTC).withNano(0);
        return comment;
    }

    public void write(String text, @Nullable Mood mood, @Nullable Integer stars, List<String> tags) {
        this.text = text;
        this.mood = mood;
        this.stars = stars;
        this.tags.clear();
        this.tags.addAll(tags);
    }

    public void setApproved(boolean approved) {
        this.approved = approved;
    }

    public void placeUnder(@Nullable Album album, @Nullable Comment parent) {
        this.album = album;
        this.parent = parent;
    }
}
