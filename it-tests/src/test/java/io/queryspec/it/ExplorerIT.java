package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The explorer in headless Chromium, with {@code -Dbrowser} and {@code chromedriver} on the path. Screenshots go to {@code target}. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
class ExplorerIT {
    private static StoreProcess store;
    private static ChromeDriver browser;

    @BeforeAll
    static void start() throws IOException {
        store = new StoreProcess("256m", Map.of());
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options.setBinary(onPath("chromium")));
    }

    private static File onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not on the path"));
    }

    @AfterAll
    static void stop() {
        store.close();
        browser.quit();
    }

    private static void open(String hash, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 860, "deviceScaleFactor", 1, "mobile", false));
        browser.get("about:blank");
        browser.get(store.root.base() + "/#" + hash);
        answer();
    }

    private static WebElement the(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** The answer once it has come, without quotes and white space. */
    private static String answer() {
        for (int tries = 0; tries < 300 && !"false".equals(the("#answer").getDomAttribute("aria-busy")); tries++) {
            java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
        }
        return the("#answer").getText().replaceAll("[\"\\s]", "");
    }

    private static void tick(String path) {
        the("[data-key='" + path + "']").click();
    }

    private static void screenshot(String name) throws IOException {
        Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void aQueryIsBuiltByTickingAndLivesInTheAddress() throws IOException {
        open("", 1200);
        Stream.of("title", "artist", "artist.name", "tracks", "tracks.name").forEach(ExplorerIT::tick);
        the("[aria-label='Limit of tracks']").sendKeys("2");
        the("#add-search").click();
        new Actions(browser).sendKeys("artist.name", Keys.TAB, "^led").perform();
        the("#sort").sendKeys("-title");
        the("#count").click();
        String answer = answer();
        assertThat(answer)
                .startsWith(
                        "{result:{items:[{id:2,artist:{id:1,name:LedgerLines},title:NightFerry,tracks:[{id:5,name:LastCrossing},{id:6,")
                .endsWith("count:2}}");
        screenshot("explorer");

        String url = the("#url").getDomProperty("textContent");
        assertThat(store.root
                        .send("GET", url.substring(store.root.base().length()), null)
                        .body()
                        .replaceAll("[\"\\s]", ""))
                .isEqualTo(answer);
        browser.executeScript("navigator.clipboard.writeText = async (text) => { window.copied = text; }");
        the("#copy-curl").click();
        assertThat(browser.executeScript("return window.copied")).isEqualTo("curl '" + url + "'");

        browser.navigate().refresh();
        assertThat(answer()).isEqualTo(answer);
        assertThat(the("[data-key='artist.name']").isSelected()).isTrue();
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').every((entry) => entry.name.startsWith(location.origin))"))
                .isEqualTo(true);
    }

    @Test
    void itWorksByKeyboardOnANarrowScreen() throws IOException {
        open("/artists?limit=1", 360);
        for (int tabs = 0;
                tabs < 10 && !"name".equals(browser.switchTo().activeElement().getDomAttribute("data-key"));
                tabs++) {
            new Actions(browser).sendKeys(Keys.TAB).perform();
        }
        new Actions(browser).sendKeys(Keys.SPACE).perform();
        assertThat(answer()).isEqualTo("{result:{items:[{id:1,name:LedgerLines}]}}");
        assertThat(browser.switchTo().activeElement().getDomAttribute("data-key"))
                .isEqualTo("name");
        the("#next").sendKeys(Keys.ENTER);
        assertThat(answer()).contains("TheQuietEngines");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        screenshot("explorer-narrow");
    }

    @Test
    void typingInTheQueryDrivesTheBuilderAndKeepsTheFocus() {
        open("/albums?fields=tracks", 1200);
        the("#query").sendKeys(",title\nlimit=1\nlimit.tracks=0");
        assertThat(answer()).isEqualTo("{result:{items:[{id:1,title:AbovetheStaff,tracks:[]}]}}");
        assertThat(the("[data-key='title']").isSelected()).isTrue();
    }

    @Test
    void errorsPointAtTheirPlace() throws IOException {
        open("/albums?fields=title,artist(name))&sort=-titel", 1200);
        assertThat(browser.findElements(By.cssSelector("#faults mark")))
                .extracting(WebElement::getText)
                .containsExactly(")", "titel");
        assertThat(the("#faults").getText()).contains("Did you mean 'title'?");
        screenshot("explorer-error");
    }

    @Test
    void dataAndAddressesAreShownAsText() {
        String markup = "<img src=x onerror=alert(1)>";
        int id = store.api
                .send("POST", "/comments", "{\"text\":\"" + markup + "\"}")
                .json()
                .getJsonObject("result")
                .getInt("id");
        open("/comments/" + id + "?fields=text", 1200);
        assertThat(the("#answer").getText()).contains(markup);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        open("/comments?sort=" + URLEncoder.encode(markup, UTF_8), 1200);
        assertThat(the("#faults").getText()).contains(markup);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    }

    @Test
    void anAdminSeesMoreFieldsAndTheStatements() throws IOException {
        open("/employees?fields=firstName,reports(lastName)", 1200);
        assertThat(the("#tree").getText()).doesNotContain("birthDate");
        assertThat(the("#explain").isDisplayed()).isFalse();
        the("#account").sendKeys("admin:admin", Keys.TAB);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
        tick("birthDate");
        browser.manage().timeouts().implicitlyWait(Duration.ZERO);
        the("#explain").click();
        assertThat(answer()).contains("birthDate:1970");
        assertThat(the("#explanation").getText()).contains("reports: list", "1. 4 rows", "2. 3 rows", "from Employee");
        assertThat(browser.getCurrentUrl()).doesNotContain("admin");
        screenshot("explorer-explain");
    }
}
