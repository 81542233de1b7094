package io.queryspec.store.api;

import io.queryspec.jaxrs.Queryable;
import io.queryspec.store.model.Track;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

/** Allows {@code limit=*}, and streams such an export. */
@Path("tracks")
@RequestScoped
@Queryable(settings = "max-limit=*")
public class Tracks extends Catalogue<Track> {
    public Tracks() {
        super(Track.class);
    }
}
