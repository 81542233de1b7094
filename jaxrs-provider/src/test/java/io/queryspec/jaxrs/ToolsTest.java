package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToolsTest {
    private static final TestServer OFF = new TestServer(Films.class);
    private static final TestServer FOR_STAFF = new TestServer(
            Films.class,
            new TestServer.Setup(QuerySetup.builder()
                    .set("tools.describe", "on")
                    .set("tools.explain", "role:admin")
                    .set("tools.timing", "role:admin")
                    .set("tools.explorer", "role:admin")
                    .build()));

    @AfterAll
    static void stop() {
        OFF.close();
        FOR_STAFF.close();
    }

    @Test
    void allAreOffByDefault() {
        HttpResponse<String> response = OFF.send("GET /films?limit=1&_describe&_explain", "Role", "admin");
        assertThat(response.body()).isEqualTo("{\"result\":{\"items\":[{\"id\":1}]}}");
        assertThat(response.headers().firstValue("Server-Timing")).isEmpty();
        assertThat(OFF.send("GET /_explorer", "Role", "admin").statusCode()).isEqualTo(404);
    }

    @Test
    void eachCanBeLimitedToARole() {
        String request = "GET /films?fields=title,director(name)&search[title]=secret&_explain";
        assertThat(FOR_STAFF.answer(request)).isEqualTo("200 {result:{items:[]}}");
        assertThat(FOR_STAFF.answer(request, "Role", "admin"))
                .isEqualTo(
                        "200 {plan:[answer: list where title in ? by id, first 100, of film (id, title),  director: person (id, name)],statements:[]}");
        assertThat(FOR_STAFF.send("GET /films").headers().firstValue("Server-Timing"))
                .isEmpty();
        assertThat(FOR_STAFF
                        .send("GET /films", "Role", "admin")
                        .headers()
                        .firstValue("Server-Timing")
                        .orElseThrow())
                .matches("db;dur=0.00;desc=\"statements: 0\", total;dur=[\\d.]+");
        assertThat(FOR_STAFF.send("GET /_explorer").statusCode()).isEqualTo(404);
        assertThat(FOR_STAFF.answer("GET /_explorer/endpoints", "Role", "admin"))
                .contains("/films,/films/allowed,", "/films/{id}")
                .doesNotContain("plain");
    }

    @Test
    void explainShowsElementsTotalsAndGroups() {
        assertThat(FOR_STAFF.answer(
                        "GET /films?fields=by(director(key(name),max(id)))&search[director.friends._none.name]=secret&sort=title.lower,director.friends.sum.id&_explain",
                        "Role",
                        "admin"))
                .isEqualTo(
                        "200 {plan:[answer: list where not director.friends.each.name in ? by title.lower,director.friends.sum(id),id, first 100,"
                                + "  by director: groups by director.id, first 100, max of id,    key: person (id, name)],statements:[]}");
    }

    @Test
    void theDescriptionIsWhatTheCallerMaySee() {
        assertThat(FOR_STAFF.answer("GET /films?_describe"))
                .doesNotContain("fee")
                .contains(
                        "{name:director,kind:object,list:false,type:person,role:property,operators:[eq,neq,in,gt,gte,lt,lte,isNull,isNotNull],sortable:true,groupable:true,words:[]}",
                        "isNotNull,some,every,none],sortable:false",
                        "words:[lower],translatedBy:lang",
                        "max-limit:1000");
        assertThat(FOR_STAFF.answer("GET /films?_describe", "Role", "admin")).contains("name:fee");
        assertThat(FOR_STAFF.answer("GET /films/allowed?_describe", "Role", "admin"))
                .contains("name:title")
                .doesNotContain("fee", "slogan");
    }

    @Test
    void theDebugLogHasThePlanOnOneLine() {
        Logger log = Logger.getLogger("io.queryspec.explain");
        List<String> lines = new CopyOnWriteArrayList<>();
        log.addHandler(new Handler() {
            @Override
            public void publish(LogRecord entry) {
                lines.add(entry.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
        log.setLevel(Level.FINE);
        try {
            OFF.send("GET /films?fields=title,%22a%0Aforged%22");
        } finally {
            log.setLevel(null);
        }
        assertThat(lines)
                .singleElement()
                .asString()
                .contains("Films.list", "film (id, title")
                .doesNotContain("\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            ?limit=1&own=%22x%22     → <?limit=1&own=%22x%22&skip=1>; rel="next"
            ?offset=1&take=1         → <?take=1&skip=0>; rel="prev"
            ?limit=5                 → ``
            ?fields=skip=1,limit=1   → ``
            /1                       → ``
            """)
    void linksLeadToTheNeighbouringPages(String url, String link) {
        assertThat(String.join(", ", OFF.send("GET /films" + url).headers().allValues("Link")))
                .isEqualTo(link);
    }

    @Test
    void theLinkOfACursorCanBeFollowed() {
        String link = OFF.send("GET /films?fields=items,next&limit=1&sort=-title")
                .headers()
                .firstValue("Link")
                .orElseThrow();
        assertThat(OFF.answer("GET /films" + link.substring(1, link.indexOf('>'))))
                .isEqualTo("200 {result:{items:[{id:1}],next:null}}");
    }
}
