package io.queryspec.it.server.legacy;

import jakarta.enterprise.context.RequestScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The API's reading from its database. */
@Path("plain-stock")
@RequestScoped
@Produces({"application/json", "application/xml"})
@Transactional
public class Stock {
    @PersistenceContext
    EntityManager em;

    @POST
    public void fill() {
        List<Product> products = Product.samples();
        em.persist(products.get(0).maker);
        products.forEach(em::persist);
    }

    @GET
    public List<Product> all() {
        return em.createQuery("select p from Product p order by p.productName", Product.class)
                .getResultList();
    }

    @GET
    @Path("paged")
    public List<Product> paged(@QueryParam("page") int page) {
        return new ArrayList<>(all().subList(page * 20, page * 20 + 20));
    }

    @GET
    @Path("{id}")
    public Product one(@PathParam("id") int id) {
        return Optional.ofNullable(em.find(Product.class, id)).orElseThrow(NotFoundException::new);
    }
}
