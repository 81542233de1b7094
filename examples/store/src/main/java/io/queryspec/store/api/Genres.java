package io.queryspec.store.api;

import io.queryspec.store.model.Genre;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("genres")
@RequestScoped
public class Genres extends Catalogue<Genre> {
    public Genres() {
        super(Genre.class);
    }
}
