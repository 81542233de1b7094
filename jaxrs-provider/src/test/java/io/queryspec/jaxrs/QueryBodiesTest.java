package io.queryspec.jaxrs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.glassfish.jersey.message.GZipEncoder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A query as a body says what it says in any encoding, or is refused. */
class QueryBodiesTest {
    private static final String SECOND = "{\"result\":{\"items\":[{\"id\":2}]}}";
    private static final String JSON = "{\"search\":{\"name\":\"Ren\u00e9e\"}}";
    private static final String[] GZIP = {"Content-Type", "application/json", "Content-Encoding", "gzip"};
    private static final TestServer PLAIN = new TestServer(People.class);
    private static final TestServer DECODING_AND_STRICT = new TestServer(
            People.class,
            GZipEncoder.class,
            new TestServer.Setup(QuerySetup.builder().set("strict", "true").build()));

    public record Person(int id, String name) {}

    @Path("people")
    public static class People {
        @POST
        public List<Person> query(QuerySpec query) {
            return List.of(new Person(1, "Ann"), new Person(2, "Ren\u00e9e"));
        }
    }

    /** Reads a body, as a careless logger does, and does not put it back. */
    public static class Draining implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) throws IOException {
            request.getEntityStream().readAllBytes();
        }
    }

    public static class Closing extends Draining {
        @Override
        public void filter(ContainerRequestContext request) throws IOException {
            super.filter(request);
            request.getEntityStream().close();
        }
    }

    public static class Unzipping implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) throws IOException {
            request.setEntityStream(new GZIPInputStream(request.getEntityStream()));
        }
    }

    @AfterAll
    static void stop() {
        PLAIN.close();
        DECODING_AND_STRICT.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            application/json;charset=ISO-8859-1  → ISO-8859-1 → false
            application/json;charset=utf-16le    → UTF-16LE   → false
            application/json                     → UTF-16LE   → true
            application/json;charset=utf-8       → UTF-16BE   → true
            application/json                     → UTF-32LE   → true
            application/json;charset=ISO-8859-1  → UTF-8      → true
            application/x-www-form-urlencoded    → UTF-8      → false
            """)
    void jsonComesInAnyCharset(String type, String charset, boolean marked) {
        byte[] body = ((marked ? "\uFEFF" : "") + JSON).getBytes(Charset.forName(charset));
        assertThat(PLAIN.post("/people", body, "Content-Type", type).body()).isEqualTo(SECOND);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            search%5Bname%5D=Ren%C3%A9e&token=1                     → ``
            search[name]=Ren%E9e                                    → ;charset=ISO-8859-1
            page=2&pageSize=1                                       → ``
            filter[filters][0][field]=id&filter[filters][0][value]=2 → ; charset=UTF-8
            """)
    void aFormIsReadLikeAQueryString(String form, String charset) {
        assertThat(PLAIN.post(
                                "/people",
                                form.getBytes(UTF_8),
                                "Content-Type",
                                "application/x-www-form-urlencoded" + charset)
                        .body())
                .isEqualTo(SECOND);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            {"serach":{"id":2},"limit":1}    → 400 → Did you mean 'search'?
            {"Limit":1,"fields":"name"}      → 400 → Did you mean 'limit'?
            {"limt.friends":1,"skip":1}      → 400 → Did you mean 'limit'?
            {"startRow":200,"endRow":300}    → 400 → It takes keys such as fields, search
            {"skip":1,"requestId":"a"}       → 200 → [{id:2}]
            {"search":null,"requestId":"a"}  → 200 → [{id:1},{id:2}]
            {}                               → 200 → [{id:1},{id:2}]
            """)
    void aKeyThatSaysNothingIsAFault(String body, String status, String part) {
        assertThat(PLAIN.answer("POST /people " + body)).startsWith(status).contains(part);
    }

    @Test
    void soIsOneOfAFormAndAnyUnknownOneUnderStrict() {
        assertThat(PLAIN.post(
                                "/people",
                                "limt=1&skip=1".getBytes(UTF_8),
                                "Content-Type",
                                "application/x-www-form-urlencoded")
                        .body())
                .contains("400.syntax", "'limit'");
        assertThat(DECODING_AND_STRICT.answer("POST /people {\"skip\":1,\"requestId\":1}"))
                .startsWith("400")
                .contains("'requestId' is no parameter");
    }

    @Test
    void anEncodedBodyIsReadWhereTheApplicationDecodesIt() throws IOException {
        assertThat(DECODING_AND_STRICT.post("/people", zipped(JSON), GZIP).body())
                .isEqualTo(SECOND);
        assertThat(DECODING_AND_STRICT
                        .post("/people", zipped("{\"limit\":-1}"), GZIP)
                        .body())
                .contains("400.bad-value");

        HttpResponse<String> refused = PLAIN.post("/people", zipped(JSON), GZIP);
        assertThat(refused.statusCode()).isEqualTo(415);
        assertThat(refused.body()).contains("415.unsupported-media-type", "Content-Encoding");
    }

    @ParameterizedTest
    @ValueSource(classes = {Draining.class, Closing.class})
    void aBodyThatAFilterHasDrainedIsRefused(Class<?> filter) throws IOException {
        try (TestServer server = new TestServer(People.class, GZipEncoder.class, filter)) {
            assertThat(List.of(
                            server.post("/people", zipped(JSON), GZIP),
                            server.post("/people", JSON.getBytes(UTF_8), "Content-Type", "application/json"),
                            server.post(
                                    "/people",
                                    "skip=1".getBytes(UTF_8),
                                    "Content-Type",
                                    "application/x-www-form-urlencoded")))
                    .extracting(HttpResponse::body)
                    .allSatisfy(body -> assertThat(body).contains("415.unsupported-media-type", "has read this"));
            assertThat(server.answer("POST /people?skip=1")).isEqualTo("200 {result:{items:[{id:2}]}}");
        }
    }

    @Test
    void aBodyThatIsPlainOrEmptyIsNotDecodedAgain() throws IOException {
        try (TestServer server = new TestServer(People.class, GZipEncoder.class, Unzipping.class)) {
            assertThat(server.post("/people", zipped(JSON), GZIP).body()).isEqualTo(SECOND);
        }
        assertThat(DECODING_AND_STRICT.post("/people?skip=1", new byte[0], GZIP).body())
                .isEqualTo(SECOND);
    }

    @Test
    void aCharsetThatIsUnknownOrWrongIsRefused() {
        assertThat(PLAIN.post("/people", JSON.getBytes(UTF_8), "Content-Type", "application/json;charset=klingon")
                        .body())
                .contains("415.unsupported-media-type", "charset");
        assertThat(PLAIN.post(
                                "/people",
                                JSON.getBytes(Charset.forName("windows-1252")),
                                "Content-Type",
                                "application/json")
                        .body())
                .contains("400.syntax", "not UTF-8");
    }

    private static byte[] zipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
