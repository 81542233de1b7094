package io.queryspec.store.api;

import io.queryspec.jaxrs.Queryable;
import io.queryspec.store.model.Track;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("grid/tracks")
@RequestScoped
@Queryable(settings = "style=grid")
public class GridTracks extends Catalogue<Track> {
    public GridTracks() {
        super(Track.class);
    }
}
