package io.queryspec.jaxrs.internal.filter;

import io.queryspec.jaxrs.internal.deployment.Deployment;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;

/** Gives each resource method its filters. */
public final class EndpointFeature implements DynamicFeature {
    /** After the application's own filters, which may say who the caller is. */
    private static final int PRIORITY = Priorities.USER + 4_000;

    private final Deployment deployment;

    public EndpointFeature(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        // A locator may opt in any method, and only a request shows which locator leads to it.
        deployment.admit(resource, context.getConfiguration()).ifPresent(method -> {
            EndpointCall.Factory calls =
                    new EndpointCall.Factory(method, deployment.endpoints().of(method), deployment);
            context.register(new QueryFilter(calls), PRIORITY);
            context.register(new AnswerFilter(calls), PRIORITY);
            context.register(new AnswerFilter.Last(), 1);
        });
    }
}
