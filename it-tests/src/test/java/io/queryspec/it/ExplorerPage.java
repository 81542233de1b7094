package io.queryspec.it;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The store's explorer in headless Chromium, with {@code chromedriver} on the path. Screenshots go to {@code target}. */
final class ExplorerPage implements AutoCloseable {
    /** Gives all test classes the one page, since the store and the browser take longer to start than the tests to run. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == ExplorerPage.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(ExplorerPage.class);
        }
    }

    final StoreProcess store;
    final ChromeDriver browser;

    ExplorerPage() throws IOException {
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
        browser.manage().timeouts().scriptTimeout(Duration.ofSeconds(30));
        resize(1200);
    }

    private static File onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not on the path"));
    }

    @Override
    public void close() {
        store.close();
        browser.quit();
    }

    void resize(int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 860, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Loads the page anew, by way of the store's front page. */
    void load(String hash) {
        browser.get(store.root.base() + "/#" + hash);
        answer();
    }

    /** Changes the address of the page, which is quicker than loading it. What a test has done to the page stays. */
    void go(String hash) {
        if (!browser.getTitle().contains("explorer")) {
            load(hash);
            return;
        }
        script("""
                document.activeElement.blur();
                history.pushState(null, '', '#' + arguments[0]);
                dispatchEvent(new HashChangeEvent('hashchange'));""", hash);
        answer();
    }

    /** Presses Back, or Forward for a positive number. */
    void travel(int steps) {
        script("""
                const arrived = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
                history.go(arguments[0]);
                return arrived.then(() => null);""", steps);
        answer();
    }

    Object script(String script, Object... arguments) {
        return browser.executeScript(script, arguments);
    }

    /** Evaluates an expression once the answer to the present query has come. */
    Object settled(String expression, Object... arguments) {
        return script("""
                return (async () => {
                  while (document.getElementById('answer').ariaBusy !== 'false') await new Promise((resolve) => setTimeout(resolve, 5));
                  return\s""" + expression + ";})();", arguments);
    }

    /** The answer as it is shown, without quotes and white space. */
    String answer() {
        return ((String) settled("document.getElementById('answer').innerText")).replaceAll("[\"\\s]", "");
    }

    /** The editor's lines, with an ampersand between them. */
    String query() {
        return ((String) settled("document.getElementById('query').value")).replace("\n", " & ");
    }

    /** The page's address after its hash sign, decoded. */
    String address() {
        return (String) settled("decodeURIComponent(location.hash.slice(1))");
    }

    /** The text of each element that matches, with single spaces for its white space. */
    List<String> texts(String selector) {
        return ((List<?>)
                        settled("[...document.querySelectorAll(arguments[0])].map((each) => each.innerText)", selector))
                .stream()
                        .map(text -> text.toString().strip().replaceAll("\\s+", " "))
                        .toList();
    }

    WebElement the(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    WebElement labelled(String label) {
        return the("[aria-label='" + label + "']");
    }

    void press(String text) {
        browser.findElement(By.xpath("//button[.='" + text + "']")).click();
    }

    void tick(String path) {
        the("[data-key='" + path + "']").click();
    }

    /** Types where the focus is. */
    void type(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    void paste(String text) {
        script("""
                const clipboardData = new DataTransfer();
                clipboardData.setData('text/plain', arguments[0]);
                document.getElementById('query').dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));""", text);
    }

    /** What a button puts on the clipboard. */
    String copied(String id) {
        return (String) script("""
                let copied;
                navigator.clipboard.writeText = async (text) => { copied = text; };
                document.getElementById(arguments[0]).click();
                return copied;""", id);
    }

    /** Until the page is loaded anew, its requests go through a function of their URL and the real fetch. */
    void intercept(String function) {
        script("const real = window.fetch; window.fetch = (url, options) => (" + function
                + ")(url, (other) => real(other, options), options);");
    }

    void screenshot(String name) {
        try {
            Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
