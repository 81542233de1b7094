package org.jboss.as.quickstarts.queryspec;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** The WAR of that EAR. */
@Path("members")
@RequestScoped
@Produces("application/json")
public class Club {
    @ApplicationScoped
    public static class Setups {
        @jakarta.enterprise.inject.Produces
        QuerySetup setup() {
            return QuerySetup.builder()
                    .set("envelope", "none")
                    .with(RowRule.of(Members.Member.class, caller -> Condition.equal("listed", true)))
                    .build();
        }
    }

    @Inject
    Members members;

    @Inject
    QuerySpec injected;

    @POST
    public void fill() {
        members.fill();
    }

    @GET
    public Result<List<Members.Member>> list(@Context QuerySpec query) {
        return members.list(query);
    }

    @GET
    @Path("injected")
    public Result<List<Members.Member>> injected() {
        return members.list(injected);
    }

    @GET
    @Path("{id}")
    @Queryable
    public Members.Member one(@PathParam("id") int id) {
        return members.find(id);
    }
}
