package io.queryspec.store.standalone;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.CDI;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.glassfish.grizzly.http.server.HttpHandler;
import org.glassfish.grizzly.http.server.Request;
import org.glassfish.grizzly.http.server.Response;

/**
 * Does for each request what a servlet container would. It opens CDI's request scope, and it escapes what browsers
 * leave unescaped in a query string, on which Jersey would fail before any filter runs.
 */
final class ContainerHandler extends HttpHandler {
    private static final Pattern UNESCAPED = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]");
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    private final HttpHandler jersey;

    ContainerHandler(HttpHandler jersey) {
        this.jersey = jersey;
    }

    @Override
    public void start() {
        jersey.start();
    }

    @Override
    public void service(Request request, Response response) throws Exception {
        String query =
                requireNonNullElse(request.getRequest().getQueryStringDC().toString(StandardCharsets.ISO_8859_1), "");
        if (BROKEN_ESCAPE.matcher(query).find()) {
            // No UTF-8 has this byte, so the library refuses the value that holds it, as on a server.
            query = BROKEN_ESCAPE.matcher(query).replaceAll("%FF");
        }
        if (!query.isEmpty()) {
            request.getRequest()
                    .setQueryString(UNESCAPED
                            .matcher(query)
                            .replaceAll(c -> "%"
                                    + HexFormat.of()
                                            .toHexDigits((byte) c.group().charAt(0))));
        }
        Instance<RequestContextController> controllers = CDI.current().select(RequestContextController.class);
        RequestContextController scope = controllers.get();
        scope.activate();
        try {
            jersey.service(request, response);
        } finally {
            scope.deactivate();
            controllers.destroy(scope);
        }
    }
}
