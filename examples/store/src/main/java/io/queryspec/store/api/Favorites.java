package io.queryspec.store.api;

import io.queryspec.store.model.Favorite;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("favorites")
@RequestScoped
public class Favorites extends Catalogue<Favorite> {
    public Favorites() {
        super(Favorite.class);
    }
}
