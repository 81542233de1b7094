package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.queryspec.it.ClientRun;
import io.queryspec.it.Conformance;
import io.queryspec.it.Http;
import io.queryspec.it.server.app.InEjb;
import io.queryspec.it.server.app.Injections;
import io.queryspec.it.server.app.ListedApplication;
import io.queryspec.it.server.app.MisfitView;
import io.queryspec.it.server.app.OwnOpenApiFilter;
import io.queryspec.it.server.app.Pet;
import io.queryspec.it.server.app.PetCards;
import io.queryspec.it.server.app.Pets;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.app.Untouched;
import jakarta.json.JsonObject;
import java.io.File;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** The built JAR and WARs on the server of the active profile, all deployed side by side. */
@ExtendWith({Server.class, ArquillianExtension.class})
class DropInServerIT {
    private static final String QUERY = "?fields=petName&sort=-id&limit=1";
    private static final String ANSWER = "{result:{items:[{id:2,petName:Zoë}]}}";
    private static final Http STORE = new Http(Server.ADDRESS + "store/api");
    private static final Map<String, Http> DEPLOYED = new HashMap<>();

    @Deployment(testable = false)
    static WebArchive store() {
        return ShrinkWrap.createFromZipFile(WebArchive.class, new File("../examples/store/target/store.war"));
    }

    private static WebArchive control(String name) {
        return ShrinkWrap.create(WebArchive.class, name + ".war").addClasses(Untouched.class, ScannedApplication.class);
    }

    private static WebArchive withJar(WebArchive war) {
        return war.addAsLibrary(Server.library()).addClasses(Pet.class, Pets.class);
    }

    private static Http deployed(WebArchive war, String probe) {
        return DEPLOYED.computeIfAbsent(
                war.getName(), name -> Assertions.assertDoesNotThrow(() -> Server.deploy(war, probe)));
    }

    private static Http bare() {
        return deployed(withJar(control("bare")).addClasses(Injections.class, InEjb.class), "/untouched");
    }

