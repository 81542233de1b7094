package io.queryspec.store.api;

import io.queryspec.jaxrs.Queryable;
import io.queryspec.store.model.Album;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("document/albums")
@RequestScoped
@Queryable(settings = "style=document")
public class DocumentAlbums extends Catalogue<Album> {
    public DocumentAlbums() {
        super(Album.class);
    }
}
