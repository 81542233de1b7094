package io.queryspec.jaxrs.internal.openapi;

import static java.util.Objects.requireNonNull;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import io.queryspec.internal.describe.Description;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.settings.Envelope;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/** The schemas of answers and errors. No property is required, since the client chooses which it gets. */
final class OpenApiSchemas {
    /** MicroProfile OpenAPI 4 has a list of types in place of one, and the library runs on 3 and 4. */
    private static final Optional<SchemaType> NULL = Arrays.stream(SchemaType.values())
            .filter(type -> type.name().equals("NULL"))
            .findFirst();

    private final Components components;
    private final List<Object> views = new ArrayList<>();

    OpenApiSchemas(Components components) {
        this.components = components;
    }

    static Schema of(SchemaType type) {
        return withType(createSchema(), type);
    }

    private static Schema withType(Schema schema, SchemaType type) {
        try {
            Schema.class
                    .getMethod(NULL.isPresent() ? "addType" : "setType", SchemaType.class)
                    .invoke(schema, type);
            return schema;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of MicroProfile OpenAPI is not supported.", e);
        }
    }

    private static Schema nullable(Schema schema) {
        if (NULL.isEmpty()) {
            return (schema.getRef() == null ? schema : createSchema().addAllOf(schema)).nullable(true);
        }
        return schema.getRef() == null
                ? withType(schema, NULL.get())
                : createSchema().addAnyOf(schema).addAnyOf(of(NULL.get()));
    }

    /** Endpoints with an equal {@code view} see each type alike, and share its schema. */
    Schema answer(@Nullable Description description, Object view, Settings settings) {
        if (!views.contains(view)) {
            views.add(view);
        }
        String suffix = "Fields" + (views.indexOf(view) == 0 ? "" : views.indexOf(view) + 1);
        Envelope envelope = settings.get(Setting.ENVELOPE);
        if (description == null) {
            return envelope == Envelope.NONE || envelope == Envelope.ITEMS
                    ? createSchema()
                    : holding(settings.get(Setting.RESULT_KEY), createSchema());
        }
        description.types().forEach((key, type) -> components.addSchema(name(key, suffix), type(type, suffix)));
        Schema value = value(description.root(), suffix);
        if (description.root().lists() == 0) {
            boolean bare = envelope == Envelope.NONE
                    || (envelope == Envelope.ITEMS && description.root().type() != null);
            return bare ? value : holding(settings.get(Setting.RESULT_KEY), value);
        }
        Schema list = about(holding(settings.get(Setting.ITEMS_KEY), value), settings.get(Setting.COUNT_KEY));
        return switch (envelope) {
            case RESULT -> holding(settings.get(Setting.RESULT_KEY), list);
            case ITEMS -> list;
            case GRID ->
                holding(
                                settings.get(Setting.META_KEY),
                                about(holding("aggregates", of(SchemaType.OBJECT)), settings.get(Setting.TOTAL_KEY)))
                        .addProperty(settings.get(Setting.RESULT_KEY), value);
            case NONE -> value;
        };
    }

    Schema error() {
        return named(
                "QueryError",
                holding(
                        "error",
                        holding("code", of(SchemaType.STRING))
                                .addProperty("message", of(SchemaType.STRING))
                                .addProperty("data", holding("fields", faults()))));
    }

    Schema problem() {
        Schema problem = holding("status", of(SchemaType.INTEGER)).addProperty("fields", faults());
        List.of("type", "title", "detail", "code").forEach(key -> problem.addProperty(key, of(SchemaType.STRING)));
        return named("QueryProblem", problem);
    }

    private static Schema faults() {
        Schema fault = of(SchemaType.OBJECT);
        List.of("path", "code", "message").forEach(key -> fault.addProperty(key, of(SchemaType.STRING)));
        return of(SchemaType.ARRAY).items(fault.addProperty("position", of(SchemaType.INTEGER)));
    }

    private Schema named(String name, Schema schema) {
        components.addSchema(name, schema);
        return reference(name);
    }

    private static Schema reference(String name) {
        return createSchema().ref("#/components/schemas/" + name);
    }

    private static String name(String key, String suffix) {
        return Character.toUpperCase(key.charAt(0)) + key.substring(1).replaceAll("[^\\w.-]", "_") + suffix;
    }

    private static Schema holding(String key, Schema value) {
        return of(SchemaType.OBJECT).addProperty(key, value);
    }

    private Schema about(Schema list, String countKey) {
        return summarized(list, countKey)
                .addProperty("next", nullable(of(SchemaType.STRING)))
                .addProperty("by", groupings());
    }

    private static Schema summarized(Schema schema, String countKey) {
        schema.addProperty(countKey, of(SchemaType.INTEGER));
        Arrays.stream(Summary.Kind.values())
                .forEach(aggregate -> schema.addProperty(aggregate.toString(), of(SchemaType.OBJECT)));
        return schema;
    }

    private Schema groupings() {
        String name = "QueryGroupings";
        // Open Liberty drops the schema of additional properties, so a group has a name that the description can give.
        Schema group = named(
                "QueryGroup",
                summarized(holding("key", createSchema()), "count").addProperty("by", reference(name)));
        return named(
                name,
                of(SchemaType.OBJECT)
                        .description(
                                "An array of QueryGroup for each path inside by(...). A longer path nests as its names do.")
                        .additionalPropertiesSchema(createSchema()
                                .addAnyOf(of(SchemaType.ARRAY).items(group))
                                .addAnyOf(reference(name))));
    }

    private static Schema type(Description.Type type, String suffix) {
        Schema object = of(SchemaType.OBJECT);
        for (Description.Member member : type.members()) {
            Schema value = value(member.value(), suffix);
            boolean certain = member.role() == Description.Role.ID
                    || (member.value().kind().equals("any") && member.value().lists() == 0);
            if (member.role() != Description.Role.VIRTUAL) {
                object.addProperty(member.name(), certain ? value : nullable(value));
            }
        }
        return type.typeKey() == null ? object : object.addProperty(type.typeKey(), of(SchemaType.STRING));
    }

    private static Schema value(Description.Value value, String suffix) {
        Schema schema = switch (value.kind()) {
            case "object" -> reference(name(requireNonNull(value.type()), suffix));
            case "map" -> of(SchemaType.OBJECT);
            case "any" -> createSchema();
            case "integer", "number", "boolean" ->
                of(SchemaType.valueOf(value.kind().toUpperCase(Locale.ROOT)));
            case "enum" -> of(SchemaType.STRING).enumeration(new ArrayList<>(value.constants()));
            case "date", "uuid" -> of(SchemaType.STRING).format(value.kind());
            default -> of(SchemaType.STRING);
        };
        for (int i = 0; i < value.lists(); i++) {
            schema = of(SchemaType.ARRAY).items(schema);
        }
        return schema;
    }
}
