package io.queryspec.quarkus;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.Entity;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Author extends PanacheEntity {
    public String name;

    @VisibleTo("admin")
    public String email;

    @OneToMany(mappedBy = "author")
    public List<Book> books = new ArrayList<>();
}
