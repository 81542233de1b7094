package io.queryspec.jaxrs.internal.tools;

import io.queryspec.Window;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObjectBuilder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A description as {@code _describe} answers with it. */
final class DescriptionJson {
    static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());

    private DescriptionJson() {}

    static JsonObjectBuilder of(Description description, Settings settings) {
        JsonObjectBuilder parameters = JSON.createObjectBuilder();
        Arrays.stream(Parameter.values())
                .forEach(parameter -> parameters.add(parameter.toString(), settings.name(parameter)));
        JsonObjectBuilder limits = JSON.createObjectBuilder();
        for (Setting<?> setting : Setting.all()) {
            Object value = settings.get(setting) instanceof OptionalInt given && given.isPresent()
                    ? (Object) given.getAsInt()
                    : settings.get(setting);
            if (value instanceof Integer number && number == Window.UNLIMITED) {
                limits.add(setting.name(), "*");
            } else if (value instanceof Integer number) {
                limits.add(setting.name(), number);
            }
        }
        JsonObjectBuilder types = JSON.createObjectBuilder();
        description.types().forEach((key, type) -> types.add(key, type(type)));
        return JSON.createObjectBuilder()
                .add("answer", value(JSON.createObjectBuilder(), description.root()))
                .add("types", types)
                .add("parameters", parameters)
                .add("limits", limits);
    }

    private static JsonObjectBuilder type(Description.Type type) {
        JsonArrayBuilder properties = JSON.createArrayBuilder();
        for (Description.Member member : type.members()) {
            JsonObjectBuilder property = value(JSON.createObjectBuilder().add("name", member.name()), member.value())
                    .add("role", member.role().name().toLowerCase(Locale.ROOT))
                    .add("operators", JSON.createArrayBuilder(member.operators()))
                    .add("sortable", member.sortable())
                    .add("groupable", member.groupable())
                    .add("words", JSON.createArrayBuilder(member.words()));
            properties.add(
                    optional(optional(property, "subtype", member.subtype()), "translatedBy", member.translatedBy()));
        }
        JsonObjectBuilder groups = JSON.createObjectBuilder();
        type.groups().forEach((name, members) -> groups.add(name, JSON.createArrayBuilder(members)));
        return optional(JSON.createObjectBuilder().add("name", type.name()), "typeKey", type.typeKey())
                .add("subtypes", JSON.createArrayBuilder(type.subtypes()))
                .add("properties", properties)
                .add("groups", groups);
    }

    private static JsonObjectBuilder value(JsonObjectBuilder object, Description.Value value) {
        optional(object.add("kind", value.kind()).add("list", value.lists() > 0), "type", value.type());
        return value.constants().isEmpty() ? object : object.add("values", JSON.createArrayBuilder(value.constants()));
    }

    private static JsonObjectBuilder optional(JsonObjectBuilder object, String key, @Nullable String text) {
        return text == null ? object : object.add(key, text);
    }
}
