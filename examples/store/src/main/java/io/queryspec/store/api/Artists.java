package io.queryspec.store.api;

import io.queryspec.store.model.Artist;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("artists")
@RequestScoped
public class Artists extends Catalogue<Artist> {
    public Artists() {
        super(Artist.class);
    }
}
