package io.queryspec.jaxrs.internal;

import io.queryspec.QuerySpec;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import org.glassfish.hk2.api.Factory;
import org.glassfish.hk2.utilities.binding.AbstractBinder;

/** Makes {@code @Context QuerySpec} work on Jersey. It binds through HK2, since Jersey's own binder is gone in Jersey 4. */
public final class JerseyInjection extends AbstractBinder {
    /** Returns {@code Object}, so that verifying the caller does not load this class. */
    static Object create() {
        return new JerseyInjection();
    }

    @Override
    protected void configure() {
        bindFactory(QueryFactory.class).to(QuerySpec.class).in(Singleton.class);
    }

    /** One proxy serves every request and every scope. */
    public static final class QueryFactory implements Factory<QuerySpec> {
        private final jakarta.inject.Provider<ContainerRequestContext> request;

        @Inject
        public QueryFactory(jakarta.inject.Provider<ContainerRequestContext> request) {
            this.request = request;
        }

        @Override
        public QuerySpec provide() {
            return CurrentQuery.proxy(() -> request.get().getProperty(EndpointFilter.QUERY));
        }

        @Override
        public void dispose(QuerySpec query) {}
    }
}
