package io.queryspec.internal.jsonb;

import io.leangen.geantyref.GenericTypeReflector;
import jakarta.json.bind.JsonbConfig;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The application's configurations of JSON-B. Its resolver may have one for each class, which then holds for that class
 * wherever it stands. A server writes a whole answer with that of its root, so what that one hides is hidden throughout.
 *
 * @param alsoHiding those that hide or mask in every class, whatever its own says
 */
record JsonbConfigurations(
        JsonbConfiguration general,
        Function<Class<?>, JsonbConfiguration> resolver,
        List<JsonbConfiguration> alsoHiding) {
    /** {@code configs} is asked once for each class, and for {@code Object} about all that have none of their own. */
    static JsonbConfigurations of(
            Function<Class<?>, Optional<JsonbConfig>> configs, Function<Class<?>, Object> components) {
        JsonbConfiguration general =
                new JsonbConfiguration(configs.apply(Object.class).orElseGet(JsonbConfig::new), components);
        Map<Class<?>, JsonbConfiguration> known = new ConcurrentHashMap<>();
        return new JsonbConfigurations(
                general,
                type -> known.computeIfAbsent(
                        type,
                        unused -> configs.apply(type)
                                .map(config -> new JsonbConfiguration(config, components))
                                .filter(own -> !own.isLike(general))
                                .orElse(general)),
                List.of(general));
    }

    JsonbConfiguration of(Class<?> type) {
        return resolver.apply(type);
    }

    /** For an answer whose root is taken for one of these classes. */
    JsonbConfigurations under(List<Class<?>> root) {
        List<JsonbConfiguration> own = root.stream()
                .map(resolver)
                .filter(configuration -> configuration != general)
                .toList();
        return own.isEmpty()
                ? this
                : new JsonbConfigurations(
                        general,
                        resolver,
                        Stream.concat(own.stream(), alsoHiding.stream()).toList());
    }

    /** The serializer or adapter that a type has wherever it stands. */
    Optional<Object> customiser(Type type) {
        return Stream.concat(Stream.of(of(GenericTypeReflector.erase(type))), alsoHiding.stream())
                .flatMap(configuration -> configuration.customiser(type).stream())
                .findFirst();
    }

    /** One that a type has only because of the answer's root. */
    Optional<Object> rootCustomiser(Type type) {
        return alsoHiding.stream()
                .filter(configuration -> configuration != general)
                .flatMap(configuration -> configuration.customiser(type).stream())
                .findFirst();
    }

    /** The one under which a serializer writes: that which has it, else that of the answer's root. */
    JsonbConfiguration owning(Object serializer, Type type) {
        JsonbConfiguration own = of(GenericTypeReflector.erase(type));
        return own != general && own.customiser(type).filter(serializer::equals).isPresent() ? own : alsoHiding.get(0);
    }
}
