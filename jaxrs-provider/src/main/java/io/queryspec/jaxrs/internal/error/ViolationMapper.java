package io.queryspec.jaxrs.internal.error;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.query.Setup;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import jakarta.annotation.Priority;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Gives Bean Validation's faults the error envelope. A mapper cannot be bound to some methods only, so on the others
 * this one hands over to the mapper that would have been chosen without it. An application's own mapper for the same
 * exception wins; RESTEasy takes the priority from the annotation alone.
 */
@Priority(Integer.MAX_VALUE)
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
        Set<ConstraintViolation<?>> violations = requireNonNullElse(e.getConstraintViolations(), Set.of());
        if (violations.isEmpty()
                || violations.stream()
                        .anyMatch(violation ->
                                nodes(violation).anyMatch(node -> node.getKind() == ElementKind.RETURN_VALUE))) {
            return Problem.of(e).response();
        }
        List<Problem.Entry> entries = violations.stream()
                .map(violation -> new Problem.Entry(
                        path(violation, endpoint),
                        Fault.Code.BAD_VALUE.toString(),
                        violation.getMessage(),
                        OptionalInt.empty()))
                .sorted(Comparator.comparing(Problem.Entry::path).thenComparing(Problem.Entry::message))
                .toList();
        return new Problem(
                        400,
                        Fault.Code.BAD_VALUE.toString(),
                        (entries.get(0).path() + " " + entries.get(0).message()).strip(),
                        entries)
                .response();
    }

    private static Stream<Path.Node> nodes(ConstraintViolation<?> violation) {
        return StreamSupport.stream(violation.getPropertyPath().spliterator(), false);
    }

    /** The place as the client knows it: a parameter's name, or the JSON names inside the body. */
    private String path(ConstraintViolation<?> violation, Endpoint endpoint) {
        Model model = setups.apply(endpoint).model();
        StringBuilder path = new StringBuilder();
        List<Path.Node> nodes = nodes(violation).toList();
        ValueType holder = model.type(violation.getRootBeanClass());
        for (Path.Node node : nodes) {
            if (node.getIndex() != null || node.getKey() != null) {
                path.append('[')
                        .append(node.getIndex() != null ? node.getIndex() : node.getKey())
                        .append(']');
            }
            if (node.getKind() == ElementKind.PARAMETER) {
                int index = node.as(Path.ParameterNode.class).getParameterIndex();
                java.lang.reflect.Parameter[] parameters =
                        endpoint.method().annotated().getParameters();
                if (index < parameters.length) {
                    path.append(name(parameters[index]));
                    holder = model.type(parameters[index].getParameterizedType());
                }
            } else if (node.getKind() == ElementKind.PROPERTY) {
                Property property =
                        holder.innermost() instanceof ObjectType type ? type.javaProperty(node.getName()) : null;
                path.append(path.isEmpty() ? "" : ".").append(property == null ? node.getName() : property.name());
                holder = property == null ? holder : property.type();
            }
        }
        return path.toString();
    }

    private static String name(java.lang.reflect.Parameter parameter) {
        return Optional.ofNullable(parameter.getAnnotation(QueryParam.class))
                .map(QueryParam::value)
                .or(() -> Optional.ofNullable(parameter.getAnnotation(PathParam.class))
                        .map(PathParam::value))
                .or(() -> Optional.ofNullable(parameter.getAnnotation(HeaderParam.class))
                        .map(HeaderParam::value))
                .or(() -> Optional.ofNullable(parameter.getAnnotation(FormParam.class))
                        .map(FormParam::value))
                .orElse("");
    }
}
