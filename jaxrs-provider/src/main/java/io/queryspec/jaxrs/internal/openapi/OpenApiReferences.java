package io.queryspec.jaxrs.internal.openapi;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jspecify.annotations.Nullable;

/** Finds the named schemas that a document's operations lead to. */
final class OpenApiReferences {
    private final Map<String, Schema> named;
    private final Set<String> found = new HashSet<>();

    private OpenApiReferences(Components components) {
        named = requireNonNullElse(components.getSchemas(), Map.of());
        values(components.getResponses()).forEach(response -> content(response.getContent()));
        values(components.getRequestBodies()).forEach(body -> content(body.getContent()));
        values(components.getParameters()).forEach(parameter -> schema(parameter.getSchema()));
    }

    static Set<String> in(OpenAPI document) {
        OpenApiReferences references = new OpenApiReferences(document.getComponents());
        values(document.getPaths().getPathItems())
                .flatMap(item -> values(item.getOperations()))
                .forEach(references::operation);
        return references.found;
    }

    private void operation(Operation operation) {
        Stream.ofNullable(operation.getParameters())
                .flatMap(List::stream)
                .forEach(parameter -> schema(parameter.getSchema()));
        Stream.ofNullable(operation.getRequestBody()).forEach(body -> content(body.getContent()));
        Stream.ofNullable(operation.getResponses())
                .flatMap(responses -> values(responses.getAPIResponses()))
                .forEach(response -> content(response.getContent()));
    }

    private void content(@Nullable Content content) {
        Stream.ofNullable(content)
                .flatMap(present -> values(present.getMediaTypes()))
                .forEach(type -> schema(type.getSchema()));
    }

    private void schema(@Nullable Schema schema) {
        if (schema == null) {
            return;
        }
        String reference = schema.getRef();
        String name = reference == null ? null : reference.substring(reference.lastIndexOf('/') + 1);
        if (name != null && found.add(name)) {
            schema(named.get(name));
        }
        values(schema.getProperties()).forEach(this::schema);
        Stream.of(schema.getItems(), schema.getNot(), schema.getAdditionalPropertiesSchema())
                .forEach(this::schema);
        Stream.of(schema.getAllOf(), schema.getAnyOf(), schema.getOneOf())
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(this::schema);
    }

    private static <V> Stream<V> values(@Nullable Map<?, V> map) {
        return map == null ? Stream.empty() : map.values().stream();
    }
}
