package io.queryspec.it.server.app;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.jaxrs.Queryable;
import jakarta.ejb.Stateless;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("stateless")
@Stateless
public class InEjb extends Injections {
    @GET
    @Path("refused")
    @Queryable
    public Pet refused() {
        throw new QueryException(Fault.Code.NOT_FOUND, "", "Not here.");
    }
}
