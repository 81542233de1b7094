package io.queryspec.it.quarkus.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.it.server.legacy.Product;
import jakarta.activation.DataSource;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;

/** Quarkus REST writes neither lists as XML nor a {@code DataSource}, so an application brings a writer. */
@Provider
@Produces({"application/xml", "text/csv"})
public class OwnFormats implements MessageBodyWriter<Object> {
    @Override
    public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
        return true;
    }

    @Override
    public void writeTo(
            Object body,
            Class<?> type,
            Type generic,
            Annotation[] annotations,
            MediaType format,
            MultivaluedMap<String, Object> headers,
            OutputStream out)
            throws IOException {
        if (body instanceof DataSource source) {
            source.getInputStream().transferTo(out);
            return;
        }
        for (Object each : body instanceof List<?> list ? list : List.of(body)) {
            out.write((each instanceof Product product ? "<product>" + product.productName + "</product>" : "<other/>")
                    .getBytes(UTF_8));
        }
    }
}