    @Test
    void theStorePassesTheConformanceCases() throws Exception {
        Conformance.passes(STORE.base());
        // WildFly refuses unescaped characters before any filter runs.
        if (!Server.KIND.equals("wildfly")) {
            Conformance.passes(STORE.base(), "--browser");
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "node", matches = ".*")
    void theTypedClientGetsTheRightAnswers() throws Exception {
        assertThat(ClientRun.against(STORE)).containsPattern("# pass [1-9]");
    }

    @Test
    @EnabledIfSystemProperty(named = "test.database", matches = "postgresql")
    void theStoresRowsAreInPostgresql() throws SQLException {
        try (Connection connection = DriverManager.getConnection(Server.POSTGRESQL.orElseThrow());
                Statement statement = connection.createStatement();
                ResultSet tracks = statement.executeQuery("select count(*) from track having count(*) > 0")) {
            assertThat(tracks.next()).isTrue();
            assertThat(STORE.get("/tracks?fields=count").bare()).isEqualTo("{result:{count:" + tracks.getInt(1) + "}}");
        }
    }

    @Test
    void theStoreWritesAndLoadsAfterItsTransaction() {
        Http.Answer created = STORE.send(
                "POST", "/comments?fields=album(artist(id),tracks(count))", "{\"text\":\"Good\",\"album\":2}");
        assertThat(created.bare())
                .matches("\\{result:\\{id:\\d+,album:\\{id:2,artist:\\{id:\\d},tracks:\\{count:[1-9]}}}}");
        String url = "/comments/" + created.json().getJsonObject("result").getInt("id");
        assertThat(STORE.send("PUT", url + "?fields=text,album(title),children", "{\"text\":\"Better\"}")
                        .bare())
                .contains("title:", "children:[]", "text:Better");
        assertThat(STORE.send("PUT", url, "{\"text\":\"\"}").bare()).contains("path:text");
        assertThat(STORE.send("PUT", url, "{\"text\":").bare()).contains("400.syntax");
        assertThat(STORE.send("DELETE", url + "?fields=text", null).bare()).endsWith("text:Better}}");
        assertThat(STORE.send("DELETE", url, null).status()).isEqualTo(404);

        JsonObject export = STORE.get("/tracks?limit=*&fields=items(album(artist(name))),count")
                .json()
                .getJsonObject("result");
        assertThat(export.getJsonArray("items")).hasSize(export.getInt("count"));
    }

    @Test
    void theQuickstartAnswersFromRowsAndFromAReturnedEntity() {
        File war = new File(System.getProperty("quickstart.war", "../examples/quickstart/target/quickstart.war"));
        // The probe is the entity's route: it must find the persistence unit before any JpaQuery has shown it.
        Http api = deployed(ShrinkWrap.createFromZipFile(WebArchive.class, war), "/authors/1?fields=books(title)");
        assertThat(api.get("/authors/1?fields=name,books(title,author(name))&sort.books=title&limit.books=1")
                        .bare())
                .isEqualTo("{result:{id:1,books:[{id:2,author:{id:1,name:Jane Austen},title:Emma}],name:Jane Austen}}");
        assertThat(api.get("/authors?fields=name&search[books.published]=>1850").bare())
                .isEqualTo("{result:{items:[{id:2,name:Jules Verne}]}}");
        assertThat(api.get("/authors/9").status()).isEqualTo(404);
    }

    @Test
    void theQueryIsInjectedEverywhere() {
        List<String> urls = new ArrayList<>(List.of("/pets", "/pets/nested", "/pets/stage", "/pets/suspended"));
        Stream.of("request", "application", "stateless")
                .forEach(scope ->
                        Stream.of("parameter", "field", "injected").forEach(way -> urls.add("/" + scope + "/" + way)));
        assertThat(urls).allSatisfy(url -> {
            Http.Answer answer = bare().get(url + QUERY);
            assertThat(answer.bare()).as(url).isEqualTo(ANSWER);
            assertThat(answer.header("Content-Type")).as(url).startsWith("application/json");
            assertThat(bare().get(url + "?fields=diagnosis&limit=1").bare())
                    .as(url)
                    .isEqualTo("{result:{items:[{id:1,diagnosis:null}]}}");
        });
        assertThat(bare().send("QUERY", "/pets?limit=1", "{\"fields\":\"petName\",\"sort\":\"-id\"}")
                        .bare())
                .isEqualTo(ANSWER);
    }

    @Test
    void errorsTakeTheEnvelopeAndShowNoInternals() {
        Map.of(
                        "/pets?sort=x",
                        "400.unknown-property",
                        "/pets/checked/1",
                        "400.bad-value",
                        "/pets/checked/5",
                        "404.not-found",
                        "/pets/checked/404",
                        "404.not-found",
                        "/pets/checked/500",
                        "500.internal",
                        "/stateless/refused",
                        "404.not-found")
                .forEach((url, code) -> {
                    Http.Answer answer = bare().get(url);
                    assertThat(answer.bare())
                            .as(url)
                            .startsWith("{error:{code:" + code)
                            .doesNotContain("internal detail");
                    assertThat(code).startsWith(answer.status() + ".");
                });
    }

    @Test
    void charactersThatBrowsersLeaveUnescapedNeverDropASearch() {
        Http.Answer raw = bare().send("GET", "/pets?fields=items{petName}&search[petName]=^zoë|\"<>", null);
        if (Server.KIND.equals("wildfly")) {
            assertThat(raw.status()).isEqualTo(400);
        } else {
            assertThat(raw.bare()).isEqualTo(ANSWER);
        }
        assertThat(Stream.of("100%", "%zz", "%C3", "%FF|x")
                        .map(value -> bare().send("GET", "/pets?search%5BpetName%5D=" + value, null)
                                .status()))
                .containsOnly(400);
    }

    @Test
    void methodsThatDidNotOptInAnswerAsWithoutTheJar() {
        Http without = deployed(control("none"), "/untouched");
        for (String url : List.of(
                "",
                "?fields=id&limit=x",
                "/echo?fields=a(",
                "/echo?fields={é|^}",
                "/missing",
                "/nothing",
                "/checked/1",
                "/checked/9",
                "/no/such/path")) {
            Http.Answer expected = without.send("GET", "/untouched" + url, null);
            Http.Answer actual = bare().send("GET", "/untouched" + url, null);
            assertThat(List.of(
                            actual.status(),
                            actual.header("Content-Type"),
                            actual.headers().keySet(),
                            actual.body().replace("/bare", "/none")))
                    .as(url)
                    .isEqualTo(List.of(
                            expected.status(),
                            expected.header("Content-Type"),
                            expected.headers().keySet(),
                            expected.body()));
        }
    }

    @Test
    void anApplicationKeepsItsOwnProvidersAndSettings() {
        WebArchive war = withJar(ShrinkWrap.create(WebArchive.class, "listed.war"))
                .addClasses(Untouched.class, ListedApplication.class)
                .addAsResource(new StringAsset("queryspec.style=document"), "META-INF/microprofile-config.properties");
        for (Class<?> jackson : List.of(ObjectMapper.class, JsonFactory.class, JsonIgnore.class)) {
            war.addAsLibrary(Server.jarOf(jackson));
        }
        Http api = deployed(war, "/untouched");
        Http.Answer answer = api.get("/pets?fields=pet_name&limit=1", "Accept: application/json");
        assertThat(answer.bare()).isEqualTo("{items:[{_id:1,pet_name:Rex}]}");
        assertThat(answer.header("X-Own")).isEqualTo("feature");
        assertThat(api.get("/untouched").bare()).isEqualTo("{jackson:[{id:1,name:é}]}");
        assertThat(api.get("/pets/checked/409").body()).isEqualTo("own");
        assertThat(bare().get("/pets" + QUERY).bare()).as("the WAR beside it").isEqualTo(ANSWER);
    }

    @Test
    void openApiShowsTheQueryTheEnvelopeAndTheErrorsButNothingHidden() {
        JsonObject document = openApi();
        JsonObject list = operation(document, "/grid/tracks", "get");
        assertThat(list.getJsonArray("parameters").getValuesAs((JsonObject parameter) -> parameter.getString("name")))
                .containsExactly(
                        "fields", "search", "sort", "limit", "skip", "after", "aggregate", "group", "depth", "lang");
        assertThat(list.getValue("/responses/200/content/application~1json/schema/properties/meta/properties")
                        .asJsonObject())
                .containsKeys("total", "aggregates", "by", "sum");
        assertThat(document.getValue("/components/schemas").asJsonObject().entrySet())
                .filteredOn(schema -> schema.getKey().matches(".*QueryGroup(?!ings).*"))
                .anySatisfy(
                        schema -> assertThat(schema.getValue().asJsonObject().getJsonObject("properties"))
                                .containsKeys("key", "count", "sum", "by"));
        assertThat(list.getValue("/parameters/0/example")).hasToString("\"bytes,album(title)\"");
        assertThat(list.getValue("/responses/200/content/application~1json/schema/properties")
                        .asJsonObject())
                .containsOnlyKeys("meta", "result");
        assertThat(list.getValue("/responses/400/content").asJsonObject())
                .containsOnlyKeys("application/json", "application/problem+json");
        assertThat(operation(document, "/employees/{id}", "get").getJsonObject("responses"))
                .containsKeys("200", "400", "404");
        assertThat(operation(document, "/albums/query", "post")
                        .getValue("/requestBody/content/application~1json/schema/properties")
                        .asJsonObject())
                .containsKey("fields");
        assertThat(document.toString())
                .contains("hireDate", "\"rpm\"")
                .doesNotContain("birthDate", "billing", "phone", "unitPrice");
    }

    @Test
    void openApiShowsAViewAndNotItsEntity() {
        JsonObject document = openApi();
        assertThat(operation(document, "/summaries/{id}", "get").toString()).containsIgnoringCase("invoiceSummary");
        assertThat(document.getValue("/components/schemas").asJsonObject().entrySet())
                .filteredOn(schema -> schema.getKey().matches("(?i).*invoiceSummary.*"))
                .anySatisfy(schema -> assertThat(schema.getValue().toString()).contains("customerName"))
                .allSatisfy(schema -> assertThat(schema.getValue().toString()).doesNotContain("country", "billing"));
    }

    @Test
    void aViewThatDoesNotFitStopsTheDeploymentThoughNoMethodDeclaresIt() throws IOException {
        assumeTrue(Server.KIND.equals("wildfly"), "Only its marker file tells the cause");
        WebArchive war = withJar(control("misfit")).addClass(MisfitView.class);
        assertThatThrownBy(() -> Server.deploy(war, "/untouched")).isInstanceOf(AssertionError.class);
        assertThat(Server.removeFailed(war)).contains("MisfitView.keeper does not fit: Pet has no property 'keeper'");
    }

    @Test
    void anApplicationKeepsItsOwnOpenApiFilterByExtendingOurs() throws IOException {
        WebArchive war = withJar(control("filtered"))
                .addClasses(OwnOpenApiFilter.class, PetCards.class)
                .addAsResource(
                        new StringAsset("mp.openapi.filter=" + OwnOpenApiFilter.class.getName()),
                        "META-INF/microprofile-config.properties");
        Server.deploy(war, "/untouched");
        try {
            JsonObject own = openApi();
            assertThat(own.getJsonObject("paths").entrySet())
                    .filteredOn(path -> path.getKey().endsWith("/pets/stage"))
                    .anySatisfy(path -> assertThat(path.getValue().toString()).contains("own filter", "\"fields\""));
            assertThat(own.toString()).contains("petName").doesNotContain("diagnosis");
            assertThat(answerOf(own, "/cards/view")).contains("\"id\"").doesNotContain("finding");
            assertThat(answerOf(own, "/cards/memory")).contains("finding");
        } finally {
            Server.undeploy(war, "/untouched");
        }
    }

    /** The schema of the objects that a {@code GET} answers with. */
    private static String answerOf(JsonObject document, String path) {
        Matcher reference = Pattern.compile("#(/components/schemas/\\w*Fields\\w*)")
                .matcher(operation(document, path, "get").toString());
        assertThat(reference.find()).isTrue();
        return document.getValue(reference.group(1)).toString();
    }

    private static JsonObject openApi() {
        return new Http(Server.ADDRESS)
                .get("openapi", "Accept: application/json")
                .json();
    }

    private static JsonObject operation(JsonObject document, String path, String method) {
        JsonObject paths = document.getJsonObject("paths");
        return paths.getJsonObject(paths.keySet().stream()
                        .filter(key -> key.matches("(/store|/filtered)?(/api)?\\Q" + path + "\\E"))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(paths.keySet())))
                .getJsonObject(method);
    }

