package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.legacy.OptedIn;
import io.queryspec.it.server.legacy.Product;
import io.queryspec.it.server.legacy.Providing;
import io.queryspec.it.server.legacy.Shop;
import io.queryspec.it.server.legacy.Stock;
import io.queryspec.it.server.legacy.WithJackson;
import io.queryspec.it.server.legacy.WithJsonb;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One ordinary application without the JAR, with it, and opted in, for each mapper. */
@ExtendWith({Server.class, ArquillianExtension.class})
class LegacyServerIT {
    private static final String XML = "Accept: application/xml";
    private static final String JSON = "Accept: application/json";
    private static final Map<String, Http> DEPLOYED = new HashMap<>();

    /** The path goes on from the resource's name. */
    private record Request(String method, String path, String body, List<String> headers) {
        static Request get(String path, String... headers) {
            return new Request("GET", path, null, List.of(headers));
        }

        /** All that a client could compare. */
        List<Object> answer(Http api, String resource) {
            Http.Answer answer = api.send(method, "/" + resource + path, body, headers.toArray(String[]::new));
            Map<String, List<String>> steady = new TreeMap<>(answer.headers());
            steady.remove("Date");
            String text = answer.body().replaceAll("/\\w+-(jsonb|jackson)/api/\\w+", "");
            if (!text.equals(answer.body())) {
                steady.remove("Content-Length");
            }
            return List.of(answer.status(), steady, text);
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

    @Deployment(testable = false)
    static WebArchive first() {
        return war("without", "jsonb");
    }

    private static WebArchive war(String variant, String mapper) {
        WebArchive war = ShrinkWrap.create(WebArchive.class, variant + "-" + mapper + ".war")
                .addClasses(
                        Product.class,
                        Shop.class,
                        Stock.class,
                        Providing.class,
                        mapper.equals("jsonb") ? WithJsonb.class : WithJackson.class)
                .addAsResource(new StringAsset("""
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
                  <persistence-unit name="legacy">
                    <shared-cache-mode>NONE</shared-cache-mode>
                    <properties><property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/></properties>
                  </persistence-unit>
                </persistence>
                """), "META-INF/persistence.xml");
        if (mapper.equals("jackson") && Server.KIND.equals("liberty")) {
            war.addAsLibraries(
                            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                    .map(File::new)
                                    .filter(jar -> jar.getName().startsWith("jackson-"))
                                    .toArray(File[]::new))
                    .addAsResource(
                            new StringAsset("com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider"),
                            "META-INF/services/jakarta.ws.rs.ext.Providers");
        }
        return variant.equals("with") ? war.addAsLibrary(Server.library()).addClass(OptedIn.class) : war;
    }

    /** They share their tables, which each makes anew, so all are deployed before any is filled. */
    private static Http api(String variant, String mapper) {
        if (DEPLOYED.isEmpty()) {
            DEPLOYED.put("without-jsonb", new Http(Server.ADDRESS + "without-jsonb/api"));
            for (WebArchive war : List.of(war("with", "jsonb"), war("without", "jackson"), war("with", "jackson"))) {
                DEPLOYED.put(
                        war.getName().replace(".war", ""),
                        Assertions.assertDoesNotThrow(() -> Server.deploy(war, "/plain/ping")));
            }
            DEPLOYED.values().forEach(api -> api.get("/plain-stock"));
            assertThat(DEPLOYED.get("without-jsonb")
                            .send("POST", "/plain-stock", null)
                            .status())
                    .isEqualTo(204);
        }
        return DEPLOYED.get(variant + "-" + mapper);
    }

    @ParameterizedTest
    @CsvSource({"jsonb, plain", "jsonb, opted", "jackson, plain", "jackson, opted"})
    void noByteChanges(String mapper, String resource) {
        assertThat(api("without", mapper).get("/plain-stock/1", JSON).body().contains("cost"))
                .as("that mapper writes")
                .isEqualTo(mapper.equals("jsonb"));
        assertThat(REQUESTS)
                .allSatisfy(request -> assertThat(request.answer(api("with", mapper), resource))
                        .as("%s", request)
                        .isEqualTo(request.answer(api("without", mapper), "plain")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonb", "jackson"})
    void whatTheLibraryWritesHasTheServersBytes(String mapper) {
        for (String header : List.of("Other: no", "Mask: yes")) {
            assertThat(api("with", mapper).get("/written", header).body())
                    .isEqualTo(
                            api("without", mapper).get("/plain", JSON, header).body());
        }
        assertThat(api("with", mapper).get("/written/stock").body())
                .isEqualTo(api("without", mapper).get("/plain-stock", JSON).body());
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

    @Test
    void openApiHasJacksonsNames() {
        api("with", "jackson");
        String document = new Http(Server.ADDRESS)
                .get("openapi", JSON)
                .json()
                .getJsonObject("components")
                .toString();
        assertThat(document).contains("home_address");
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
        assertThat((answer.status() + " " + answer.bare().strip()).strip()).isEqualTo(expected);
    }

    @Test
    @EnabledIfSystemProperty(named = "arquillian.launch", matches = "wildfly")
    void theLogSaysThatTheServerWritesWithAnotherMapper() throws IOException {
        assertThat(api("with", "jackson").get("/standard/one/1").status()).isEqualTo(200);
        assertThat(Server.wildflyLog("with-jackson")).containsOnlyOnce("Set queryspec.mapper=jackson");
    }
}
