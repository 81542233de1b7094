package io.queryspec.internal.syntax;

import static io.queryspec.internal.raw.JsonTrees.JSON;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Settings;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints a query as a request body that parses back to an equal tree. */
public final class JsonPrinter {
    private JsonPrinter() {}

    public static JsonObject body(QueryTree tree, Settings settings) {
        JsonObjectBuilder body = JSON.createObjectBuilder();
        if (!tree.fields().equals(Fields.NONE)) {
            body.add(settings.name(Parameter.FIELDS), fields(tree.fields()));
        }
        String filters =
                settings.parameter("filters") == Parameter.SEARCH ? "filters" : settings.name(Parameter.SEARCH);
        tree.aimed().forEach((path, options) -> {
            String aim = path.isEmpty() ? "" : "." + path;
            if (!options.search().equals(Condition.always())) {
                body.add(filters + aim, filters(options.search()));
            }
            options.asMap()
                    .forEach((name, value) -> body.add(TextPrinter.parameterName(name, settings) + aim, option(value)));
        });
        return body.build();
    }

    static JsonValue filters(Condition condition) {
        if (condition instanceof Condition.All all) {
            return group("and", all.conditions()).build();
        }
        if (condition instanceof Condition.Any any) {
            // An empty group holds whatever its logic, so "never" is written as its negation.
            return any.conditions().isEmpty()
                    ? group("and", List.of()).add("not", true).build()
                    : group("or", any.conditions()).build();
        }
        if (condition instanceof Condition.Elements node) {
            return group(
                            "and",
                            node.condition() instanceof Condition.All all
                                    ? all.conditions()
                                    : List.of(node.condition()))
                    .add("field", node.path())
                    .add("operator", ElementWord.operator(node.quantifier()))
                    .build();
        }
        return condition instanceof Condition.Not not
                ? test(not.test()).add("not", true).build()
                : test((Condition.Test) condition).build();
    }

    private static JsonObjectBuilder group(String logic, List<Condition> conditions) {
        JsonArrayBuilder filters = JSON.createArrayBuilder();
        conditions.forEach(condition -> filters.add(filters(condition)));
        return JSON.createObjectBuilder().add("logic", logic).add("filters", filters);
    }

    private static JsonObjectBuilder test(Condition.Test test) {
        Operator operator = switch (test.operator()) {
            case EQUAL_IGNORE_CASE -> Operator.EQUAL;
            case REGEX_IGNORE_CASE -> Operator.REGEX;
            default -> test.operator();
        };
        String name = FilterTreeParser.OPERATORS.entrySet().stream()
                .filter(entry -> entry.getValue() == operator)
                .findFirst()
                .orElseThrow()
                .getKey();
        JsonObjectBuilder object =
                JSON.createObjectBuilder().add("field", test.path()).add("operator", name);
        if (operator == Operator.IN || test.values().size() > 1) {
            object.add("value", JSON.createArrayBuilder(test.values()));
        } else if (!test.values().isEmpty()) {
            object.add("value", test.values().get(0));
        }
        return operator == test.operator() ? object : object.add("ignoreCase", true);
    }

    private static JsonObject fields(Fields fields) {
        Set<String> included = new HashSet<>();
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included named) {
                included.add(TextPrinter.segment(named.type(), named.name()));
            }
        }
        JsonObjectBuilder level = JSON.createObjectBuilder();
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included named) {
                level.add(
                        TextPrinter.segment(named.type(), named.name()),
                        named.inner().equals(Fields.NONE) ? JsonValue.TRUE : fields(named.inner()));
            } else if (entry instanceof Fields.Excluded excluded) {
                String key = TextPrinter.segment(excluded.type(), excluded.name());
                level.add(included.contains(key) ? "!" + key : key, false);
            } else {
                level.add("^".repeat(((Fields.Repeat) entry).levelsUp()), true);
            }
        }
        if (!fields.options().equals(Options.NONE)) {
            JsonObjectBuilder options = JSON.createObjectBuilder();
            fields.options().asMap().forEach((name, value) -> options.add(name, option(value)));
            level.add("_opt", options);
        }
        return level.build();
    }

    private static JsonValue option(String value) {
        return value.matches("0|[1-9]\\d{0,8}") ? JSON.createValue(Integer.parseInt(value)) : JSON.createValue(value);
    }
}
