package io.queryspec.jaxrs.internal;

import io.queryspec.jaxrs.internal.deployment.Components;
import io.queryspec.jaxrs.internal.deployment.FilterCheck;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.FeatureContext;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.jspecify.annotations.Nullable;

/** Jersey loads this even where it has been told to load no services, and so not {@link QuerySpecFeature}. */
public final class JerseyDiscovery implements ForcedAutoDiscoverable {
    @Override
    public void configure(FeatureContext context) {
        if (context.getConfiguration().getRuntimeType() == RuntimeType.SERVER) {
            context.register(new Check(context.getConfiguration()));
        }
    }

    /** It hears of the root resources at the start, and of a sub-resource that no locator declares when a request finds it. */
    public static final class Check implements ApplicationEventListener, DynamicFeature {
        private final Configuration application;

        Check(Configuration application) {
            this.application = application;
        }

        @Override
        public void onEvent(ApplicationEvent event) {
            if (event.getType() == ApplicationEvent.Type.INITIALIZATION_APP_FINISHED) {
                check(new Components(event.getRegisteredClasses(), event.getRegisteredInstances()).allClasses());
            }
        }

        @Override
        public @Nullable RequestEventListener onRequest(RequestEvent start) {
            return null;
        }

        @Override
        public void configure(ResourceInfo resource, FeatureContext context) {
            check(Stream.ofNullable(resource.getResourceClass()));
        }

        private void check(Stream<Class<?>> resources) {
            if (!application.isRegistered(BodyWriter.class)) {
                FilterCheck.refuse(
                        resources.toList(), "Jersey has not loaded the library's feature. " + FilterCheck.LIST_FEATURE);
            }
        }
    }
}
