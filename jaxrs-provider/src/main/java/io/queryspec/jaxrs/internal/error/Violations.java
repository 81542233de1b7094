package io.queryspec.jaxrs.internal.error;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.query.Setup;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.QuarkusAnnotations;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Bean Validation's faults, under the names that the client knows. */
public final class Violations {
    /** The class of the exception, whose API may be absent. */
    public static final String EXCEPTION = "jakarta.validation.ConstraintViolationException";

    private Violations() {}

    /** {@code e} is an {@link #EXCEPTION}. */
    public static Problem problem(Throwable e, Endpoint endpoint, Setup setup) {
        Set<ConstraintViolation<?>> violations =
                requireNonNullElse(((ConstraintViolationException) e).getConstraintViolations(), Set.of());
        if (violations.isEmpty()
                || violations.stream()
                        .anyMatch(violation ->
                                nodes(violation).anyMatch(node -> node.getKind() == ElementKind.RETURN_VALUE))) {
            return Problem.of(e);
        }
        List<Problem.Entry> entries = violations.stream()
                .map(violation -> new Problem.Entry(
                        path(violation, endpoint, setup.model()),
                        Fault.Code.BAD_VALUE.toString(),
                        violation.getMessage(),
                        OptionalInt.empty()))
                .sorted(Comparator.comparing(Problem.Entry::path).thenComparing(Problem.Entry::message))
                .toList();
        return new Problem(
                400,
                Fault.Code.BAD_VALUE.toString(),
                (entries.get(0).path() + " " + entries.get(0).message()).strip(),
                entries);
    }

    private static Stream<Path.Node> nodes(ConstraintViolation<?> violation) {
        return StreamSupport.stream(violation.getPropertyPath().spliterator(), false);
    }

    /** The place as the client knows it: a parameter's name, or the JSON names inside the body. */
    private static String path(ConstraintViolation<?> violation, Endpoint endpoint, Model model) {
        StringBuilder path = new StringBuilder();
        List<Path.Node> nodes = nodes(violation).toList();
        ValueType holder = model.type(violation.getRootBeanClass());
        // What the client has not sent may be a stored object, whose keys are not for every caller.
        boolean sent = nodes.stream().anyMatch(node -> node.getKind() == ElementKind.PARAMETER);
        boolean restricted = false;
        for (Path.Node node : nodes) {
            if ((node.getIndex() != null || node.getKey() != null) && (sent || !restricted)) {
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
                restricted |= property != null && !property.exposure().isVisible(role -> false);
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
                .or(() -> QuarkusAnnotations.clientName(parameter))
                .orElse("");
    }
}
