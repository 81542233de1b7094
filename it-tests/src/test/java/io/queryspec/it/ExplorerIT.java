package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

/** The explorer as a whole: its start, its address, its history and its accounts. It runs with {@code -Dbrowser}. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
@ExtendWith(ExplorerPage.Shared.class)
class ExplorerIT {
    private final ExplorerPage page;

    ExplorerIT(ExplorerPage page) {
        this.page = page;
    }

    @Test
    void itStartsWithAnExampleAndOffersMore() {
        page.load("");
        assertThat(page.answer())
                .startsWith("{result:{items:[{id:1,artist:{id:1,name:LedgerLines},title:AbovetheStaff}");
        assertThat(page.texts("#examples button"))
                .containsExactly("First page", "Nested list", "Search and sort", "Groups");
        page.the("#endpoint [value='/invoices']").click();
        assertThat(page.answer()).contains("date:2025-03-11T10:30:00,total:2.28");
        page.press("By month");
        assertThat(page.texts(".charts tbody tr")).contains("2025-05 2 5.55");
        page.press("JSON");
        assertThat(
                        page.script(
                                "return performance.getEntriesByType('resource').every((entry) => entry.name.startsWith(location.origin))"))
                .isEqualTo(true);
    }

    @Test
    void theExamplesOfEveryKindOfEndpointAreAnswered() {
        page.go("/genres");
        assertThat((List<?>) page.script("""
                return (async () => {
                  const [{ examples }, { Server }, { withQuery }] =
                    await Promise.all(['examples', 'server', 'parameters'].map((name) => import(`./_explorer/${name}.js`)));
                  const server = new Server();
                  const statuses = [];
                  for (const template of ['/comments', '/products/1', '/root', '/grid/tracks', '/record/albums', '/document/albums/1']) {
                    for (const { parameters } of examples(await server.describe({ template, values: {} }))) {
                      statuses.push((await server.get(withQuery(template, parameters))).status);
                    }
                  }
                  return statuses;
                })();""")).hasSizeGreaterThan(15).allMatch(status -> status.equals(200L));
    }

    @Test
    void backUndoesAStepAndTheHistoryOutlivesThePage() {
        page.go("/artists?limit=2");
        page.script("localStorage.clear()");
        page.tick("name");
        page.answer();
        page.the("#sort").sendKeys("-id");
        page.answer();
        page.type(",name");
        page.answer();
        assertThat(page.address()).isEqualTo("/artists?limit=2&fields=name&sort=-id,name");
        page.travel(-1);
        assertThat(page.query()).isEqualTo("limit=2 & fields=name");
        page.travel(-1);
        assertThat(page.the("[data-key='name']").isSelected()).isFalse();
        page.travel(1);

        page.browser.navigate().refresh();
        assertThat(page.answer()).isEqualTo("{result:{items:[{id:1,name:LedgerLines},{id:2,name:TheQuietEngines}]}}");
        page.press("History");
        assertThat(page.texts("#history li"))
                .containsExactly(
                        "/artists?limit=2&fields=name",
                        "/artists?limit=2",
                        "/artists?limit=2&fields=name&sort=-id,name");
        page.the("#history li:last-child button").click();
        assertThat(page.answer()).startsWith("{result:{items:[{id:7,");
    }

    @Test
    void itWorksByKeyboardOnANarrowScreen() {
        page.resize(360);
        try {
            page.go("/artists?limit=1");
            page.the("#account").sendKeys(Keys.TAB, Keys.TAB, Keys.SPACE);
            assertThat(page.answer()).isEqualTo("{result:{items:[{id:1,name:LedgerLines}]}}");
            assertThat(page.script("return document.activeElement.dataset.key")).isEqualTo("name");
            page.the("#next").sendKeys(Keys.ENTER);
            assertThat(page.answer()).contains("TheQuietEngines");
            assertThat(page.script("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            page.screenshot("explorer-narrow");
        } finally {
            page.resize(1200);
        }
    }

    @Test
    void dataAndAddressesAreShownAsText() {
        String markup = "<img src=x onerror=alert(1)>";
        int id = page.store
                .api
                .send("POST", "/comments", "{\"text\":\"" + markup + "\"}")
                .json()
                .getJsonObject("result")
                .getInt("id");
        page.go("/comments?fields=items(text),by(text)&search[id]=" + id);
        for (String view : List.of("Bars", "Table", "JSON")) {
            page.press(view);
            assertThat(page.texts("#answer, img")).singleElement().asString().contains(markup);
        }
        page.go("/comments?sort=" + URLEncoder.encode(markup, UTF_8));
        assertThat(page.texts("#faults, img")).singleElement().asString().contains(markup);
    }

    @Test
    void onlyThePagesOwnFilesAreServed() {
        assertThat(page.store.api.get("/_explorer/typescript.js").header("Content-Security-Policy"))
                .startsWith("default-src 'self'");
        assertThat(List.of("none.js", "Explorer.class", "explorer/explorer.js"))
                .allSatisfy(name -> assertThat(
                                page.store.api.get("/_explorer/" + name).status())
                        .isBetween(400, 404));
    }

    @Test
    void aWrongPasswordRaisesNoPromptAndAnAdminSeesMore() {
        page.go("/employees?fields=firstName,reports(lastName)");
        assertThat(page.texts("#tree").get(0)).doesNotContain("birthDate");
        assertThat(page.the("#explain").isDisplayed()).isFalse();
        // A request that raised the browser's prompt would wait for it, and never be answered.
        page.the("#account").sendKeys("admin:admi", Keys.ENTER);
        assertThat(page.texts("#faults li")).containsExactly("The server refused this account.");

        page.type("n", Keys.ENTER);
        page.answer();
        page.tick("birthDate");
        page.the("#explain").click();
        assertThat(page.answer()).contains("birthDate:1970");
        assertThat(page.texts("#explanation").get(0))
                .contains("reports: list", "1. 4 rows", "2. 3 rows", "from Employee");
        assertThat(page.script("return location.href + JSON.stringify(localStorage)")
                        .toString())
                .doesNotContain("admin");
        page.screenshot("explorer-explain");
        page.load("/genres");
    }
}
