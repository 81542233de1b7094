package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The explorer's controls. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
@ExtendWith(ExplorerPage.Shared.class)
class ExplorerBuilderIT {
    private final ExplorerPage page;

    ExplorerBuilderIT(ExplorerPage page) {
        this.page = page;
    }

    @Test
    void aGroupingTakesThePlaceOfOneThatItCannotStandBeside() {
        page.go("/tracks?fields=by(album.artist(count))");
        page.labelled("Add a grouping").sendKeys("album", Keys.ENTER);
        assertThat(page.answer()).startsWith("{result:{by:{album:[{key:{id:");
        assertThat(page.query()).isEqualTo("fields=by(album(key(title),count))");
    }

    @Test
    void aQueryIsBuiltByTickingAndCopied() {
        page.go("/albums");
        Stream.of("title", "artist", "artist.name", "tracks", "tracks.name").forEach(page::tick);
        page.labelled("Limit of tracks").sendKeys("2");
        page.the("#add-search").click();
        page.type("artist.name", Keys.TAB, "^led");
        page.the("#sort").sendKeys("-title");
        page.the("#count").click();
        String answer = page.answer();
        assertThat(answer)
                .startsWith(
                        "{result:{items:[{id:2,artist:{id:1,name:LedgerLines},title:NightFerry,tracks:[{id:5,name:LastCrossing},{id:6,")
                .endsWith("count:2}}");
        page.script("document.querySelector('[data-key=title]').scrollIntoView({ block: 'end' })");
        page.screenshot("explorer");

        String url = page.copied("copy-url");
        assertThat(page.store
                        .root
                        .send("GET", url.substring(page.store.root.base().length()), null)
                        .body()
                        .replaceAll("[\"\\s]", ""))
                .isEqualTo(answer);
        assertThat(page.copied("copy-curl")).isEqualTo("curl '" + url + "'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /tracks?fields=sum(price)            | name        | fields=items(name),sum(price)
            /albums?fields=tracks(count,limit=1) | tracks.name | fields=tracks(items(name),count,limit=1)
            /tracks?fields=*                     | bytes       | fields=*,!bytes
            /albums?select={"artist":true}       | artist.name | fields=artist(name)
            """)
    void aTickKeepsWhatElseTheFieldsSay(String before, String ticked, String after) {
        page.go(before);
        page.tick(ticked);
        assertThat(page.query()).isEqualTo(after);
        assertThat(page.texts("#status").get(0)).startsWith("200");
    }

    @Test
    void aNestedListHasItsOwnSearchSortAndTotals() {
        page.go("/albums/2?fields=tracks(name)");
        page.labelled("Search, sort, totals and groups of tracks").click();
        page.labelled("Add a condition on tracks").click();
        page.type("na", Keys.TAB, Keys.TAB, "^s");
        page.labelled("Sort of tracks").sendKeys("-na", Keys.ENTER);
        page.labelled("Count of tracks").click();
        assertThat(page.query())
                .isEqualTo("fields=tracks(items(name),count) & search.tracks[name]=^s & sort.tracks=-name");
        assertThat(page.answer()).contains("items:[{id:9,name:SlowWake},{id:6,name:SaltontheWindow}],count:2");
    }

    @Test
    void totalsAndGroupsArePicked() {
        page.go("/tracks");
        page.labelled("Add a total").sendKeys("max(p", Keys.ENTER);
        page.labelled("Items").click();
        page.labelled("Add a grouping").sendKeys("genre", Keys.ENTER);
        page.labelled("Largest first by genre").click();
        page.labelled("Add a total by genre").sendKeys("sum(p", Keys.ENTER);
        page.labelled("Limit of groups by genre").sendKeys("1");
        assertThat(page.answer())
                .isEqualTo(
                        "{result:{max:{price:1.29},by:{genre:[{key:{id:1,name:Rock},count:16,sum:{price:17.04}}]}}}");
        page.labelled("Remove the groups by genre").click();
        assertThat(page.query()).isEqualTo("fields=max(price)");
    }

    @Test
    void aChangedSearchOrSortResetsThePageOfItsOwnList() {
        page.go("/albums?fields=tracks&limit=2&page=2&skip=2&skip.tracks=1");
        page.the("#sort").sendKeys("id");
        assertThat(page.query()).isEqualTo("fields=tracks & limit=2 & skip.tracks=1 & sort=id");
        assertThat(page.the("#skip").getDomProperty("value")).isEmpty();

        page.go("/genres?fields=items,next&limit=1&search[name]=*o");
        page.press("Next");
        assertThat(page.query()).contains("after=");
        page.labelled("Value").sendKeys("c");
        assertThat(page.query()).isEqualTo("fields=items,next & limit=1 & search[name]=*oc");
    }
}
