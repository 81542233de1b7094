package io.queryspec.jaxrs.internal.quarkus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.internal.query.Query;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.build.compatible.spi.Parameters;
import jakarta.enterprise.inject.build.compatible.spi.SyntheticComponents;
import jakarta.enterprise.inject.build.compatible.spi.SyntheticObserver;
import jakarta.enterprise.inject.spi.EventContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.Objects;

/** On Quarkus, RESTEasy hands an exception without a mapper to Vert.x, past all response filters. There it gets the envelope. */
public final class ClassicFailures implements SyntheticObserver<Router> {
    static void addTo(SyntheticComponents components) {
        components.addObserver(Router.class).observeWith(ClassicFailures.class);
    }

    @Override
    public void observe(EventContext<Router> event, Parameters parameters) {
        event.getEvent().route().failureHandler(ClassicFailures::handle);
    }

    private static void handle(RoutingContext request) {
        Throwable failure = request.failure();
        if (failure == null
                || !failure.getClass().getName().equals("org.jboss.resteasy.spi.UnhandledException")
                || !(request.get(CurrentQuery.PROPERTY) instanceof Query query)
                || query.exchange().policy().settings().isExisting()
                || request.response().headWritten()) {
            request.next();
            return;
        }
        Problem problem = Problem.of(Objects.requireNonNullElse(failure.getCause(), failure));
        MediaType format = Problem.formatFor(request.parsedHeaders().accept().stream()
                .filter(accepted -> accepted.weight() > 0 && accepted.value().equals(Problem.MEDIA_TYPE.toString()))
                .map(accepted -> Problem.MEDIA_TYPE)
                .toList());
        request.response()
                .setStatusCode(problem.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, format.toString())
                .headers()
                .add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        request.response().end(new String(problem.json(format).toByteArray(), UTF_8));
    }
}
