package io.queryspec.jpa.model.library;

import io.queryspec.annotation.Selectable;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

@Entity(name = "Topic")
public class Topic {
    @Id
    public UUID id;

    public String label;

    @JsonbTransient
    @Selectable
    @ManyToMany(mappedBy = "topics")
    public List<Book> books = new ArrayList<>();
}
