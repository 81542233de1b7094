package io.queryspec.jaxrs.internal;

import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.client.ClientFilter;
import io.queryspec.jaxrs.internal.client.ClientForwarder;
import io.queryspec.jaxrs.internal.deployment.Components;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.deployment.ResolverLookup;
import io.queryspec.jaxrs.internal.error.QueryExceptionMapper;
import io.queryspec.jaxrs.internal.error.ViolationMapper;
import io.queryspec.jaxrs.internal.error.Violations;
import io.queryspec.jaxrs.internal.filter.EndpointFeature;
import io.queryspec.jaxrs.internal.filter.RequestStart;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.http.ServletQueryString;
import io.queryspec.jaxrs.internal.platform.JaxRsRuntime;
import io.queryspec.jaxrs.internal.tools.Explorer;
import jakarta.annotation.Priority;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/**
 * Registers the library. It is found as a service, because scanning is off in an application that lists its classes.
 * RESTEasy keeps one service for each priority, hence the unusual number.
 */
@Priority(4_127)
public final class QuerySpecFeature implements Feature {
    private static volatile boolean hasRun;

    /** Whether a server has loaded it. */
    public static boolean hasRun() {
        return hasRun;
    }

    @Override
    public boolean configure(FeatureContext context) {
        Configuration application = context.getConfiguration();
        // Quarkus REST has the filters already, also where an application lists this class.
        if (application.getRuntimeType() != RuntimeType.SERVER
                || application.isRegistered(BodyWriter.class)
                || Platform.isQuarkusRest()) {
            return false;
        }
        hasRun = true;
        ResolverLookup resolvers = new ResolverLookup();
        Deployment deployment = new Deployment(resolvers, () -> Components.of(application));
        context.register(resolvers);
        context.register(new EndpointFeature(deployment));
        context.register(new RequestStart(deployment));
        context.register(new BodyWriter());
        context.register(new Explorer(deployment));
        context.register(new ClientForwarder(deployment));
        context.register(new ClientFilter(deployment));
        context.register(new QueryExceptionMapper(deployment.endpoints()), Integer.MAX_VALUE);
        if (ByName.exists(Violations.EXCEPTION)) {
            context.register(ViolationMapper.create(deployment.endpoints(), deployment::setup), Integer.MAX_VALUE);
        }
        if (ByName.exists("jakarta.servlet.http.HttpServletRequest")) {
            context.register(ServletQueryString.create());
        }
        JaxRsRuntime.all().forEach(runtime -> runtime.register(context, deployment.endpoints()));
        return true;
    }
}
