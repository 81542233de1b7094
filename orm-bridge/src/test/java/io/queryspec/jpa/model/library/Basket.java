package io.queryspec.jpa.model.library;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import java.util.ArrayList;
import java.util.List;

/** Has property access, and properties named like the language's own. */
@Entity(name = "Basket")
public class Basket {
    private int number;
    private String kind;
    private int pieces;
    private List<Book> contents = new ArrayList<>();

    @Id
    public int getId() {
        return number;
    }

    public void setId(int id) {
        number = id;
    }

    @Column(name = "kind")
    public String getType() {
        return kind;
    }

    public void setType(String type) {
        kind = type;
    }

    @Column(name = "pieces")
    public int getCount() {
        return pieces;
    }

    public void setCount(int count) {
        pieces = count;
    }

    @ManyToMany
    public List<Book> getItems() {
        return contents;
    }

    public void setItems(List<Book> items) {
        contents = items;
    }
}
