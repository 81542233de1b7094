package io.queryspec.jaxrs.internal.filter;

import io.queryspec.jaxrs.internal.deployment.Components;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;

/** Gives each resource method its filters. */
public final class EndpointFeature implements DynamicFeature {
    /** After the application's own filters, which may say who the caller is. */
    public static final int PRIORITY = Priorities.USER + 4_000;

    /** That of a response filter after all others. */
    public static final int LAST = 1;

    private final Deployment deployment;

    public EndpointFeature(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        deployment
                .admit(resource, () -> Components.of(context.getConfiguration()))
                .ifPresent(method -> {
                    MethodFilters filters = new MethodFilters(method, deployment);
                    context.register(filters.query(), PRIORITY);
                    context.register(filters.answer(), PRIORITY);
                    context.register(new AnswerFilter.Last(), LAST);
                });
    }
}
