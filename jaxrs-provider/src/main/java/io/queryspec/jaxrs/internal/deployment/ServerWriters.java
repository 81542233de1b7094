package io.queryspec.jaxrs.internal.deployment;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.GenericTypeReflector;
import io.leangen.geantyref.TypeFactory;
import io.queryspec.Page;
import io.queryspec.Result;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.write.Answer;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Providers;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the server which mapper it would write JSON with. It answers only on a thread that serves a request. */
final class ServerWriters {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    /** Stands for any class of the application's. */
    public static final class Bean {}

    private final Providers providers;
    private final AtomicBoolean hinted = new AtomicBoolean();

    ServerWriters(Providers providers) {
        this.providers = providers;
    }

    Endpoint.Writing of(Endpoint endpoint, Settings settings) {
        MessageBodyWriter<?> writer = Stream.of(
                        ProducedFormats.of(endpoint.method()).mapped(), MediaType.APPLICATION_JSON_TYPE)
                .<MessageBodyWriter<?>>flatMap(
                        format -> Stream.ofNullable(writer(endpoint.target(), new Annotation[0], format)))
                .findFirst()
                .orElse(null);
        Optional<MapperName> servers = Optional.ofNullable(writer).flatMap(ServerWriters::name);
        if (writer != null && settings.get(Setting.MAPPER).isEmpty() && !settings.isExisting()) {
            hint(writer)
                    .filter(text -> !hinted.getAndSet(true))
                    .ifPresent(text -> LOG.log(System.Logger.Level.WARNING, text));
        }
        Class<?> view = endpoint.view()
                .or(() -> Optional.ofNullable(writer).flatMap(ServerWriters::defaultView))
                .orElse(null);
        return new Endpoint.Writing(
                endpoint.choice(settings, servers.orElse(MapperName.JSONB), view), servers, settings.isExisting());
    }

    /** For an application that has not said which mapper the library is to write with. */
    private static Optional<String> hint(MessageBodyWriter<?> writer) {
        if (writer.getClass().getName().contains(".moxy.")) {
            return Optional.of(
                    "The server writes with MOXy, which QuerySpec cannot ask. What only that hides, as by @XmlTransient, is shown by methods that have opted in."
                            + " Add @JsonbTransient, and then set queryspec.mapper=jsonb.");
        }
        return name(writer)
                .filter(name -> name == MapperName.JACKSON && Mappers.hasJsonb())
                .map(
                        name ->
                                "The server writes with Jackson, and QuerySpec with JSON-B, so names, nulls and dates may differ. What Jackson hides is hidden."
                                        + " Set queryspec.mapper=jackson to write with it, or queryspec.mapper=jsonb to leave it so.");
    }

    /** A writer may go by what only a response tells: the real class, the annotations, or a format such as a vendor's JSON. */
    boolean isOwn(Endpoint endpoint, ContainerResponseContext response) {
        Object body = response.getEntity();
        if (body == null) {
            return false;
        }
        Annotation[] annotations = requireNonNullElse(response.getEntityAnnotations(), new Annotation[0]);
        MediaType format = Optional.ofNullable(response.getMediaType())
                .filter(chosen -> chosen.getSubtype().endsWith("json"))
                .orElse(MediaType.APPLICATION_JSON_TYPE);
        MessageBodyWriter<?> writer = body instanceof Result || body instanceof Page
                ? writer(
                        Optional.ofNullable(endpoint.target())
                                .or(() -> sole(body))
                                .orElse(null),
                        annotations,
                        format)
                : providers.getMessageBodyWriter(
                        body.getClass(),
                        requireNonNullElse(response.getEntityType(), body.getClass()),
                        annotations,
                        format);
        return writer != null
                && ServerClasses.isApplications(writer.getClass())
                && name(writer).isEmpty();
    }

    boolean isSameFor(MediaType one, MediaType other) {
        return Stream.of(one, other)
                        .map(format -> Optional.ofNullable(writer(null, new Annotation[0], format))
                                .map(Object::getClass))
                        .distinct()
                        .count()
                == 1;
    }

    private static Optional<Target> sole(Object body) {
        return body instanceof Answer<?> answer
                ? answer.soleClass().map(type -> new Target(Target.Form.ONE, type))
                : Optional.empty();
    }

    private @Nullable MessageBodyWriter<?> writer(@Nullable Target target, Annotation[] annotations, MediaType format) {
        Class<?> raw = target == null ? Object.class : GenericTypeReflector.erase(target.type());
        Class<?> element =
                raw.isPrimitive() || raw.isArray() || raw.getName().matches("(java|jakarta)\\..*") ? Bean.class : raw;
        return target == null || target.form() == Target.Form.ONE
                ? providers.getMessageBodyWriter(element, element, annotations, format)
                : providers.getMessageBodyWriter(
                        ArrayList.class, TypeFactory.parameterizedClass(List.class, element), annotations, format);
    }

    /** A writer of the application's own may have any configuration, which nobody can ask it for. */
    private static Optional<MapperName> name(MessageBodyWriter<?> writer) {
        if (jacksons(writer).isPresent() || isQuarkusJackson(writer)) {
            return Optional.of(MapperName.JACKSON);
        }
        Class<?> type = writer.getClass();
        return !ServerClasses.isApplications(type) && type.getName().matches(".*Json[Bb].*")
                ? Optional.of(MapperName.JSONB)
                : Optional.empty();
    }

    /** That of Quarkus REST, which is none of Jackson's providers. */
    private static boolean isQuarkusJackson(MessageBodyWriter<?> writer) {
        return writer.getClass().getName().startsWith("io.quarkus.resteasy.reactive.jackson.");
    }

    /** The base of Jackson's providers, of which Jersey has a copy in a package of its own. */
    private static Optional<Class<?>> jacksons(MessageBodyWriter<?> writer) {
        return ResourceMethod.hierarchy(writer.getClass()).stream()
                .filter(type -> type.getName().matches(".*\\.jackson\\..*\\.ProviderBase"))
                .findFirst();
    }

    private static Optional<Class<?>> defaultView(MessageBodyWriter<?> writer) {
        return jacksons(writer).map(base -> {
            try {
                Field field = base.getDeclaredField("_defaultWriteView");
                field.setAccessible(true);
                return (Class<?>) field.get(writer);
            } catch (ReflectiveOperationException | InaccessibleObjectException e) {
                throw unreadable(e);
            }
        });
    }

    /**
     * The {@code ObjectMapper} that the server would write a class with, or else that of the application's resolver.
     *
     * @param serving whether the current thread serves a request
     */
    Function<Class<?>, Optional<?>> objectMappers(
            Function<Class<?>, Optional<?>> resolver, MediaType format, BooleanSupplier serving) {
        return type -> {
            // Asked first, since it refuses a resolver that answers by the caller.
            Optional<?> resolved = resolver.apply(type);
            Class<?> written = type == Object.class ? Bean.class : type;
            MessageBodyWriter<?> writer = serving.getAsBoolean()
                    ? providers.getMessageBodyWriter(written, written, new Annotation[0], format)
                    : null;
            try {
                Optional<Class<?>> base = writer == null ? Optional.empty() : jacksons(writer);
                return base.isEmpty()
                        ? resolved
                        : Optional.of(base.get()
                                .getMethod("locateMapper", Class.class, MediaType.class)
                                .invoke(writer, type, format));
            } catch (ReflectiveOperationException e) {
                throw unreadable(e);
            }
        };
    }

    private static IllegalStateException unreadable(Exception cause) {
        return new IllegalStateException(
                "Cannot learn how the server has configured Jackson, and so what that hides.", cause);
    }
}
