package io.queryspec.it.server.app;

import io.queryspec.jaxrs.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.models.Operation;

public class OwnOpenApiFilter extends OpenApiFilter {
    @Override
    public Operation filterOperation(Operation operation) {
        return operation.summary("own filter");
    }
}
