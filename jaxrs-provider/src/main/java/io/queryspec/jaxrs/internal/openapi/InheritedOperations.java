package io.queryspec.jaxrs.internal.openapi;

import static java.util.Objects.requireNonNullElseGet;

import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Payara's OpenAPI document lacks the methods that a resource inherits, or has them below {@code /null}. */
final class InheritedOperations {
    private static final Pattern TEMPLATE = Pattern.compile("\\{([^}]+)}");

    private InheritedOperations() {}

    /** Adds those that have opted in. */
    static void addTo(OpenAPI document, ApplicationScan application) {
        if (!document.getClass().getName().startsWith("fish.payara.")) {
            return;
        }
        Paths paths = document.getPaths();
        List.copyOf(paths.getPathItems().keySet()).stream()
                .filter(path -> (path + "/").startsWith("/null/"))
                .forEach(paths::removePathItem);
        application.endpoints().forEach((route, endpoint) -> {
            if (endpoint.map(Endpoint::method)
                    .filter(InheritedOperations::isMissed)
                    .isPresent()) {
                String[] parts = route.split(" ", 2);
                Arrays.stream(PathItem.HttpMethod.values())
                        .filter(method -> method.name().equals(parts[0]))
                        .forEach(method -> add(paths, method, ResourceMethod.template(application.path() + parts[1])));
            }
        });
    }

    private static boolean isMissed(ResourceMethod method) {
        return method.annotated().getDeclaringClass() != method.resource()
                && method.onMethod(org.eclipse.microprofile.openapi.annotations.Operation.class)
                        .filter(operation -> operation.hidden())
                        .isEmpty();
    }

    private static void add(Paths paths, PathItem.HttpMethod method, String path) {
        PathItem item = requireNonNullElseGet(paths.getPathItem(path), OASFactory::createPathItem);
        if (!item.getOperations().containsKey(method)) {
            Operation operation = OASFactory.createOperation();
            TEMPLATE.matcher(path)
                    .results()
                    .forEach(name -> operation.addParameter(OASFactory.createParameter()
                            .name(name.group(1))
                            .in(Parameter.In.PATH)
                            .required(true)
                            .schema(OpenApiSchemas.of(Schema.SchemaType.STRING))));
            item.setOperation(method, operation);
            paths.addPathItem(path, item);
        }
    }
}
