package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One ordinary application without the JAR, with it, and opted in, for each mapper. */
public abstract class LegacyCases {
    private static final String XML = "Accept: application/xml";
    protected static final String JSON = "Accept: application/json";

    /** The path goes on from the resource's name. */
    private record Request(String method, String path, String body, List<String> headers) {
        static Request get(String path, String... headers) {
            return new Request("GET", path, null, List.of(headers));
        }
    }

    private static final List<Request> REQUESTS = Stream.concat(
                    Stream.of(
                                    "",
                                    "?colour=red&fields=",
                                    "/one/1",
                                    "/one/0",
                                    "/one/x",
                                    "/one/121",
                                    "/ping",
                                    "/json-text",
                                    "/text",
                                    "/number",
                                    "/map",
                                    "/tree",
                                    "/later",
                                    "/generic",
                                    "/fail/missing",
                                    "/fail/bare",
                                    "/fail/mapped",
                                    "/fail/thrown-text",
                                    "/fail/text",
                                    "/fail/conflict",
                                    "/fail/other",
                                    "/no/such")
                            .map(path -> Request.get(path, JSON)),
                    Stream.of(
                            Request.get("", XML),
                            Request.get("/one/1", XML),
                            Request.get("/generic", XML),
                            Request.get("/one/1", "Accept: text/html"),
                            Request.get("/array"),
                            Request.get("/source"),
                            Request.get("/file"),
                            Request.get("/events"),
                            Request.get("", JSON, "Mask: yes"),
                            Request.get("", JSON, "Wrap: yes"),
                            new Request("HEAD", "/ping", null, List.of()),
                            new Request("DELETE", "", null, List.of()),
                            new Request("POST", "", "{\"product_name\":\"new\"}", List.of()),
                            new Request("POST", "", "{}", List.of()),
                            Request.get("-stock", JSON),
                            Request.get("-stock", XML),
                            Request.get("-stock", JSON, "Wrap: yes"),
                            Request.get("-stock/paged?page=1", XML),
                            Request.get("-stock/paged?page=1", JSON),
                            Request.get("-stock/3", JSON),
                            Request.get("-stock/3", XML),
                            Request.get("-stock/999", JSON)))
            .toList();

    /** {@code variant} is with or without the library, and {@code mapper} jsonb or jackson. Its tables are filled. */
    protected abstract Http api(String variant, String mapper);

    /** What must be alike of a body that the library writes in the server's place. */
    protected String spelling(Http.Answer answer) {
        return answer.body();
    }

    /** Pages of errors name the address. */
    protected String withoutAddress(String body) {
        return body.replaceAll("/\\w+-(jsonb|jackson)/api/\\w+", "");
    }

    /** A body as the servers spell its events. */
    protected String events(String body) {
        return body;
    }

    /** All that a client could compare. */
    private List<Object> answer(Request request, Http api, String resource) {
        Http.Answer answer = api.send(
                request.method(),
                "/" + resource + request.path(),
                request.body(),
                request.headers().toArray(String[]::new));
        Map<String, List<String>> steady = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        steady.putAll(answer.headers());
        steady.remove("Date");
        String text = withoutAddress(answer.body());
        if (!text.equals(answer.body())) {
            steady.remove("Content-Length");
        }
        return List.of(answer.status(), steady, text);
    }

    @ParameterizedTest
    @CsvSource({"jsonb, plain", "jsonb, opted", "jackson, plain", "jackson, opted"})
    void noByteChanges(String mapper, String resource) {
        assertThat(api("without", mapper).get("/plain-stock/1", JSON).body().contains("cost"))
                .as("that mapper writes")
                .isEqualTo(mapper.equals("jsonb"));
        assertThat(REQUESTS)
                .allSatisfy(request -> assertThat(answer(request, api("with", mapper), resource))
                        .as("%s", request)
                        .isEqualTo(answer(request, api("without", mapper), "plain")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonb", "jackson"})
    void whatTheLibraryWritesHasTheServersBytes(String mapper) {
        for (String header : List.of("Other: no", "Mask: yes")) {
            assertThat(spelling(api("with", mapper).get("/written", header)))
                    .isEqualTo(spelling(api("without", mapper).get("/plain", JSON, header)));
        }
        assertThat(spelling(api("with", mapper).get("/written/stock")))
                .isEqualTo(spelling(api("without", mapper).get("/plain-stock", JSON)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonb", "jackson"})
    void newClientsQueryInTheServersNames(String mapper) {
        Http api = api("with", mapper);
        for (String resource : List.of("/opted", "/opted-stock")) {
            assertThat(api.get(resource + "?fields=product_name&search[maker.maker_name]=^Zo&sort=-id&limit=1", JSON)
                            .bare())
                    .isEqualTo("[{id:119,product_name:p881}]");
            assertThat(api.get(resource + "?sort=x", JSON).bare()).startsWith("{error:{code:400.unknown-property");
            assertThat(api.get(resource + "?limit=1", XML).status()).isEqualTo(406);
        }
        String cursor =
                api.get("/opted-stock?fields=items,next&limit=1", JSON).json().getString("next");
        assertThat(api.get("/opted-stock?fields=id&limit=1&after=" + cursor, JSON)
                        .bare())
                .isEqualTo("[{id:119}]");
        assertThat(api.get("/opted?fields=product_name&limit=1", JSON, "Mask: yes")
                        .bare())
                .isEqualTo("[{id:1,product_name:***}]");
        assertThat(api.get("/opted-stock/1?fields=label", JSON, "Wrap: yes")
                        .bare()
                        .replaceAll("\\s", ""))
                .isEqualTo("{data:{id:1,label:#1}}");
    }

    @Test
    void whatJacksonHidesIsHiddenInEveryStyle() {
        Http api = api("with", "jackson");
        for (String resource : List.of("/opted", "/opted-stock", "/standard")) {
            assertThat(api.get(resource + "?fields=*,buying_price,buyingPrice&limit=1", JSON)
                            .body())
                    .contains("t1")
                    .doesNotContain("cost");
            assertThat(Stream.of("buying_price", "buyingPrice")
                            .map(name -> api.get(resource + "?search[" + name + "]=^c", JSON)
                                    .status()))
                    .containsOnly(400);
        }
        assertThat(api.get("/accounts?fields=*").bare()).isEqualTo("{result:{id:1,type:account,userName:ann}}");
        assertThat(api.get("/accounts/staff?fields=*,!type").bare())
                .isEqualTo("{result:{id:1,user_name:ann,home_address:Elm Street}}");
    }

    @ParameterizedTest
    @CsvSource({"refused, 409", "card, 200", "point, 400"})
    void whatOnlyJacksonWouldWriteKeepsItsRules(String path, int status) {
        Http.Answer answer = api("with", "jackson").get("/accounts/" + path);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.body()).doesNotContain("secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        /json-text        → 200 {a: [1]}
        /text             → 200 {result:hello}
        /ping             → 200
        /file             → 200 a,b
        /events           → 200 data: tick
        /one/0            → 422 {faults:1}
        /fail/mapped      → 500 own words
        /fail/thrown-text → 500 own words
        /fail/text        → 500 own words
        /fail/other       → 500 {error:{code:500.internal,message:The server could not answer.,data:{fields:[]}}}
        /fail/bare        → 422 {error:{code:422.unprocessable-content,message:Unprocessable Content.,data:{fields:[]}}}
        """)
    void otherStylesKeepWhatIsTheApplications(String path, String expected) {
        Http.Answer answer = api("with", "jackson").get("/standard" + path);
        assertThat((answer.status() + " " + events(answer.bare()).strip()).strip())
                .isEqualTo(expected);
    }
}
