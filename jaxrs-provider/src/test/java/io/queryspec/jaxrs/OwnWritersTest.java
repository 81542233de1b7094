package io.queryspec.jaxrs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.VisibleTo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.MessageBodyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the style existing, the library writes nothing in the place of a writer that it cannot ask what it hides. */
class OwnWritersTest {
    public record Account(
            int id, String hash, @VisibleTo("admin") String note) {}

    public record Login(int id, String hash) {}

    public record Member(int id, String hash) {}

    @Retention(RetentionPolicy.RUNTIME)
    public @interface Brief {}

    public abstract static class OnlyId<T> implements MessageBodyWriter<T> {
        @Override
        public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
            return true;
        }

        @Override
        public void writeTo(
                T value,
                Class<?> type,
                Type generic,
                Annotation[] annotations,
                MediaType format,
                MultivaluedMap<String, Object> headers,
                OutputStream out)
                throws IOException {
            out.write("{\"id\":1}".getBytes(UTF_8));
        }
    }

    @Produces("application/vnd.shop+json")
    public static class ByFormat extends OnlyId<Account> {}

    @Produces("application/json")
    public static class ByClass extends OnlyId<Login> {}

    @Produces("application/json")
    public static class ByAnnotation extends OnlyId<Member> {
        @Override
        public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
            return Arrays.stream(annotations).anyMatch(Brief.class::isInstance);
        }
    }

    @Path("own")
    @Produces("application/json")
    @Queryable(settings = "style=existing")
    public static class Users {
        @GET
        @Path("format")
        @Produces("application/vnd.shop+json")
        public Account format() {
            return new Account(1, "HASH", "late");
        }

        @GET
        @Path("conflict")
        public Response conflict() {
            return Response.status(409)
                    .entity(format())
                    .type("application/vnd.shop+json")
                    .build();
        }

        @GET
        @Path("class")
        public Response untyped() {
            return Response.ok(new Login(1, "HASH")).build();
        }

        @GET
        @Path("annotation")
        @Brief
        public Member marked() {
            return new Member(1, "HASH");
        }

        @GET
        @Path("result")
        @Brief
        public Result<Member> result(@Context QuerySpec query) {
            return query.applyTo(marked());
        }

        @GET
        @Path("unmarked")
        public Member unmarked() {
            return new Member(1, "shown");
        }
    }

    private static final TestServer SERVER =
            new TestServer(Users.class, ByFormat.class, ByClass.class, ByAnnotation.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            admin → format              → 200 {id:1}
            admin → format?fields=*     → 500
            user  → format              → 500
            user  → conflict            → 500
            user  → class               → 200 {id:1}
            user  → class?fields=*      → 500
            user  → annotation          → 200 {id:1}
            user  → annotation?fields=* → 500
            user  → result?fields=*     → 500
            user  → unmarked?fields=hash → 200 {id:1,hash:shown}
            """)
    void itAnswersOrTheRequestIsRefused(String role, String url, String expected) {
        assertThat(SERVER.answer("GET /own/" + url, "Role", role))
                .startsWith(expected)
                .doesNotContain("HASH");
    }
}
