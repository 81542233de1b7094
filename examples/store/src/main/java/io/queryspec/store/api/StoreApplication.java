package io.queryspec.store.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;

@ApplicationPath("api")
public class StoreApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(
                Artists.class,
                Albums.class,
                Tracks.class,
                Genres.class,
                Playlists.class,
                Employees.class,
                Customers.class,
                Invoices.class,
                Summaries.class,
                Comments.class,
                Products.class,
                Favorites.class,
                Root.class,
                DocumentAlbums.class,
                GridTracks.class,
                RecordAlbums.class,
                DemoAccounts.class);
    }
}
