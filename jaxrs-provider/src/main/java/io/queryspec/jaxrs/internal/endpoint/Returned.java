package io.queryspec.jaxrs.internal.endpoint;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.ws.rs.core.GenericType;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.Set;

/**
 * What a resource method declares that it returns, without the wrappers that a server takes off. Classes are known by
 * name, since not every server has them all.
 *
 * @param type of the body; {@code Object} where a {@code Response} does not say
 * @param inResponse whether the method chooses the status, so that no body need not mean no object
 */
public record Returned(Type type, boolean inResponse) {
    private static final Set<String> LATER = Set.of("java.util.concurrent.CompletionStage", "io.smallrye.mutiny.Uni");
    private static final Set<String> TYPED_RESPONSE = Set.of("org.jboss.resteasy.reactive.RestResponse");
    /** A server sends their items past the response filters. */
    private static final Set<String> STREAMS = Set.of(
            "java.util.concurrent.Flow$Publisher",
            "org.reactivestreams.Publisher",
            "io.reactivex.ObservableSource",
            "io.reactivex.rxjava3.core.ObservableSource",
            "kotlinx.coroutines.flow.Flow");

    private static final String CHUNKS = "org.glassfish.jersey.server.ChunkedOutput";
    private static final Set<String> RAW = Set.of(
            "[B",
            "java.io.InputStream",
            "java.io.Reader",
            "java.io.File",
            "jakarta.ws.rs.core.StreamingOutput",
            "jakarta.activation.DataSource",
            "javax.xml.transform.Source",
            "org.w3c.dom.Document",
            "java.awt.image.RenderedImage",
            "jakarta.ws.rs.core.Form",
            "jakarta.ws.rs.sse.OutboundSseEvent",
            CHUNKS,
            "org.jboss.resteasy.plugins.providers.FileRange",
            "org.jboss.resteasy.reactive.FilePart",
            "org.jboss.resteasy.reactive.PathPart",
            "io.vertx.core.buffer.Buffer",
            "io.vertx.core.file.AsyncFile",
            "io.vertx.mutiny.core.buffer.Buffer",
            "io.vertx.mutiny.core.file.AsyncFile",
            "io.quarkus.qute.TemplateInstance");

    static Returned of(Type declared) {
        Class<?> raw = GenericTypeReflector.erase(declared);
        refuseStream(raw);
        return among(raw, LATER)
                .map(later -> of(argument(declared, later)))
                .or(() -> among(raw, TYPED_RESPONSE)
                        .map(response ->
                                new Returned(of(argument(declared, response)).type(), true)))
                .orElse(raw == Response.class ? new Returned(Object.class, true) : new Returned(declared, false));
    }

    static void refuseStream(Class<?> raw) {
        if (among(raw, STREAMS).isPresent()) {
            throw new IllegalArgumentException("The server sends the items of a " + raw.getSimpleName()
                    + " past the access rules. Return a list, or move the method to a class that has not opted in.");
        }
    }

    public static boolean isStream(Object body) {
        return among(body.getClass(), STREAMS).isPresent();
    }

    /** Whether it is Jersey's {@code ChunkedOutput}, of anything but text or bytes. */
    public static boolean hasChunksOfObjects(Object body) {
        return body instanceof GenericType<?> chunks
                && among(body.getClass(), Set.of(CHUNKS)).isPresent()
                && chunks.getRawType() != String.class
                && !isRaw(chunks.getRawType());
    }

    private static Type argument(Type declared, Class<?> wrapper) {
        return requireNonNullElse(
                GenericTypeReflector.getTypeParameter(declared, wrapper.getTypeParameters()[0]), Object.class);
    }

    private static Optional<Class<?>> among(Class<?> type, Set<String> names) {
        return ResourceMethod.hierarchy(type).stream()
                .filter(each -> names.contains(each.getName()))
                .findFirst();
    }

    /** Whether its value may come after the method has returned. */
    static boolean comesLater(Class<?> type) {
        return among(type, LATER).isPresent();
    }

    /** Whether a class holds finished bytes. */
    static boolean isRaw(Class<?> type) {
        return among(type, RAW).isPresent()
                || (Platform.isQuarkusRest() && java.nio.file.Path.class.isAssignableFrom(type));
    }

    Class<?> raw() {
        return GenericTypeReflector.erase(type);
    }

    /** Whether the body has the declared type. */
    boolean declaresBody() {
        return !isNothing() && !(inResponse && type == Object.class);
    }

    boolean isNothing() {
        return type == void.class || type == Void.class;
    }
}
