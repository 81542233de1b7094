package io.queryspec.store.api;

import io.queryspec.store.model.Playlist;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("playlists")
@RequestScoped
public class Playlists extends Catalogue<Playlist> {
    public Playlists() {
        super(Playlist.class);
    }
}
