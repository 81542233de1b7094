package io.queryspec.store.api;

import io.queryspec.jaxrs.Queryable;
import io.queryspec.store.model.Album;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("record/albums")
@RequestScoped
@Queryable(settings = "style=record")
public class RecordAlbums extends Catalogue<Album> {
    public RecordAlbums() {
        super(Album.class);
    }
}
