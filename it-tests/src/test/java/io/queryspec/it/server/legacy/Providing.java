package io.queryspec.it.server.legacy;

import jakarta.validation.ConstraintViolationException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** The API's own exception mappers, filters and interceptors. */
public final class Providing {
    private Providing() {}

    @Provider
    public static class Invalid implements ExceptionMapper<ConstraintViolationException> {
        @Override
        public Response toResponse(ConstraintViolationException e) {
            return Response.status(422)
                    .type("application/json")
                    .entity(Map.of("faults", e.getConstraintViolations().size()))
                    .build();
        }
    }

    @Provider
    public static class Missing implements ExceptionMapper<NotFoundException> {
        @Override
        public Response toResponse(NotFoundException e) {
            return Response.status(404)
                    .type("application/json")
                    .header("X-Missing", "yes")
                    .entity(Map.of("gone", true))
                    .build();
        }
    }

    @Provider
    public static class Unavailable implements ExceptionMapper<Shop.OutOfStock> {
        @Override
        public Response toResponse(Shop.OutOfStock e) {
            return Response.serverError().entity("own words").build();
        }
    }

    /** Counts lists, and masks or wraps what a header asks it to. */
    @Provider
    public static class Dressing implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            if (response.getEntity() instanceof Collection<?> all) {
                response.getHeaders().add("X-Total", all.size());
                if (request.getHeaderString("Mask") != null) {
                    all.stream()
                            .filter(Product.class::isInstance)
                            .forEach(product -> ((Product) product).productName = "***");
                }
            }
            if (request.getHeaderString("Wrap") != null && response.hasEntity()) {
                response.setEntity(
                        new GenericEntity<Map<String, Object>>(new HashMap<>(Map.of("data", response.getEntity()))) {});
            }
        }
    }

    @Provider
    public static class Stamping implements WriterInterceptor {
        @Override
        public void aroundWriteTo(WriterInterceptorContext context) throws IOException {
            context.getHeaders().putSingle("X-Product", context.getEntity() instanceof Product);
            context.proceed();
        }
    }
}
