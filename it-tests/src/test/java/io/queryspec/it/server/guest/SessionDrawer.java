package io.queryspec.it.server.guest;

import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;

/** A sub-resource that is the server's wrapper around a session bean. */
@Local
public interface SessionDrawer {
    @GET
    @Produces("application/json")
    List<Desks.Memo> list();

    @Path("cabinet")
    @RequestScoped
    class Cabinet {
        @EJB
        SessionDrawer drawer;

        @Path("drawer")
        public SessionDrawer drawer() {
            return drawer;
        }
    }
}
