package io.queryspec.jaxrs.internal.deployment;

import jakarta.ws.rs.core.Configuration;
import java.util.Set;
import java.util.stream.Stream;

/** The resources and providers that JAX-RS has been given. */
public record Components(Set<Class<?>> classes, Set<Object> instances) {
    public static Components of(Configuration configuration) {
        return new Components(configuration.getClasses(), configuration.getInstances());
    }

    public Stream<Class<?>> allClasses() {
        return Stream.concat(classes.stream(), instances.stream().map(Object::getClass));
    }

    <T> Stream<T> instancesOf(Class<T> type) {
        return instances.stream().filter(type::isInstance).map(type::cast);
    }
}
