package io.queryspec.it.server.legacy;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import jakarta.enterprise.context.RequestScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** The same API once it has opted in. */
public final class OptedIn {
    private OptedIn() {}

    @Path("opted")
    @RequestScoped
    @Produces("application/json")
    @Queryable(settings = "style=existing")
    public static class ExistingShop extends Shop {}

    @Path("standard")
    @RequestScoped
    @Produces("application/json")
    @Queryable
    public static class StandardShop extends Shop {}

    @Path("opted-stock")
    @RequestScoped
    @Produces({"application/json", "application/xml"})
    @Transactional
    @Queryable(settings = "style=existing")
    public static class QueriedStock {
        @PersistenceContext
        EntityManager em;

        @GET
        public Result<List<Product>> all(@Context QuerySpec query) {
            return JpaQuery.of(em, Product.class).defaultSort("productName").list(query);
        }

        @GET
        @Path("paged")
        public Result<List<Product>> paged(@QueryParam("page") int page, @Context QuerySpec query) {
            return all(query.toBuilder().skip(page * 20).limit(20).build());
        }

        @GET
        @Path("{id}")
        public Result<Product> one(@PathParam("id") int id, @Context QuerySpec query) {
            return JpaQuery.of(em, Product.class).find(id, query);
        }
    }

    /** It allows all, so that the library must write what the server would. */
    @Path("written")
    @RequestScoped
    @Produces("application/json")
    @Queryable(settings = "style=existing", allow = "*,maker(*)")
    public static class Written {
        @PersistenceContext
        EntityManager em;

        @GET
        public List<Product> all() {
            return Product.samples();
        }

        @GET
        @Path("stock")
        @Transactional
        public Result<List<Product>> stock(@Context QuerySpec query) {
            return JpaQuery.of(em, Product.class).defaultSort("productName").list(query);
        }
    }
}
