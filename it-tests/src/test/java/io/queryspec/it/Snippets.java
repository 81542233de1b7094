package io.queryspec.it;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.SortKey;
import io.queryspec.Window;
import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaSource;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.store.model.Album;
import io.queryspec.store.model.Comment;
import io.queryspec.store.model.Customer;
import io.queryspec.store.model.Employee;
import io.queryspec.store.model.Invoice;
import io.queryspec.store.model.Track;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** The manual's Java that no example has, so that the compiler checks it. */
final class Snippets {
    private Snippets() {}

    static class Albums {
        EntityManager em;
        Index index;

        @GET
        public Result<List<Album>> list(@Context QuerySpec query) {
            return JpaQuery.of(em, Album.class).list(query);
        }

        @GET
        @Queryable(settings = "style=existing")
        public Result<List<Album>> albums(@Context QuerySpec query) {
            return JpaQuery.of(em, Album.class).defaultSort("title").list(query);
        }

        @GET
        @Path("paged")
        @Queryable(settings = "style=existing")
        public Result<List<Album>> paged(@QueryParam("page") @DefaultValue("0") int page, @Context QuerySpec query) {
            QuerySpec paged = query.options("").limit().isPresent()
                    ? query
                    : query.toBuilder().skip(page * 20).limit(20).build();
            return JpaQuery.of(em, Album.class).defaultSort("title").list(paged);
        }

        @GET
        @Queryable(allow = "title,artist(name),tracks(*,!bytes)")
        public Result<List<Album>> catalogue(@Context QuerySpec query) {
            return JpaQuery.of(em, Album.class).list(query);
        }

        @GET
        public Page<Album> search(@Context QuerySpec query) {
            Condition condition = query.search().and(query.rowCondition(Album.class));
            Hits hits = index.find(condition, query.sort(), query.window(), query.selects("artist.name"));
            return Page.of(hits.albums(), hits.total()).withRowRulesApplied();
        }

        Condition withAnonymousLoveSong() {
            return Condition.some("tracks", Condition.contains("name", "love").and(Condition.isNull("composer")));
        }

        Result<List<Album>> byArtist(int artistId, QuerySpec query) {
            return JpaQuery.of(em, Album.class)
                    .where(Condition.equal("artist", artistId))
                    .where((album, criteria, cb) -> cb.isNotEmpty(album.get("tracks")))
                    .list(query);
        }
    }

    static class BeforeAdopting {
        EntityManager em;

        @GET
        @Queryable(settings = "style=existing")
        public List<Album> albums() {
            return em.createQuery("select a from Album a order by a.title", Album.class)
                    .getResultList();
        }
    }

    interface Index {
        Hits find(Condition condition, List<SortKey> sort, Window window, boolean withArtist);
    }

    record Hits(List<Album> albums, long total) {}

    @ApplicationScoped
    static class Configuration {
        @Produces
        QuerySetup setup() {
            return QuerySetup.builder()
                    .set("max-limit", "500")
                    .visibleTo(Employee.class, "hireDate", "admin")
                    .alias(Album.class, "artistName", "artist.name")
                    .with(RowRule.of(Comment.class, caller -> Condition.equal("approved", true)))
                    .build();
        }
    }

    @ApplicationScoped
    public static class ApprovedComments implements RowRule {
        @Override
        public Class<?> type() {
            return Comment.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return caller.hasRole("admin") ? Condition.always() : Condition.equal("approved", true);
        }
    }

    @ApplicationScoped
    public static class OwnCustomers implements RowRule {
        @Inject
        JsonWebToken token;

        @Override
        public Class<?> type() {
            return Customer.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return token.<String>claim("company")
                    .map(company -> Condition.equal("company", company))
                    .orElse(Condition.never());
        }
    }

    @ApplicationScoped
    public static class TenantManagers implements JpaSource {
        @Inject
        EntityManagerFactory factory;

        @Override
        public Supplier<Loan> forRequest(Caller caller) {
            String role = caller.name().orElse("anonymous");
            return () -> {
                EntityManager em = factory.createEntityManager();
                em.getTransaction().begin();
                em.createNativeQuery("select set_config('role', ?1, true)")
                        .setParameter(1, role)
                        .getSingleResult();
                return new Loan(em, () -> {
                    em.getTransaction().rollback();
                    em.close();
                });
            };
        }
    }

    @Provider
    public static class PrivateAnswers implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().putSingle("Cache-Control", "private, no-cache");
            response.getHeaders().add("Vary", "Authorization, Cookie, X-Tenant");
        }
    }

    static WebTarget client(Client client, String address, String userInput) {
        QuerySpec query = QuerySpec.builder()
                .fields("title,tracks(name)")
                .search(Condition.contains("title", userInput))
                .at("tracks")
                .limit(3)
                .build();
        WebTarget albums = client.target(address + "/albums?" + query.toQueryString());
        return albums;
    }

    @ViewOf(Invoice.class)
    public record Labelled(
            @From("customer.lastName") String customerName,
            @From("lines.count") int lineCount) {
        public String getLabel() {
            return customerName + ", " + lineCount + " lines";
        }
    }

    public record TrackDto(int id, String name, String album) {}

    static QuerySetup withView() {
        return QuerySetup.builder()
                .view(TrackDto.class, Track.class, Map.of("album", "album.title"))
                .build();
    }
}
