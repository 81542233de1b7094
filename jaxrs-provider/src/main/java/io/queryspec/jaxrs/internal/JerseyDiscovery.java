package io.queryspec.jaxrs.internal;

import io.queryspec.jaxrs.internal.deployment.FilterCheck;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.FeatureContext;
import java.util.List;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;

/** Jersey loads this even where it has been told to load no services, and so not {@link QuerySpecFeature}. */
public final class JerseyDiscovery implements ForcedAutoDiscoverable {
    @Override
    public void configure(FeatureContext context) {
        if (context.getConfiguration().getRuntimeType() == RuntimeType.SERVER) {
            context.register(new Check(context.getConfiguration()));
        }
    }

    /** It is shown the resources once all features have run. */
    public static final class Check implements DynamicFeature {
        private final Configuration application;

        Check(Configuration application) {
            this.application = application;
        }

        @Override
        public void configure(ResourceInfo resource, FeatureContext context) {
            if (!application.isRegistered(BodyWriter.class) && resource.getResourceClass() != null) {
                FilterCheck.refuse(
                        List.of(resource.getResourceClass()),
                        "Jersey has not loaded the library's feature. " + FilterCheck.LIST_FEATURE);
            }
        }
    }
}
