package io.queryspec.store.api;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.store.model.Invoice;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** Invoices as records that are no entities. */
@Path("summaries")
@RequestScoped
public class Summaries {
    @Inject
    EntityManager em;

    @GET
    public Result<List<InvoiceSummary>> list(@Context QuerySpec query) {
        return JpaQuery.of(em, Invoice.class).as(InvoiceSummary.class).list(query);
    }

    @GET
    @Path("{id}")
    public Result<InvoiceSummary> one(@PathParam("id") int id, @Context QuerySpec query) {
        return JpaQuery.of(em, Invoice.class).as(InvoiceSummary.class).find(id, query);
    }
}
