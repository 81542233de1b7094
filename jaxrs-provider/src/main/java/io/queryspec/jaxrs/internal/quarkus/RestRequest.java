package io.queryspec.jaxrs.internal.quarkus;

import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.Subclass;
import io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder;
import io.queryspec.jaxrs.internal.endpoint.KnownWay;
import io.queryspec.jaxrs.internal.error.OwnMappers;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.ReaderInterceptor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.core.UriMatch;
import org.jboss.resteasy.reactive.server.core.serialization.FixedEntityWriter;
import org.jboss.resteasy.reactive.server.jaxrs.ContainerRequestContextImpl;
import org.jboss.resteasy.reactive.server.jaxrs.UriInfoImpl;
import org.jboss.resteasy.reactive.server.mapping.RuntimeResource;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveAsyncExceptionMapper;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveExceptionMapper;
import org.jspecify.annotations.Nullable;

/** A request of Quarkus REST, with the parts of JAX-RS that this lacks. */
final class RestRequest extends ContainerRequestContextImpl implements OwnMappers.Mapping {
    private static final String ROOT = RestRequest.class.getName();

    /** A method, and the class of the object that it is called on. */
    private record Call(Class<?> resource, RuntimeResource method) implements ResourceInfo {
        /** A locator may hand out a subclass of the class that Quarkus knows, or a bean's proxy. */
        static Call on(@Nullable Object instance, RuntimeResource method) {
            if (instance == null) {
                return new Call(method.getResourceClass(), method);
            }
            Object bean = ClientProxy.unwrap(instance);
            return new Call(bean instanceof Subclass ? bean.getClass().getSuperclass() : bean.getClass(), method);
        }

        @Override
        public Method getResourceMethod() {
            return method.getLazyMethod().getResourceMethod();
        }

        @Override
        public Class<?> getResourceClass() {
            return resource;
        }
    }

    private final ResteasyReactiveRequestContext context;

    RestRequest(ResteasyReactiveContainerRequestContext request) {
        super((ResteasyReactiveRequestContext) request.getServerRequestContext());
        context = (ResteasyReactiveRequestContext) request.getServerRequestContext();
        setPreMatch(context.getTarget() == null);
    }

    ResteasyReactiveRequestContext context() {
        return context;
    }

    /** Empty before a method is matched. */
    Optional<ResourceInfo> resource() {
        return Optional.ofNullable(context.getTarget())
                .map(target -> Call.on(isLocated() ? context.getEndpointInstance() : null, target));
    }

    /** Until the request filters have run, only a sub-resource has been made. */
    private boolean isLocated() {
        if (context.getEndpointInstance() == null) {
            context.setProperty(ROOT, context.getTarget());
        }
        return context.getProperty(ROOT) != context.getTarget();
    }

    @Override
    public UriInfo getUriInfo() {
        return new Uri();
    }

    /** One that answers later cannot be waited for. */
    @Override
    @SuppressWarnings("unchecked") // it has been found for this exception
    public Optional<Response> map(RuntimeException e) {
        ExceptionMapper<RuntimeException> mapper = (ExceptionMapper<RuntimeException>) RestErrors.mapper(e, context);
        if (mapper == null
                || !ServerClasses.isApplications(mapper.getClass())
                || mapper instanceof ResteasyReactiveAsyncExceptionMapper) {
            return Optional.empty();
        }
        context.requireCDIRequestScope();
        return Optional.ofNullable(
                mapper instanceof ResteasyReactiveExceptionMapper<RuntimeException> generated
                        ? generated.toResponse(e, context)
                        : mapper.toResponse(e));
    }

    /** If this is the event loop, which must not wait, has the current filter called again on a worker. */
    boolean movesToWorker() {
        if (!context.serverRequest().isOnIoThread()) {
            return false;
        }
        context.setPosition(context.getPosition() - 1);
        context.suspend();
        context.resume(ResteasyReactiveRecorder.EXECUTOR_SUPPLIER.get());
        return true;
    }

    /** After the application's own. */
    void readThrough(ReaderInterceptor last) {
        context.setReaderInterceptors(Stream.concat(
                        Stream.ofNullable(context.getReaderInterceptors()).flatMap(Arrays::stream), Stream.of(last))
                .toArray(ReaderInterceptor[]::new));
    }

    void writeWith(MessageBodyWriter<?> writer) {
        context.setEntityWriter(
                new FixedEntityWriter(writer, context.getDeployment().getSerialisers()));
    }

    private final class Uri extends UriInfoImpl implements KnownWay {
        Uri() {
            super(context);
        }

        @Override
        public String getPath(boolean decode) {
            return decode ? super.getPath(true) : context.getPathWithoutPrefix();
        }

        /** Quarkus keeps its first answer, which lacks a root resource that it has yet to make. */
        @Override
        public List<Object> getMatchedResources() {
            return isLocated() ? super.getMatchedResources() : List.of();
        }

        @Override
        public List<ResourceInfo> locators() {
            List<ResourceInfo> locators = new ArrayList<>();
            for (UriMatch match : context.getMatchedURIs()) {
                if (match.resource != null && match.resource.getHttpMethod() == null) {
                    locators.add(0, Call.on(match.target, match.resource));
                }
            }
            return locators;
        }
    }
}
