package io.queryspec.jaxrs.internal.openapi;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponses;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createRequestBody;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.deployment.ApplicationClasses;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.platform.WildFlyModules;
import jakarta.ws.rs.core.MediaType;
import java.util.Comparator;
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
import org.jspecify.annotations.Nullable;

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
        ApplicationScan application = scan(document);
        if (application.endpoints().values().stream().allMatch(Optional::isEmpty)) {
            return;
        }
        OpenApiDocument completion = new OpenApiDocument(document, application);
        Set<String> usedBefore = OpenApiReferences.in(document);
        InheritedOperations.addTo(document, application);
        document.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations()
                        .forEach((method, operation) -> application
                                .endpoint(method + " ", path)
                                .orElse(Optional.empty())
                                .ifPresent(endpoint -> completion.complete(operation, endpoint))));
        // The server's own schemas of the returned classes list their hidden properties too.
        usedBefore.removeAll(OpenApiReferences.in(document));
        usedBefore.forEach(document.getComponents()::removeSchema);
    }

    /** Where the server does not tell which WAR a document is of, it is the one that has most of its operations. */
    private static ApplicationScan scan(OpenAPI document) {
        return WildFlyModules.insideEar().stream()
                .map(ApplicationScan::of)
                .max(Comparator.comparingLong(application -> document.getPaths().getPathItems().entrySet().stream()
                        .flatMap(item -> item.getValue().getOperations().keySet().stream()
                                .map(method -> application.endpoint(method + " ", item.getKey())))
                        .filter(Optional::isPresent)
                        .count()))
                .orElseGet(() -> ApplicationScan.of(ApplicationClasses.loader()));
    }

    private void complete(Operation operation, Endpoint endpoint) {
        Setup setup = application.setup(endpoint);
        Settings settings = endpoint.layered(setup);
        RequestPolicy policy = new RequestPolicy(settings, Rights.ANONYMOUS, endpoint.allowed(setup), null);
        Description description =
                application.complete() ? endpoint.describe(setup, policy).orElse(null) : null;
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
                    : List.of(
                            settings.get(Setting.ID_KEY),
                            settings.get(Setting.TYPE_KEY),
                            setup.choice(),
                            description != null && endpoint.answersWithView(setup));
            Schema answer = schemas.answer(description, view, settings);
            responses.addAPIResponse(
                    status,
                    success.content(
                            settings.isExisting()
                                    ? inOwnFormats(success.getContent(), description == null ? null : answer, endpoint)
                                    : json(answer)));
            responses.removeAPIResponse("default");
        }
        error(
                responses,
                "400",
                "The query cannot be answered: syntax, unknown-property, bad-value, unsupported, conflict or limit-exceeded");
        if (!list && !settings.isExisting()) {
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

    /** An existing API keeps its other formats, and the server's schema where the library has none. The server knows nothing of a {@code Result}. */
    private static Content inOwnFormats(@Nullable Content own, @Nullable Schema answer, Endpoint endpoint) {
        if (own == null || own.getMediaTypes() == null || own.getMediaTypes().isEmpty()) {
            return json(requireNonNullElse(answer, createSchema()));
        }
        own.getMediaTypes().forEach((format, content) -> {
            if (answer != null
                    && (endpoint.returnsResult() || format.contains("json") || format.equals(MediaType.WILDCARD))) {
                content.setSchema(answer);
            }
        });
        return own;
    }

    private static Content json(Schema schema) {
        return createContent()
                .addMediaType(MediaType.APPLICATION_JSON, createMediaType().schema(schema));
    }
}
