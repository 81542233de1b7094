package io.queryspec.store.api;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.DataRoot;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.store.model.Album;
import io.queryspec.store.model.Artist;
import io.queryspec.store.model.Comment;
import io.queryspec.store.model.Customer;
import io.queryspec.store.model.Employee;
import io.queryspec.store.model.Favorite;
import io.queryspec.store.model.Genre;
import io.queryspec.store.model.Invoice;
import io.queryspec.store.model.Playlist;
import io.queryspec.store.model.Product;
import io.queryspec.store.model.Track;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** Several lists in one request: {@code /root?fields=genres(name),artists(count)}. */
@Path("root")
@RequestScoped
public class Root {
    @DataRoot
    public record Store(
            List<Artist> artists,
            List<Album> albums,
            List<Track> tracks,
            List<Genre> genres,
            List<Playlist> playlists,
            List<Employee> employees,
            List<Customer> customers,
            List<Invoice> invoices,
            List<Comment> comments,
            List<Product> products,
            List<Favorite> favorites) {}

    @Inject
    EntityManager em;

    @GET
    public Result<Store> all(@Context QuerySpec query) {
        return JpaQuery.root(em, Store.class, query);
    }
}
