package io.queryspec.jaxrs.internal.error;

import io.queryspec.internal.query.Setup;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Vetoed;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ValidationException;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.function.Function;

/**
 * Gives Bean Validation's faults the error envelope. A mapper cannot be bound to some methods only, so on the others
 * this one hands over to the mapper that would have been chosen without it. An application's own mapper for the same
 * exception wins; RESTEasy takes the priority from the annotation alone.
 */
@Priority(Integer.MAX_VALUE)
@Vetoed // or Quarkus makes it a bean, for its @Context
public final class ViolationMapper implements ExceptionMapper<ConstraintViolationException> {
    private final EndpointRegistry endpoints;
    private final Function<Endpoint, Setup> setups;

    @Context
    private ResourceInfo resource;

    @Context
    private UriInfo uri;

    @Context
    private Providers providers;

    private ViolationMapper(EndpointRegistry endpoints, Function<Endpoint, Setup> setups) {
        this.endpoints = endpoints;
        this.setups = setups;
    }

    /** Returns {@code Object}, so that verifying the caller does not load this class. */
    public static Object create(EndpointRegistry endpoints, Function<Endpoint, Setup> setups) {
        return new ViolationMapper(endpoints, setups);
    }

    @Override
    public Response toResponse(ConstraintViolationException e) {
        ExceptionMapper<ValidationException> other = providers.getExceptionMapper(ValidationException.class);
        Endpoint endpoint = endpoints.enveloped(resource, uri).orElse(null);
        if (endpoint == null || (other != null && OwnMappers.isFor(ValidationException.class, other))) {
            if (other == null) {
                throw e;
            }
            return other.toResponse(e);
        }
        return Violations.problem(e, endpoint, setups.apply(endpoint)).response();
    }
}
