package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Conformance;
import io.queryspec.it.Http;
import jakarta.json.JsonObject;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The store's classes as they are, with their {@code Application} that lists them. */
@ParameterizedClass
@EnumSource(names = {"REST_JSONB", "REST_JACKSON", "CLASSIC_JSONB"})
class StoreIT {
    private static QuarkusProcess store;
    private static Http api;

    @Parameter
    Stack stack;

    @BeforeParameterizedClassInvocation
    static void start(Stack stack) {
        QuarkusBuild build = new QuarkusBuild(
                        "store", stack.extension, "jsonb", "hibernate-validator", "smallrye-openapi")
                .withLibrary()
                .withDatabase()
                .set("quarkus.hibernate-orm.schema-management.strategy=create")
                // So that the library is the one to refuse a long query.
                .set("quarkus.http.limits.max-initial-line-length=4000000");
        for (String folder :
                List.of("io/queryspec/store/api", "io/queryspec/store/data", "io/queryspec/store/model", "catalogue")) {
            build.classes.addAsResource(new File("../../examples/store/target/classes", folder), folder);
        }
        store = build.start();
        api = store.at("/api");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        store.close();
    }

    @Test
    void passesTheConformanceCases() throws Exception {
        Conformance.passes(api.base());
    }

    @Test
    void writesInItsTransaction() {
        Http.Answer created =
                api.send("POST", "/comments?fields=album(artist(id),tracks(count))", "{\"text\":\"Good\",\"album\":2}");
        assertThat(created.bare())
                .matches("\\{result:\\{id:\\d+,album:\\{id:2,artist:\\{id:\\d},tracks:\\{count:[1-9]}}}}");
        String url = "/comments/" + created.json().getJsonObject("result").getInt("id");
        assertThat(api.send("PUT", url, "{\"text\":\"\"}").bare()).contains("400.bad-value", "path:text");
        assertThat(api.send("PUT", url, "{\"text\":").bare()).contains("{error:{code:400.");
        assertThat(api.send("DELETE", url + "?fields=text", null).bare()).endsWith("text:Good}}");
        assertThat(api.send("DELETE", url, null).bare()).contains("404.not-found");
    }

    @Test
    void exportsAndTakesAForm() {
        JsonObject export = api.get("/tracks?limit=*&fields=items(album(artist(name))),count")
                .json()
                .getJsonObject("result");
        assertThat(export.getJsonArray("items")).isNotEmpty().hasSize(export.getInt("count"));
        String form = "Content-Type: application/x-www-form-urlencoded";
        assertThat(api.send("POST", "/albums/query?sort=id,desc", "search%5Bid%5D=1%3B5&page=2&pageSize=2", form)
                        .bare())
                .isEqualTo("{result:{items:[{id:3},{id:2}]}}");
    }

    @Test
    void hasItsTools() {
        assertThat(api.get("/_explorer").body()).contains("<title>QuerySpec explorer");
        assertThat(api.get("/_explorer/endpoints").bare()).contains("/albums,/albums/{id},");
        assertThat(api.get("/albums?_describe").bare()).startsWith("{answer:{kind:object,list:true,type:album}");
        assertThat(api.get("/albums?fields=title&_explain", Http.as("admin")).body())
                .containsIgnoringCase("from album");
        assertThat(api.get("/_client.ts").body()).contains("AlbumModel").doesNotContain("birthDate");
        assertThat(api.get("/albums/_client.ts", Http.as("admin")).body()).contains("birthDate");
    }

    @Test
    void openApiShowsTheQueryButNothingHidden() {
        JsonObject document =
                store.at("").get("/q/openapi", "Accept: application/json").json();
        assertThat(document.getValue("/paths/~1api~1grid~1tracks/get/parameters")
                        .asJsonArray()
                        .getValuesAs((JsonObject parameter) -> parameter.getString("name")))
                .containsExactly(
                        "fields", "search", "sort", "limit", "skip", "after", "aggregate", "group", "depth", "lang");
        assertThat(document.toString())
                .contains("hireDate", "\"rpm\"")
                .doesNotContain("birthDate", "billing", "phone", "unitPrice");
    }

    @Test
    void anUnescapedCharacterNeverDropsASearch() {
        assertThat(api.send("GET", "/albums?search[title]=^zzz", null).status()).isEqualTo(400);
    }
}
