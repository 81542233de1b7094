package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the explorer shows an answer. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
@ExtendWith(ExplorerPage.Shared.class)
class ExplorerAnswerIT {
    private final ExplorerPage page;

    ExplorerAnswerIT(ExplorerPage page) {
        this.page = page;
    }

    @AfterEach
    void showJson() {
        page.script("document.getElementById('view-json').click()");
    }

    @Test
    void theStoresNoticeIsShown() {
        page.go("/albums?fields=titel");
        assertThat(page.texts("#notices li")).singleElement().asString().contains("titel", "title");
    }

    @Test
    void jsonIsColouredAndFolds() {
        page.go("/albums/2?fields=title,tracks(name)");
        assertThat(
                        page.script(
                                "return new Set(['.key', '.string', '.number'].map((kind) => getComputedStyle(document.querySelector('#answer ' + kind)).color)).size"))
                .isEqualTo(3L);
        page.the("#answer details details details summary").click();
        assertThat(page.answer()).isEqualTo("{result:{id:2,title:NightFerry,tracks:[}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /albums?fields=items(title,artist(name)),count&limit=1 | count 9 id artist.id artist.name title 1 1 Ledger Lines Above the Staff
            /grid/tracks?fields=name&limit=1                       | meta.total 33 id name 1 High Wire
            /document/albums/2?fields=tracks(name,limit=1)         | _id tracks 2 _id name 5 Last Crossing
            /record/albums?fields=title&limit=1                    | __id title 1 Above the Staff
            """)
    void everyStyleMakesATable(String address, String table) {
        page.go(address);
        page.press("Table");
        assertThat(page.texts("#answer")).containsExactly(table);
    }

    @Test
    void groupsMakeBars() {
        page.go("/grid/tracks?fields=by(genre(key(name),count))");
        page.press("Bars");
        assertThat(page.texts(".charts tbody tr")).containsExactly("Rock 16", "Jazz 7", "Folk 6", "Classical 4");
        assertThat(page.script("return [...document.querySelectorAll('.length')].map((bar) => bar.style.width).join()"))
                .isEqualTo("100%,43.75%,37.5%,25%");
        page.screenshot("explorer-bars");
    }

    @Test
    void thePanesScrollAndThePageDoesNot() {
        page.go("/tracks?fields=*,album(*,tracks(*))");
        assertThat(
                        page.script(
                                "return [document.documentElement, answer, builder].map((pane) => pane.scrollHeight > pane.clientHeight).join()"))
                .isEqualTo("false,true,true");
    }

    /** The store has no endpoint in the style {@code existing}, with renamed parameters or with such numbers. */
    @Test
    void aBareArrayWithBigNumbersRenamedParametersAndNotices() {
        page.go("/genres");
        page.intercept("""
                async (url, real) => {
                  if (!url.endsWith('_describe')) {
                    const headers = [['Query-Notice', '"first, \\\\"quoted\\\\""'], ['Query-Notice', '"second"']];
                    return new Response('[{"id":9007199254740993,"name":0.10}]', { headers });
                  }
                  const description = await (await real(url)).json();
                  Object.assign(description.parameters, { fields: 'pick', sort: 'by', skip: 'from' });
                  return Response.json(description);
                }""");
        try {
            page.go("/artists?from=3");
            page.tick("name");
            page.the("#sort").sendKeys("id");
            assertThat(page.query()).isEqualTo("pick=name & by=id");
            assertThat(page.copied("copy-typescript")).contains("list({ fields: { name: true }, sort: ['id'] })");
            assertThat(page.texts("#notices li")).containsExactly("first, \"quoted\"", "second");
            assertThat(page.answer()).isEqualTo("[{id:9007199254740993,name:0.10}]");
            page.press("Table");
            assertThat(page.texts("#answer td")).containsExactly("9007199254740993", "0.10");
        } finally {
            page.load("/genres");
        }
    }
}
