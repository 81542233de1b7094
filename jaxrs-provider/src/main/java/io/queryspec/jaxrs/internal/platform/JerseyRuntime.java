package io.queryspec.jaxrs.internal.platform;

import io.queryspec.QuerySpec;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import io.queryspec.jaxrs.internal.error.Problem;
import jakarta.enterprise.inject.Vetoed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.Objects;
import java.util.stream.Stream;
import org.glassfish.hk2.api.Factory;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.glassfish.jersey.spi.ExtendedExceptionMapper;

/** What Jersey needs beyond JAX-RS. {@code @Context QuerySpec} is bound through HK2, since Jersey's own binder is gone in Jersey 4. */
public final class JerseyRuntime implements JaxRsRuntime {
    @Override
    public void register(FeatureContext context, EndpointRegistry endpoints) {
        if (context.getClass().getName().startsWith("org.glassfish.jersey.")
                && ByName.exists("org.glassfish.hk2.api.Factory")) {
            context.register(new QueryBinder());
            context.register(new MethodStart());
            context.register(new Unmapped(endpoints), Integer.MAX_VALUE);
        }
    }

    /** {@link Unmapped} comes before Jersey's default mapper. */
    @Override
    public boolean isOwnErrorText(ContainerRequestContext request) {
        return request.getClass().getName().startsWith("org.glassfish.jersey.");
    }

    /** Under {@code @ManagedAsync}, the method runs on another thread than the filters. */
    public static final class MethodStart implements ApplicationEventListener {
        @Override
        public void onEvent(ApplicationEvent event) {}

        @Override
        public RequestEventListener onRequest(RequestEvent start) {
            return event -> {
                if (event.getType() == RequestEvent.Type.RESOURCE_METHOD_START
                        && event.getContainerRequest().getProperty(RequestThread.PROPERTY)
                                instanceof RequestThread thread) {
                    thread.start();
                }
            };
        }
    }

    /** Binds the query for {@code @Context}. */
    public static final class QueryBinder extends AbstractBinder {
        @Override
        protected void configure() {
            bindFactory(QueryFactory.class).to(QuerySpec.class).in(Singleton.class);
        }
    }

    /** Jersey runs no response filter for an exception without a mapper, so an endpoint's would miss the error envelope. */
    @Vetoed // or Quarkus makes it a bean, for its @Context
    public static final class Unmapped implements ExtendedExceptionMapper<Throwable> {
        private static final int MOST_CAUSES = 32;

        private final EndpointRegistry endpoints;

        @Context
        private ResourceInfo resource;

        @Context
        private UriInfo uri;

        @Context
        private Providers providers;

        Unmapped(EndpointRegistry endpoints) {
            this.endpoints = endpoints;
        }

        @Override
        public boolean isMappable(Throwable e) {
            return !(e instanceof WebApplicationException)
                    && !hasMappedCause(e)
                    && endpoints.enveloped(resource, uri).isPresent();
        }

        /** Jersey goes on to the causes of an exception that nothing maps, such as that of a failed stage or a bean. */
        private boolean hasMappedCause(Throwable e) {
            return Stream.iterate(e.getCause(), Objects::nonNull, Throwable::getCause)
                    .limit(MOST_CAUSES)
                    .anyMatch(cause -> {
                        ExceptionMapper<?> mapper = providers.getExceptionMapper(cause.getClass());
                        return cause instanceof WebApplicationException
                                || (mapper != null && !(mapper instanceof Unmapped));
                    });
        }

        @Override
        public Response toResponse(Throwable e) {
            return Problem.of(e).response();
        }
    }

    /** One proxy serves every request and every scope. */
    @Vetoed // or Quarkus makes it a bean, for its @Inject
    public static final class QueryFactory implements Factory<QuerySpec> {
        private final jakarta.inject.Provider<ContainerRequestContext> request;

        @Inject
        public QueryFactory(jakarta.inject.Provider<ContainerRequestContext> request) {
            this.request = request;
        }

        @Override
        public QuerySpec provide() {
            return CurrentQuery.proxy(() -> request.get().getProperty(CurrentQuery.PROPERTY));
        }

        @Override
        public void dispose(QuerySpec query) {}
    }
}
