package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The explorer's editor: pasting, typing, completion and mistakes. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
@ExtendWith(ExplorerPage.Shared.class)
class ExplorerEditorIT {
    private final ExplorerPage page;

    ExplorerEditorIT(ExplorerPage page) {
        this.page = page;
    }

    @Test
    void theReadmesQueryCanBePastedWithItsAnswer() throws IOException {
        String example = Files.readString(Path.of("../README.md")).split("```(http)?\n", -1)[1];
        page.go("/genres");
        page.paste(example);
        assertThat(page.answer())
                .isEqualTo(example.substring(example.indexOf("\n\n")).replaceAll("[\"\\s]", ""));
    }

    @Test
    void aPastedCurlLineSignsIn() {
        page.go("/albums");
        try {
            page.paste("curl -u admin:admin 'http://localhost/api/employees/1?fields=birthDate'");
            assertThat(page.answer()).contains("birthDate:1970");
        } finally {
            page.load("/albums");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            fields=title&limit=2 => /albums: fields=title & limit=2
            ?search%5Btitle%5D=Night+Ferry&limit=1 => /albums: search[title]=Night Ferry & limit=1
            /tracks?search[name]=*o&*e&search[composer]=100% => /tracks: search[name]=*o&*e & search[composer]=100%
            https://shop.example/shop/api/grid/tracks/2?fields=name => /grid/tracks/2: fields=name
            curl -g 'http://localhost:8080/api/genres?search[name]=R%26B' => /genres: search[name]=R&B
            curl -sG localhost:8080/api/genres --data-urlencode "search[name]=R&B" -d limit=1 -H 'Accept: */*' => /genres: search[name]=R&B & limit=1
            http://localhost:8080/api/_explorer#/artists?limit=1 => /artists: limit=1
            """)
    void anyUrlOrQueryStringCanBePasted(String pasted, String opened) {
        page.go("/albums?skip=1");
        page.paste(pasted);
        assertThat(page.address().split("\\?", -1)[0] + ": " + page.query()).isEqualTo(opened);
        assertThat(page.texts("#status").get(0)).startsWith("200");
    }

    @Test
    void aPastedPathThatNoEndpointHasIsRefused() {
        page.go("/genres?limit=1");
        page.paste("/artists/1/albums?fields=title");
        assertThat(page.texts("#faults li")).containsExactly("No endpoint here has the path /artists/1/albums.");
        assertThat(page.address()).isEqualTo("/genres?limit=1");
    }

    @Test
    void typingDrivesTheBuilderAndTakesAmpersands() {
        page.go("/albums?fields=tracks");
        page.the("#query").sendKeys(",title&limit=1\nlimit.tracks=0");
        assertThat(page.answer()).isEqualTo("{result:{items:[{id:1,title:AbovetheStaff,tracks:[]}]}}");
        assertThat(page.the("[data-key='title']").isSelected()).isTrue();
    }

    @Test
    void parametersPathsAndFieldsAreCompleted() {
        page.go("/albums");
        page.the("#query").sendKeys("se", Keys.TAB, "ar", Keys.TAB, ".");
        assertThat(page.texts("#suggestions li"))
                .containsExactly("id integer", "albums album[]", "name text", "type the type");
        page.screenshot("explorer-completion");
        page.type(
                "n", Keys.ENTER, "^led\nf", Keys.TAB, "tr", Keys.TAB, "(su", Keys.TAB, "(", Keys.UP, Keys.ENTER, "))");
        assertThat(page.query()).isEqualTo("search[artist.name]=^led & fields=tracks(sum(price))");
        assertThat(page.answer()).contains("{id:2,tracks:{sum:{price:5.25}}}");
    }

    @Test
    void mistakesAreUnderlinedAndExplained() {
        page.go("/albums?fields=title,artist(nmae))&order=-titel");
        assertThat(page.texts("#editor .fault")).containsExactly(")", "titel");
        assertThat(page.texts("#editor .doubt")).containsExactly("nmae");
        assertThat(page.texts("#faults mark")).containsExactly(")", "titel");
        assertThat(page.texts("#faults").get(0)).contains("Did you mean 'title'?");
        page.screenshot("explorer-error");
    }

    @Test
    void aChangedSearchInTheTextResetsThePageAndKeepsTheCaret() {
        page.go("/albums?skip=4&fields=title&search[title]=*f");
        page.the("#query").sendKeys("erry");
        assertThat(page.query()).isEqualTo("fields=title & search[title]=*ferry");
        assertThat(page.answer()).contains("NightFerry");
    }
}
