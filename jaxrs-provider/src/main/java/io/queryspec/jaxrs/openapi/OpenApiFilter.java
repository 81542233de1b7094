package io.queryspec.jaxrs.openapi;

import io.queryspec.jaxrs.internal.openapi.OpenApiDocument;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Adds the query's parameters, the envelope and the errors to each operation that has opted in. It is on by itself.
 * MicroProfile OpenAPI takes one filter only, so an application with its own extends this one:
 *
 * <pre>{@code
 * public class MyFilter extends OpenApiFilter {
 *     public Operation filterOperation(Operation operation) { ... }
 * }
 * }</pre>
 */
public class OpenApiFilter implements OASFilter {
    /** For the server. */
    public OpenApiFilter() {}

    /** Does the library's part. A subclass that overrides it calls it too. */
    @Override
    public void filterOpenAPI(OpenAPI document) {
        OpenApiDocument.complete(document);
    }
}
