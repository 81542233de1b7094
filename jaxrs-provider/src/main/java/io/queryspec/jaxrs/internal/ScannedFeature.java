package io.queryspec.jaxrs.internal;

import jakarta.enterprise.inject.Vetoed;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;

/** Registers the library in an application without a subclass of {@code Application}, where RESTEasy loads no services. */
@Provider
@ConstrainedTo(RuntimeType.SERVER)
@Vetoed // or a server makes it a bean, for its @Provider
public final class ScannedFeature implements Feature {
    @Override
    public boolean configure(FeatureContext context) {
        return new QuerySpecFeature().configure(context);
    }
}
