package io.queryspec.internal.json;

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
 */
public final class Bindings {

    private final Binding general;
    private final Function<Class<?>, Binding> resolver;
    private final List<Binding> alsoHiding;

    private Bindings(Binding general, Function<Class<?>, Binding> resolver, List<Binding> alsoHiding) {
        this.general = general;
        this.resolver = resolver;
        this.alsoHiding = alsoHiding;
    }

    /** {@code configs} is asked once for each class, and for {@code Object} about all that have none of their own. */
    public static Bindings of(
            Function<Class<?>, Optional<JsonbConfig>> configs, Function<Class<?>, Object> components) {
        Binding general = new Binding(configs.apply(Object.class).orElseGet(JsonbConfig::new), components);
        Map<Class<?>, Binding> known = new ConcurrentHashMap<>();
        return new Bindings(
                general,
                type -> known.computeIfAbsent(
                        type,
                        unused -> configs.apply(type)
                                .map(config -> new Binding(config, components))
                                .filter(own -> !own.isLike(general))
                                .orElse(general)),
                List.of(general));
    }

    public Binding general() {
        return general;
    }

    public Binding of(Class<?> type) {
        return resolver.apply(type);
    }

    /** Those that these classes have of their own. */
    public List<Binding> ownOf(List<Class<?>> types) {
        return types.stream()
                .map(resolver)
                .filter(binding -> binding != general)
                .toList();
    }

    /** For an answer whose root has these. */
    public Bindings under(List<Binding> root) {
        return new Bindings(
                general,
                resolver,
                Stream.concat(root.stream(), alsoHiding.stream()).toList());
    }

    /** Those that hide or mask in every class, whatever its own says. */
    public List<Binding> alsoHiding() {
        return alsoHiding;
    }

    /** The serializer or adapter that a type has wherever it stands. */
    public Optional<Object> customiser(Type type) {
        return Stream.concat(Stream.of(of(GenericTypeReflector.erase(type))), alsoHiding.stream())
                .flatMap(binding -> binding.customiser(type).stream())
                .findFirst();
    }

    /** One that a type has only because of the answer's root. */
    public Optional<Object> rootCustomiser(Type type) {
        return alsoHiding.stream()
                .filter(binding -> binding != general)
                .flatMap(binding -> binding.customiser(type).stream())
                .findFirst();
    }

    /** The one under which a serializer writes: that which has it, else that of the answer's root. */
    public Binding owning(Object serializer, Type type) {
        Binding own = of(GenericTypeReflector.erase(type));
        return own != general && own.customiser(type).filter(serializer::equals).isPresent() ? own : alsoHiding.get(0);
    }
}
