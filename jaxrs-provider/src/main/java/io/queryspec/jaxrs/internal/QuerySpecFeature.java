package io.queryspec.jaxrs.internal;

import jakarta.annotation.Priority;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/**
 * Registers the library. It is found as a service, because scanning is off in an application that lists its classes.
 * RESTEasy keeps one service for each priority, hence the unusual number.
 */
@Priority(4_127)
public final class QuerySpecFeature implements Feature {
    @Override
    public boolean configure(FeatureContext context) {
        if (context.getConfiguration().getRuntimeType() != RuntimeType.SERVER
                || context.getConfiguration().isRegistered(BodyWriter.class)) {
            return false;
        }
        Resolvers resolvers = new Resolvers();
        Deployment deployment = new Deployment(resolvers, context.getConfiguration());
        context.register(resolvers);
        context.register(deployment);
        context.register(new RequestStart(deployment));
        context.register(new BodyWriter());
        context.register(new Explorer(deployment));
        context.register(new QueryExceptionMapper());
        if (Platform.has("jakarta.validation.ConstraintViolationException")) {
            context.register(ViolationMapper.create(deployment), Integer.MAX_VALUE);
        }
        if (Platform.has("jakarta.servlet.http.HttpServletRequest")) {
            context.register(ServletQueryString.create());
        }
        if (context.getClass().getName().startsWith("org.glassfish.jersey.")
                && Platform.has("org.glassfish.hk2.api.Factory")) {
            JerseySupport.register(context, deployment);
        }
        return true;
    }
}
