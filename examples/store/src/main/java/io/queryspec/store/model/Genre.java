package io.queryspec.store.model;

import io.queryspec.annotation.Translated;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Its title is translated: clients choose with {@code lang} or {@code Accept-Language}. */
@Entity
public class Genre {
    @Id
    private int id;

    private String name;

    @Translated
    @ElementCollection
    @MapKeyColumn(name = "lang")
    private Map<String, String> title = new HashMap<>();

    @OneToMany(mappedBy = "genre")
    private List<Track> tracks = new ArrayList<>();

    public int getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public Map<String, String> getTitle() {
        return title;
    }

    public List<Track> getTracks() {
        return tracks;
    }
}
