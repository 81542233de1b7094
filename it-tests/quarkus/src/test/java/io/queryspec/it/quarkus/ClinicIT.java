package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.it.Http;
import io.queryspec.it.quarkus.app.Clinic;
import io.queryspec.it.quarkus.app.Payroll;
import io.queryspec.it.quarkus.app.Reactive;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** An application in Quarkus' own ways. Those with Jackson have no JSON-B, and one is a single JAR. */
@ParameterizedClass
@EnumSource(names = {"REST_JSONB", "REST_JACKSON", "CLASSIC_JSONB"})
class ClinicIT {
    private static final String ADMIN = Http.as("admin");
    private static QuarkusProcess clinic;
    private static Http api;

    @Parameter
    Stack stack;

    @BeforeParameterizedClassInvocation
    static void start(Stack stack) {
        QuarkusBuild build = new QuarkusBuild(
                        "clinic",
                        stack.extension,
                        "hibernate-orm-panache",
                        "elytron-security-properties-file",
                        "smallrye-openapi")
                .withLibrary()
                .withDatabase()
                .add(Clinic.class)
                .set(
                        "queryspec.max-limit=7",
                        "queryspec.limit=7",
                        "queryspec.tools.explorer=on",
                        "payroll.readers=clerk,admin",
                        "quarkus.hibernate-orm.multitenant=DISCRIMINATOR",
                        "quarkus.hibernate-orm.schema-management.strategy=create",
                        "quarkus.security.users.embedded.enabled=true",
                        "quarkus.security.users.embedded.plain-text=true",
                        "quarkus.security.users.embedded.users.admin=admin",
                        "quarkus.security.users.embedded.roles.admin=admin",
                        "quarkus.security.users.embedded.users.ann=ann",
                        "quarkus.security.users.embedded.roles.ann=clerk");
        if (stack.isRest()) {
            build.add(Reactive.class);
        }
        if (stack == Stack.REST_JACKSON) {
            build.add(Payroll.class);
        } else if (stack == Stack.REST_JSONB) {
            build.set("quarkus.package.jar.type=uber-jar");
        }
        clinic = build.start();
        api = clinic.at("");
        assertThat(api.send("POST", "/keepers/fill/10", null, "Tenant: A").status())
                .isEqualTo(204);
        assertThat(api.send("POST", "/keepers/fill/20", null, "Tenant: B").status())
                .isEqualTo(204);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        clinic.close();
    }

    private List<String> roads() {
        return Stream.concat(
                        Stream.of("rows", "injected", "returned", "after-transaction", "managed"),
                        stack.isRest() ? Stream.of("uni", "uni-rows", "rest-response", "uni-response") : Stream.empty())
                .map(road -> "/keepers/" + road)
                .toList();
    }

    @Test
    void eachCallerHasTheirOwnTenantRolesAndRulesUnderLoad() {
        IntStream.range(0, 24).parallel().forEach(round -> {
            boolean admin = round % 2 == 0;
            int id = round % 3 == 0 ? 10 : 20;
            for (String road : roads()) {
                Http.Answer answer = api.get(
                        road + "?fields=phone,animals(count)",
                        "Tenant: " + (id == 10 ? "A" : "B"),
                        admin ? ADMIN : "Other: no");
                assertThat(answer.bare())
                        .as(road)
                        .containsOnlyOnce("id:")
                        .contains("id:" + id)
                        .contains(admin ? List.of("phone:555", "count:5") : List.of("phone:null", "count:1"));
            }
        });
    }

    @Test
    void aRuleWithoutAScopeIsInjectedAndOneThatIsNotBuiltInDoesNotHold() {
        String url = "/keepers/rows?fields=animals(name)";
        assertThat(api.get(url).bare()).isEqualTo("{result:{items:[{id:10,animals:[{id:10,name:open}]}]}}");
        assertThat(api.get(url, "Hide: open").bare())
                .isEqualTo("{result:{items:[{id:10,animals:[{id:13,name:injected}]}]}}");
    }

    @Test
    void theQueryIsCheckedAgainstTheDeclaredTypeAndTheSettings() {
        assertThat(roads()).allSatisfy(road -> {
            assertThat(api.get(road + "?_describe").bare())
                    .startsWith("{answer:{kind:object,list:true,type:keeper}")
                    .doesNotContain("phone", "persistent", "tenant");
            assertThat(api.get(road + "?limit=8").bare()).contains("400.limit-exceeded");
        });
    }

