package io.queryspec.jaxrs.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.raw.QueryBody;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a body that is a query, up to one byte past the {@code limit}. */
public record RequestBody(ContainerRequestContext request, int limit) {
    /** A body in a form that the library cannot read, which is a 415. The message is for the client. */
    public static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unreadable(String message) {
            super(message);
        }
    }

    /** Empty for a body that is still encoded. That is left as it is, for the server's interceptors to decode. */
    public Optional<QueryBody> read() {
        byte[] bytes = start();
        QueryBody body = body(bytes);
        if (isEncoded(body)) {
            request.setEntityStream(
                    new SequenceInputStream(new ByteArrayInputStream(bytes), request.getEntityStream()));
            return Optional.empty();
        }
        // Servers skip the reader when the body is empty.
        request.setEntityStream(new ByteArrayInputStream("{}".getBytes(UTF_8)));
        if (namesEncoding()) {
            // Or an interceptor would try to decode that.
            request.getHeaders().remove(HttpHeaders.CONTENT_ENCODING);
        }
        return Optional.of(body);
    }

    /** A body that a filter has taken must not pass for an empty one, which asks for everything. */
    private byte[] start() {
        byte[] bytes;
        try {
            bytes = requireNonNullElse(request.getEntityStream(), InputStream.nullInputStream())
                    .readNBytes(limit + 1);
        } catch (IOException | IllegalStateException closed) {
            if (request.getLength() == 0) {
                return new byte[0];
            }
            throw new Unreadable(
                    "The stream has broken off, or the application has read this body before the query could be. Send the query in the URL.");
        }
        if (bytes.length == 0 && wasSent()) {
            throw taken();
        }
        return bytes;
    }

    private Unreadable taken() {
        return new Unreadable(
                isForm(request.getMediaType())
                        ? "The application has read this form before the query could be. Send the query as JSON."
                        : "The application has read this body before the query could be. Send the query in the URL.");
    }

    /** From the stream that the interceptors have made of it. */
    public QueryBody decoded(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length == 0 && !namesEncoding() && wasSent()) {
            throw taken();
        }
        QueryBody body = body(bytes);
        if (isEncoded(body)) {
            throw new Unreadable("Nothing here decodes the body's Content-Encoding. Send it unencoded.");
        }
        return body;
    }

    /** Whatever decodes a body may leave the header. No compression gives text without control characters. */
    private boolean isEncoded(QueryBody body) {
        return namesEncoding() && body.text().filter(RequestBody::isPlain).isEmpty();
    }

    private boolean namesEncoding() {
        String encoding = requireNonNullElse(request.getHeaderString(HttpHeaders.CONTENT_ENCODING), "");
        return !encoding.isBlank() && !encoding.strip().equalsIgnoreCase("identity");
    }

    /** Whether the headers promise any bytes. A body in chunks may be empty, but not once it is encoded. */
    private boolean wasSent() {
        return request.getLength() > 0 || (request.getLength() < 0 && namesEncoding());
    }

    private static boolean isPlain(String text) {
        return text.chars().noneMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c));
    }

    private QueryBody body(byte[] bytes) {
        MediaType type = request.getMediaType();
        return new QueryBody(
                ByteBuffer.wrap(bytes), charset(type), isForm(type) ? QueryBody.Format.FORM : QueryBody.Format.JSON);
    }

    private static boolean isForm(@Nullable MediaType type) {
        return type != null
                && type.getSubtype().equalsIgnoreCase(MediaType.APPLICATION_FORM_URLENCODED_TYPE.getSubtype());
    }

    private static Charset charset(@Nullable MediaType type) {
        String name = type == null ? null : type.getParameters().get(MediaType.CHARSET_PARAMETER);
        try {
            Charset charset = name == null ? UTF_8 : Charset.forName(name.replace("\"", ""));
            if (charset.canEncode()) {
                return charset;
            }
        } catch (IllegalArgumentException unknown) {
            // As for one that Java can only guess at.
        }
        throw new Unreadable("The body's charset is not known here. Send it in UTF-8.");
    }
}
