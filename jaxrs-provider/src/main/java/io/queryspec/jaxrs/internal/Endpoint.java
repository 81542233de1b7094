package io.queryspec.jaxrs.internal;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.Result;
import io.queryspec.internal.bind.Description;
import io.queryspec.internal.bind.ModelCheck;
import io.queryspec.internal.bind.Scope;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.run.Persistence;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.File;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A resource method that has opted in, as its declaration describes it. */
final class Endpoint {
    private static final List<Class<?>> RAW =
            List.of(byte[].class, InputStream.class, Reader.class, File.class, StreamingOutput.class);

    private final ResourceMethod method;
    private final List<Map<String, String>> layers = new ArrayList<>();
    private final @Nullable Fields allowed;
    private final @Nullable Target target;
    private final Class<?> returned;
    private final boolean takesBody;
    private final boolean read;
    private volatile @Nullable Settings settings;

    private Endpoint(ResourceMethod method, List<Queryable> annotations) {
        this.method = method;
        Type type = method.returnType();
        while (CompletionStage.class.isAssignableFrom(GenericTypeReflector.erase(type))) {
            type = requireNonNullElse(
                    GenericTypeReflector.getTypeParameter(
                            type, CompletionStage.class.getTypeParameters()[0]),
                    Object.class);
        }
        returned = GenericTypeReflector.erase(type);
        read = method.httpMethod()
                .filter(Set.of(HttpMethod.GET, HttpMethod.HEAD)::contains)
                .isPresent();
        takesBody = method.queryParameters().anyMatch(parameter -> !parameter.isAnnotationPresent(Context.class));
        boolean declares = returnsObject() && !isRaw(returned);
        Optional<Target> declared = declares ? Target.of(type) : Optional.empty();
        Optional<Target> named = Optional.empty();
        String allow = "";
        for (Queryable annotation : annotations) {
            layers.add(layer(annotation.settings()));
            allow = annotation.allow().isEmpty() ? allow : annotation.allow();
            named = named(annotation).isPresent() ? named(annotation) : named;
        }
        target = declared.isPresent() && declared.get().type() != Object.class
                ? declared.get()
                : named.or(() -> declared).orElse(null);
        allowed = allow.isEmpty() ? null : QueryParser.fields(allow, Settings.DEFAULTS);
    }

    /** Empty for a method that has not opted in. */
    static Optional<Endpoint> of(Class<?> resource, Method declared) {
        ResourceMethod method = ResourceMethod.of(resource, declared);
        List<Queryable> annotations = Stream.concat(
                        method.onClass(Queryable.class).stream(), method.onMethod(Queryable.class).stream())
                .toList();
        boolean optsIn = !annotations.isEmpty()
                || method.queryParameters().findAny().isPresent()
                || method.annotated().getGenericReturnType().getTypeName().contains(Result.class.getName() + "<");
        try {
            return optsIn && method.httpMethod().isPresent()
                    ? Optional.of(new Endpoint(method, annotations))
                    : Optional.empty();
        } catch (IllegalArgumentException | QueryException e) {
            throw new IllegalStateException("@Queryable on " + method + ": " + e.getMessage());
        }
    }

    private static Optional<Target> named(Queryable annotation) {
        if (annotation.type() != void.class && annotation.listOf() != void.class) {
            throw new IllegalArgumentException("Give either type or listOf.");
        }
        if (annotation.listOf() != void.class) {
            return Optional.of(new Target(Target.Form.LIST, annotation.listOf()));
        }
        return annotation.type() == void.class
                ? Optional.empty()
                : Optional.of(new Target(Target.Form.ONE, annotation.type()));
    }

    private static Map<String, String> layer(String[] settings) {
        Map<String, String> layer = new HashMap<>();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("A setting is written name=value, not '" + setting + "'.");
            }
            Settings.validate(parts[0].strip(), parts[1]);
            layer.put(parts[0].strip(), parts[1]);
        }
        return layer;
    }

    /** The application's settings, under those of this method and its class. */
    Settings layered(Setup setup) {
        Settings own = setup.settings();
        for (Map<String, String> layer : layers) {
            own = own.with(layer);
        }
        return own.claiming(method.claimedNames());
    }

    /** Checks the annotations that this method can reach, and returns its settings. */
    Settings check(Setup setup) {
        Settings own = layered(setup);
        if (target != null) {
            ModelCheck.check(target.in(setup.model()), allowed, setup.model(), own);
        }
        return own;
    }

    Settings settings(Setup setup) {
        Settings known = settings;
        if (known == null) {
            known = check(setup);
            settings = known;
        }
        return known;
    }

    ResourceMethod method() {
        return method;
    }

    @Nullable
    Fields allowed() {
        return allowed;
    }

    /** What it answers with; null if only the answer itself will tell. */
    @Nullable
    Target target() {
        return target;
    }

    /** What to check a query against before the method runs. {@code JpaQuery} checks for an entity whose unit is not known yet. */
    @Nullable
    Target checkedTarget(Setup setup) {
        boolean unknownUnit = target != null
                && returned == Result.class
                && setup.persistence() != Persistence.NONE
                && setup.model().type(target.type()) instanceof ObjectType type
                && !type.isManaged()
                && (type.kind() == ObjectType.Kind.ENTITY
                        || (type.kind() == ObjectType.Kind.DATA_ROOT && !reachesUnit(type)));
        return unknownUnit ? null : target;
    }

    private static boolean reachesUnit(ObjectType root) {
        return root.properties().stream()
                .allMatch(list -> list.type().innermost() instanceof ObjectType entity && entity.isManaged());
    }

    boolean isRead() {
        return read;
    }

    /** Its model as a caller sees it; empty if it does not declare what it returns. */
    Optional<Description> describe(Setup setup, Scope scope) {
        return Optional.ofNullable(target)
                .map(declared -> Description.of(declared.in(setup.model()), setup.model(), scope));
    }

    boolean takesBody() {
        return takesBody;
    }

    /** Whether the method returns the object itself, so that null means that there is none. */
    boolean returnsObject() {
        return returned != Response.class && returned != void.class && returned != Void.class;
    }

    /** Whether a class holds a finished body, and so is no object to project: bytes, or the text of another format. */
    boolean isRaw(Class<?> type) {
        if (type == String.class) {
            return method.onMethod(Produces.class)
                    .or(() -> method.onClass(Produces.class))
                    .filter(produces -> Arrays.stream(produces.value()).noneMatch(media -> media.contains("json")))
                    .isPresent();
        }
        return RAW.stream().anyMatch(raw -> raw.isAssignableFrom(type));
    }
}