    @Test
    void theQueryMayBeAForm() {
        String form = "Content-Type: application/x-www-form-urlencoded";
        assertThat(STORE.send("POST", "/albums/query?sort=id,desc", "search%5Bid%5D=1%3B5&page=2&pageSize=2", form)
                        .bare())
                .isEqualTo("{result:{items:[{id:3},{id:2}]}}");
    }

    @Test
    void theToolsAreOffUnlessTheApplicationTurnsThemOn() {
        assertThat(STORE.get("/_explorer").body()).contains("<title>QuerySpec explorer");
        assertThat(STORE.get("/_explorer/endpoints").bare()).contains("/albums,/albums/{id},");
        assertThat(STORE.get("/albums?_describe").bare()).startsWith("{answer:{kind:object,list:true,type:album}");
        assertThat(STORE.get("/albums?fields=title&_explain", Http.as("admin"))
                        .json()
                        .getValue("/statements/0/sql")
                        .toString())
                .containsIgnoringCase("from album");
        assertThat(STORE.get("/albums?limit=1").header("Link")).isEqualTo("<?limit=1&skip=1>; rel=\"next\"");
        assertThat(STORE.get("/_client.ts").body()).contains("AlbumModel").doesNotContain("birthDate");
        assertThat(STORE.get("/albums/_client.ts", Http.as("admin")).body()).contains("birthDate");
        assertThat(bare().get("/_explorer").status()).isEqualTo(404);
        assertThat(bare().get("/_client.ts").status()).isEqualTo(404);
        assertThat(bare().get("/pets" + QUERY + "&_describe&_explain").bare()).isEqualTo(ANSWER);
    }

    /**
     * A leak keeps every deployment. A few stay without one, however many there were: a server's idle threads remember
     * their last request, and JDK 17 remembers the last record class that it linked {@code equals} for.
     */
    @Test
    void redeployingLeaksNoClassLoader() throws IOException {
        int deployments = 8;
        long pid = Long.parseLong(bare().get("/untouched/pid").body());
        long before = Server.copiesOf(Untouched.Marker.class, pid);
        WebArchive war = withJar(control("again"));
        String probe = "/pets?fields=*&search[petName]=/R.x/";
        for (int round = 0; round < deployments; round++) {
            assertThat(Server.deploy(war, probe).get("/untouched").status()).isEqualTo(200);
            Server.undeploy(war, probe);
        }
        // The first collection clears soft references and runs cleaners; the second frees what they held.
        long kept = Math.min(Server.copiesOf(Untouched.Marker.class, pid), Server.copiesOf(Untouched.Marker.class, pid))
                - before;
        System.out.println("Class loaders kept after " + deployments + " deployments: " + kept);
        assertThat(kept).isLessThanOrEqualTo(deployments / 2);
    }
}