    @Test
    void errorsTakeTheEnvelope() {
        assertThat(api.get("/keepers/failing").bare())
                .isEqualTo("{error:{code:500.internal,message:The server could not answer.,data:{fields:[]}}}");
        assertThat(clinic.log()).contains("internal detail");
        Http.Answer standard = api.get("/keepers/failing", "Accept: application/json, application/problem+json");
        assertThat(standard.header("Content-Type")).startsWith("application/problem+json");
        assertThat(standard.json().getInt("status")).isEqualTo(500);
        Http.Answer stranger = api.get("/keepers/guarded");
        assertThat(stranger.status()).isEqualTo(401);
        assertThat(stranger.header("WWW-Authenticate")).startsWithIgnoringCase("basic");
        assertThat(api.get("/keepers/guarded", Http.as("ann")).status()).isEqualTo(403);
    }

    @Test
    void aFailureOfTheTenantsResolverIsTheApplications() {
        assertThat(api.get("/keepers/rows", "Tenant: unknown").status()).isEqualTo(402);
    }

    @Test
    void aClosedMethodIsNotDescribed() {
        assertThat(api.get("/_explorer/endpoints").body())
                .contains("/keepers/rows")
                .doesNotContain("guarded", "members");
        assertThat(api.get("/keepers/members?_describe").status()).isEqualTo(401);
        assertThat(api.get("/keepers/members?_describe", Http.as("ann")).status())
                .isEqualTo(200);
    }

    @Test
    void openApiHidesWhatTheAnswersHide() {
        assertThat(api.get("/q/openapi").body())
                .contains("animals", "name: fields")
                .doesNotContain("phone", "salary", "bonus", "desk", "pin:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        /nobody                                   → 404 {error:{code:404.not-found
        /uni-nobody                               → 404 {error:{code:404.not-found
        /uni-failing                              → 500 {error:{code:500.internal
        /own-parameters?sort=x&limit=y            → 200 {result:{items:[{id:1},{id:2}]}}
        /matched                                  → 200 1
        /notes?fields=writtenOnEventLoop&limit=1  → 200 {result:{items:[{id:1,writtenOnEventLoop:false}]}}
        /folder/inner/inner/public?fields=*,!type → 200 {result:{items:[{id:1,text:Hello}]}}
        /folder/inner/inner/7?fields=*,!type      → 200 {result:{items:[{id:1,owner:ann}]}}
        /subclass?fields=*,!type                  → 200 {result:{items:[{id:1,text:Hello}]}}
        """)
    void whatOnlyQuarkusRestHas(String url, String expected) {
        assumeTrue(stack.isRest());
        Http.Answer answer = api.get("/keepers" + url);
        assertThat(answer.status() + " " + answer.bare()).startsWith(expected);
    }

    @Test
    void theEventLoopWaitsForNoBody() {
        assumeTrue(stack.isRest());
        assertThat(api.send("POST", "/keepers/notes", "{\"sort\":\"-id\",\"limit\":1}" + " ".repeat(5_000))
                        .bare())
                .isEqualTo("{result:{items:[{id:3}]}}");
        assertThat(api.get("/keepers/notes?limit=*&fields=text,owner")
                        .json()
                        .getValue("/result/items")
                        .asJsonArray())
                .hasSize(50_000);
    }

    @Test
    void whatQuarkusJacksonHidesIsHidden() {
        assumeTrue(stack == Stack.REST_JACKSON);
        for (String url : List.of("?fields=*", "/existing", "/existing?fields=*", "/untyped?fields=*", "/conflict")) {
            assertThat(api.get("/payroll" + url).bare())
                    .as(url)
                    .contains("id:1")
                    .doesNotContain("secret");
            assertThat(api.get("/payroll" + url, Http.as("ann")).bare())
                    .as(url)
                    .containsOnlyOnce("secret")
                    .contains("bonus:secret");
            assertThat(api.get("/payroll" + url, ADMIN).bare())
                    .as(url)
                    .contains("salary:secret", "bonus:secret")
                    .doesNotContain("desk", "pin");
        }
        assertThat(Stream.of("salary", "bonus", "desk", "pin")
                        .map(name ->
                                api.get("/payroll?search[" + name + "]=secret").status()))
                .containsOnly(400);
    }
}
