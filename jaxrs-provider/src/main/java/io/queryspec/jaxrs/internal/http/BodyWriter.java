package io.queryspec.jaxrs.internal.http;

import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes the library's answers. It takes a wrapper type of its own, since a writer for {@code Object} would compete
 * with the server's and lose at random.
 */
@Produces({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class BodyWriter implements MessageBodyWriter<BodyWriter.Body> {
    /** JSON, as UTF-8. */
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A class with a name, for servers that look a writer up by the entity's class. */
    private record Wrapper(Body body) implements Body {
        @Override
        public void writeTo(OutputStream out) throws IOException {
            body.writeTo(out);
        }
    }

    public static void set(ContainerResponseContext response, Body body, MediaType type) {
        replace(response, new Wrapper(body), type);
    }

    /** The same for a body whose class has a name. */
    public static void replace(ContainerResponseContext response, Body named, MediaType type) {
        response.getHeaders().remove(HttpHeaders.CONTENT_LENGTH);
        response.setEntity(named, new Annotation[0], type);
    }

    @Override
    public boolean isWriteable(
            Class<?> type, @Nullable Type genericType, Annotation[] annotations, MediaType mediaType) {
        return Body.class.isAssignableFrom(type);
    }

    @Override
    public void writeTo(
            Body body,
            Class<?> type,
            @Nullable Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream out)
            throws IOException {
        body.writeTo(out);
    }
}
