package io.queryspec.jaxrs.internal.platform;

import io.queryspec.QuerySpec;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import java.util.List;
import java.util.function.Consumer;

/** What one implementation of JAX-RS needs beyond the standard. Each does nothing in another, whose server lacks its classes. */
public interface JaxRsRuntime {
    static List<JaxRsRuntime> all() {
        return List.of(new JerseyRuntime(), new ResteasyRuntime());
    }

    /** As the application starts. */
    default void register(FeatureContext context, EndpointRegistry endpoints) {}

    /** Makes a request's query the one that {@code @Context QuerySpec} stands for. */
    default void publish(ContainerRequestContext request, QuerySpec query) {}

    /** Shows {@code check} the resource method whose result the server is about to apply this request's JSON Patch to, if it does. */
    default void watchPatch(ContainerRequestContext request, Consumer<ResourceInfo> check) {}

    /** Whether the text of a 500 is sure to be the application's, and not an exception's message from the server's default mapper. */
    default boolean isOwnErrorText(ContainerRequestContext request) {
        return false;
    }
}
