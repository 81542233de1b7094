package io.queryspec.store.standalone;

import java.io.IOException;
import org.glassfish.grizzly.http.server.HttpHandler;
import org.glassfish.grizzly.http.server.Request;
import org.glassfish.grizzly.http.server.Response;

/** Leads to the explorer, as {@code index.html} does in the WAR. */
final class FrontPage extends HttpHandler {
    @Override
    public void service(Request request, Response response) throws IOException {
        if (request.getRequestURI().equals("/")) {
            response.sendRedirect("/api/_explorer");
        } else {
            response.sendError(404);
        }
    }
}
