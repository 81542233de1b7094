package io.queryspec.jaxrs.internal.error;

import static java.util.Objects.requireNonNullElseGet;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.Optional;

/** Tells the application's own exception mappers from the server's and the library's. */
public final class OwnMappers {
    /** A request whose server has mappers that {@link Providers} does not give, or that need more than the exception. */
    public interface Mapping {
        /** What the application's own mapper answers; empty if it has none that can be asked. */
        Optional<Response> map(RuntimeException e);
    }

    private OwnMappers() {}

    /** Whether it is the application's, and made for this very exception. */
    static boolean isFor(Class<?> exception, ExceptionMapper<?> mapper) {
        return ServerClasses.isApplications(mapper.getClass())
                && ResourceMethod.hierarchy(mapper.getClass()).stream()
                        .anyMatch(type -> exception.equals(GenericTypeReflector.getTypeParameter(
                                type, ExceptionMapper.class.getTypeParameters()[0])));
    }

    /** What the application answers when one of its methods finds nothing. */
    public static Response notFound(ContainerRequestContext request, Providers providers) {
        return request instanceof Mapping mapping ? notFound(mapping) : notFound(providers);
    }

    public static Response notFound(Mapping mapping) {
        NotFoundException missing = new NotFoundException();
        return mapping.map(missing).orElseGet(missing::getResponse);
    }

    static Response notFound(Providers providers) {
        NotFoundException missing = new NotFoundException();
        ExceptionMapper<NotFoundException> mapper = providers.getExceptionMapper(NotFoundException.class);
        return mapper != null && ServerClasses.isApplications(mapper.getClass())
                ? requireNonNullElseGet(
                        mapper.toResponse(missing), () -> Response.noContent().build())
                : missing.getResponse();
    }
}
