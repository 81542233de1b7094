package io.queryspec.jaxrs.internal.quarkus;

import static java.util.stream.Collectors.toSet;

import io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder;
import io.queryspec.QuerySpec;
import io.queryspec.jaxrs.internal.deployment.ApplicationClasses;
import io.queryspec.jaxrs.internal.deployment.Components;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Providers;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.common.core.UnmanagedBeanFactory;
import org.jboss.resteasy.reactive.common.model.ResourceReader;
import org.jboss.resteasy.reactive.server.core.Deployment;
import org.jboss.resteasy.reactive.server.handlers.ClassRoutingHandler;
import org.jboss.resteasy.reactive.server.jaxrs.ProvidersImpl;
import org.jboss.resteasy.reactive.server.mapping.RuntimeResource;

/** What Quarkus REST has deployed. Its {@code Configuration} is empty, so it is asked in its own terms. */
record RestDeployment(Deployment deployed) {
    static RestDeployment current() {
        return new RestDeployment(ResteasyReactiveRecorder.getCurrentDeployment());
    }

    Providers providers() {
        return new ProvidersImpl(deployed);
    }

    /** The methods of the root resources. */
    List<RuntimeResource> resources() {
        return deployed.getClassMappers().stream()
                .flatMap(mapper -> Stream.of(mapper.value.handlers))
                .filter(ClassRoutingHandler.class::isInstance)
                .flatMap(handler -> ((ClassRoutingHandler) handler).getMappers().values().stream())
                .flatMap(mapper -> mapper.getTemplates().stream())
                .map(path -> path.value)
                .toList();
    }

    /** Its resources, resolvers and filters. */
    Components components() {
        Injection beans = Injection.find();
        return new Components(
                Stream.of(
                                resources().stream().<Class<?>>map(RuntimeResource::getResourceClass),
                                deployed.getContextResolvers().getResolvers().values().stream()
                                        .flatMap(List::stream)
                                        .flatMap(resolver -> ApplicationClasses.own(
                                                resolver.getClassName(), ApplicationClasses.loader())),
                                Stream.of(
                                                ContainerRequestFilter.class,
                                                ContainerResponseFilter.class,
                                                DynamicFeature.class)
                                        .flatMap(kind -> beans.classesOf(kind).stream()))
                        .flatMap(classes -> classes)
                        .collect(toSet()),
                Set.of());
    }

    /** Quarkus looks for a reader before it calls the interceptor that has the query, and would find none for a form. */
    void acceptQueryBodies() {
        deployed.getSerialisers()
                .addReader(
                        QuerySpec.class,
                        new ResourceReader()
                                .setMediaTypeStrings(List.of(MediaType.WILDCARD))
                                .setFactory(new UnmanagedBeanFactory<>(new Unreached())));
    }

    private static final class Unreached implements MessageBodyReader<QuerySpec> {
        @Override
        public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
            return true;
        }

        @Override
        public QuerySpec readFrom(
                Class<QuerySpec> type,
                Type generic,
                Annotation[] annotations,
                MediaType format,
                MultivaluedMap<String, String> headers,
                InputStream body) {
            throw new IllegalStateException("The library's filter has not read this request's query.");
        }
    }
}
