package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.quarkus.app.Corners;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quarkus REST with generated serializers, default roles, and a persistence unit that is turned off. */
class CornersIT {
    private static QuarkusProcess corners;
    private static Http api;

    @BeforeAll
    static void start() {
        corners = new QuarkusBuild("corners", "rest-jackson", "rest-csrf", "security", "smallrye-openapi")
                .withLibrary()
                .withDatabase()
                .add(Corners.class)
                .set(
                        "quarkus.rest.jackson.optimization.enable-reflection-free-serializers=true",
                        "quarkus.security.jaxrs.default-roles-allowed=admin",
                        "quarkus.rest-csrf.require-form-url-encoded=false",
                        "quarkus.hibernate-orm.active=false")
                .start();
        api = corners.at("");
    }

    @AfterAll
    static void stop() {
        corners.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        /notes?fields=*,!type         → {result:{items:[{id:1,owner:A}]}}
        /notes/folder?fields=notes(pin) → {result:{id:1,notes:[{id:1,pin:null}]}}
        /notes/existing               → {id:1,notes:[{id:1,owner:A}]}
        /notes/signed                 → {result:{items:[{id:2}]}}
        /found/1?fields=remark        → {result:{id:1,remark:null}}
        /untouched/7                  → number 7
        """)
    void eachAnswerHasOnlyWhatItMay(String url, String expected) {
        assertThat(api.get(url, "Tenant: A", "Signature: B").bare()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/existing", "/applied"})
    void aDeniedObjectGetsTheAnswerOfTheResourcesOwnMapper(String method) {
        assertThat(List.of("/lost/2", "/lost/3")).allSatisfy(url -> {
            Http.Answer answer = api.get(url + method, "Tenant: A");
            assertThat(answer.status() + " " + answer.bare()).isEqualTo("404 {reason:gone}");
        });
    }

    @Test
    void theRulesOfAQueryInABodyAreAskedOnTheThreadOfTheFilters() {
        for (int round = 0; round < 5; round++) {
            assertThat(api.get("/notes", "Tenant: B").bare()).isEqualTo("{result:{items:[{id:2}]}}");
            assertThat(api.send("POST", "/notes", "{\"fields\":\"owner\"}", "Tenant: A")
                            .bare())
                    .isEqualTo("{result:{items:[{id:1,owner:A}]}}");
        }
    }

    @Test
    void aFormHasItsTokenAgainstCsrfAndTheQuery() {
        String token = api.get("/notes").header("Set-Cookie").replaceAll(";.*", "");
        String[] headers = {"Tenant: A", "Cookie: " + token, "Content-Type: application/x-www-form-urlencoded"};
        assertThat(api.send("POST", "/notes/blocking", "fields=owner&" + token, headers)
                        .bare())
                .isEqualTo("{result:{items:[{id:1,owner:A}]}}");
        assertThat(api.send("POST", "/notes/blocking", "fields=owner", headers).status())
                .isEqualTo(400);
    }

    @Test
    void theToolsShowNoMoreThanTheAnswers() {
        assertThat(api.get("/_explorer/endpoints").body()).contains("/notes").doesNotContain("internal");
        assertThat(api.get("/q/openapi").body()).contains("owner").doesNotContain("remark", "pin:", "grade");
    }
}
