package io.queryspec.jaxrs.internal.openapi;

import static java.util.stream.Collectors.joining;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import io.queryspec.Window;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.GridParameters;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter.In;
import org.eclipse.microprofile.openapi.models.parameters.Parameter.Style;
import org.jspecify.annotations.Nullable;

/** The parameters of one operation, with examples from its own model. */
final class OpenApiParameters {
    private record Documented(
            String name,
            String text,
            Schema schema,
            @Nullable Object example) {}

    private final List<Documented> all = new ArrayList<>();

    OpenApiParameters(Settings settings, @Nullable Description description, boolean list) {
        List<Description.Member> members = members(description, description == null ? null : description.root());
        Optional<Description.Member> plain = plain(members);
        String nested = members.stream()
                .filter(member -> member.value().type() != null && member.subtype() == null)
                .findFirst()
                .map(relation -> relation.name()
                        + plain(members(description, relation.value()))
                                .map(inner -> "(" + inner.name() + ")")
                                .orElse(""))
                .orElse("");
        String fields = Stream.of(plain.map(Description.Member::name).orElse("*"), nested)
                .filter(part -> !part.isEmpty())
                .collect(joining(","));
        add(
                settings,
                Parameter.FIELDS,
                "What to return: names, with those of a related object in parentheses. * is all own properties and !name leaves one out."
                        + (list
                                ? " items(...),count also counts the list, sum(path) adds it up, and by(path) groups it."
                                : ""),
                OpenApiSchemas.of(Schema.SchemaType.STRING),
                fields);
        if (list) {
            add(
                    settings,
                    Parameter.SEARCH,
                    "Which objects, as search[path]=expression: v equals, *v contains, ^v starts with, >v, <v, a;b, null, !term, x|y."
                            + " After a list, _some, _every or _none tests its elements one by one, and count, sum, avg, min or max gives a total.",
                    OpenApiSchemas.of(Schema.SchemaType.OBJECT)
                            .additionalPropertiesSchema(OpenApiSchemas.of(Schema.SchemaType.STRING)),
                    plain.map(member -> Map.of(member.name(), "!null")).orElse(null));
            add(
                    settings,
                    Parameter.SORT,
                    "Dotted paths, each with - before it to sort downwards. A list takes count, sum, avg, min or max, and a text takes lower.",
                    OpenApiSchemas.of(Schema.SchemaType.STRING),
                    plain.map(member -> "-" + member.name()).orElse(null));
            int most = settings.get(Setting.MAX_LIMIT);
            Schema limit = OpenApiSchemas.of(Schema.SchemaType.INTEGER).minimum(BigDecimal.ZERO);
            add(
                    settings,
                    Parameter.LIMIT,
                    "How many. Aim it at a nested list with a dot and its path, as with skip, sort and search.",
                    most == Window.UNLIMITED ? limit : limit.maximum(BigDecimal.valueOf(most)),
                    Math.min(10, most));
            add(
                    settings,
                    Parameter.SKIP,
                    "How many to pass over.",
                    OpenApiSchemas.of(Schema.SchemaType.INTEGER).minimum(BigDecimal.ZERO),
                    0);
            add(
                    settings,
                    Parameter.AFTER,
                    "The cursor that fields=items,next gave.",
                    OpenApiSchemas.of(Schema.SchemaType.STRING),
                    null);
            addForGrid(
                    settings,
                    GridParameters.AGGREGATE,
                    "Kendo's aggregates, as a JSON array of objects with a field and an aggregate: "
                            + String.join(", ", GridParameters.FUNCTIONS) + ".");
            addForGrid(
                    settings,
                    GridParameters.GROUP,
                    "Kendo's groups, as a JSON array of objects with a field, a dir and aggregates. The result is then the page nested in its groups.");
        }
        add(
                settings,
                Parameter.DEPTH,
                "How far a recursion such as children(^) goes.",
                OpenApiSchemas.of(Schema.SchemaType.INTEGER),
                settings.get(Setting.DEPTH));
        Stream.ofNullable(description)
                .flatMap(present -> present.types().values().stream())
                .flatMap(type -> type.members().stream())
                .map(Description.Member::translatedBy)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(variant -> all.add(new Documented(
                        variant.equals("lang") ? settings.name(Parameter.LANG) : variant,
                        "Chooses among the values of translated properties; * gives all.",
                        OpenApiSchemas.of(Schema.SchemaType.STRING),
                        settings.variantDefault(variant))));
    }

    private static List<Description.Member> members(
            @Nullable Description description, Description.@Nullable Value value) {
        Description.Type type = description == null || value == null || value.type() == null
                ? null
                : description.types().get(value.type());
        return type == null ? List.of() : type.members();
    }

    private static Optional<Description.Member> plain(List<Description.Member> members) {
        return members.stream()
                .filter(member -> member.role() == Description.Role.PROPERTY
                        && member.sortable()
                        && member.value().type() == null)
                .findFirst();
    }

    private void add(Settings settings, Parameter parameter, String text, Schema schema, @Nullable Object example) {
        List<String> names = settings.names(parameter);
        if (!names.isEmpty()) {
            all.add(new Documented(
                    names.get(0),
                    text
                            + (names.size() == 1
                                    ? ""
                                    : " Also called " + String.join(", ", names.subList(1, names.size())) + "."),
                    schema,
                    example));
        }
    }

    private void addForGrid(Settings settings, String name, String text) {
        if (GridParameters.isTaken(name, settings)) {
            all.add(new Documented(name, text, OpenApiSchemas.of(Schema.SchemaType.STRING), null));
        }
    }

    void addTo(Operation operation) {
        Set<String> declared = new HashSet<>();
        Stream.ofNullable(operation.getParameters())
                .flatMap(List::stream)
                .filter(own -> own.getIn() == In.QUERY)
                .forEach(own -> declared.add(own.getName()));
        for (Documented each : all) {
            if (!declared.contains(each.name())) {
                boolean bracketed = each.schema().getAdditionalPropertiesSchema() != null;
                operation.addParameter(createParameter()
                        .name(each.name())
                        .in(In.QUERY)
                        .description(each.text())
                        .schema(each.schema())
                        .example(each.example())
                        .style(bracketed ? Style.DEEPOBJECT : Style.FORM)
                        .explode(true));
            }
        }
    }

    Schema body() {
        Schema body = OpenApiSchemas.of(Schema.SchemaType.OBJECT);
        all.forEach(each -> body.addProperty(
                each.name(), createSchema().description(each.text()).example(each.example())));
        return body;
    }
}
