package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.access.Rights;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A body that has been made with the rights of one request. RESTEasy puts it into the application's own {@code Response}, which
 * that may give to a second request.
 */
record CallersBody(BodyWriter.Body body, Rights rights) implements BodyWriter.Body {
    /** It must reach the server, which then answers with a response of its own. To change the shared one would change both answers. */
    static final class Shared extends WebApplicationException {
        private static final long serialVersionUID = 1;

        private Shared() {
            super(Problem.ofStatus(Response.Status.INTERNAL_SERVER_ERROR).response());
        }
    }

    void into(ContainerResponseContext response, MediaType type) {
        // They are the one part of a Response that a filter is given as it is.
        synchronized (response.getHeaders()) {
            refuseAnothers(response, rights);
            BodyWriter.replace(response, this, type);
        }
    }

    static void refuseAnothers(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getEntity() instanceof CallersBody) {
            refuseAnothers(
                    response,
                    EndpointCall.settled(request)
                            .map(query -> query.exchange().policy().rights())
                            .orElse(null));
        }
    }

    @SuppressWarnings("ReferenceEquality") // two requests of one caller may ask for different things
    private static void refuseAnothers(ContainerResponseContext response, @Nullable Rights own) {
        if (response.getEntity() instanceof CallersBody made && made.rights != own) {
            Shared refusal = new Shared();
            System.getLogger("io.queryspec")
                    .log(
                            System.Logger.Level.ERROR,
                            "A Response has served another request, and holds that caller's answer."
                                    + " Share the objects, and build a Response or a WebApplicationException for each request.",
                            refusal);
            throw refusal;
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        body.writeTo(out);
    }
}
