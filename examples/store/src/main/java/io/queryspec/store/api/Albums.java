package io.queryspec.store.api;

import io.queryspec.store.model.Album;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("albums")
@RequestScoped
public class Albums extends Catalogue<Album> {
    public Albums() {
        super(Album.class);
    }
}
