package io.queryspec.jaxrs.internal.openapi;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponses;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createRequestBody;

import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.error.Problem;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;

/** Completes the operations of an OpenAPI document that have opted in. It shows what an anonymous caller may see. */
public final class OpenApiDocument {
    private final ApplicationScan application;
    private final OpenApiSchemas schemas;

    private OpenApiDocument(OpenAPI document, ApplicationScan application) {
        this.application = application;
        document.setComponents(requireNonNullElse(document.getComponents(), createComponents()));
        this.schemas = new OpenApiSchemas(document.getComponents());
    }

    public static void complete(OpenAPI document) {
        if (document.getPaths() == null || document.getPaths().getPathItems() == null) {
            return;
        }
        OpenApiDocument completion =
                new OpenApiDocument(document, ApplicationScan.of(OpenApiDocument.class.getClassLoader()));
        Set<String> usedBefore = OpenApiReferences.in(document);
        InheritedOperations.addTo(document, completion.application);
        document.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations()
                        .forEach((method, operation) -> completion
                                .endpoint(method + " ", path)
                                .ifPresent(endpoint -> completion.complete(operation, endpoint))));
        // The server's own schemas of the returned classes list their hidden properties too.
        usedBefore.removeAll(OpenApiReferences.in(document));
        usedBefore.forEach(document.getComponents()::removeSchema);
    }

    /** Servers differ in what they put before a resource's path, so its longest known end decides. */
    private Optional<Endpoint> endpoint(String method, String given) {
        String path = ResourceMethod.template(given);
        for (int at = 0; at >= 0; at = path.indexOf('/', at + 1)) {
            if (application.endpoints().containsKey(method + path.substring(at))) {
                return application.endpoints().getOrDefault(method + path.substring(at), Optional.empty());
            }
        }
        return application.endpoints().getOrDefault(method + "/", Optional.empty());
    }

    private void complete(Operation operation, Endpoint endpoint) {
        Settings settings = endpoint.layered(application.setup());
        RequestPolicy policy =
                new RequestPolicy(settings, Rights.ANONYMOUS, endpoint.allowed(application.setup()), null);
        Description description = application.complete()
                ? endpoint.describe(application.setup(), policy).orElse(null)
                : null;
        boolean list = endpoint.target() == null || endpoint.target().form() != Target.Form.ONE;
        OpenApiParameters parameters = new OpenApiParameters(settings, description, list);
        parameters.addTo(operation);
        if (endpoint.takesBody()) {
            operation.setRequestBody(createRequestBody()
                    .description("The query. The URL's parameters are added to it.")
                    .content(json(parameters.body())));
        }
        APIResponses responses = requireNonNullElse(operation.getResponses(), createAPIResponses());
        operation.setResponses(responses);
        if (endpoint.target() != null || endpoint.returnsObject()) {
            Map<String, APIResponse> known = requireNonNullElse(responses.getAPIResponses(), Map.of());
            String status = known.keySet().stream()
                    .filter(code -> code.startsWith("2") && !code.equals("204"))
                    .findFirst()
                    .orElse("200");
            APIResponse success =
                    requireNonNullElse(known.get(status), createAPIResponse().description("The selected fields"));
            Object view = !endpoint.declaration().allowed().isEmpty()
                    ? endpoint
                    : List.of(settings.get(Setting.ID_KEY), settings.get(Setting.TYPE_KEY));
            responses.addAPIResponse(status, success.content(json(schemas.answer(description, view, settings))));
            responses.removeAPIResponse("default");
        }
        error(
                responses,
                "400",
                "The query cannot be answered: syntax, unknown-property, bad-value, unsupported, conflict or limit-exceeded");
        if (!list) {
            error(responses, "404", "There is no such object, or the caller may not see it");
        }
        error(responses, "503", "It took longer than the endpoint allows");
    }

    private void error(APIResponses responses, String status, String description) {
        APIResponse own = responses.getAPIResponse(status);
        if (own == null || own.getContent() == null) {
            responses.addAPIResponse(
                    status,
                    createAPIResponse()
                            .description(description)
                            .content(json(schemas.error())
                                    .addMediaType(
                                            Problem.MEDIA_TYPE.toString(),
                                            createMediaType().schema(schemas.problem()))));
        }
    }

    private static Content json(Schema schema) {
        return createContent()
                .addMediaType(MediaType.APPLICATION_JSON, createMediaType().schema(schema));
    }
}
