package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.Diaries;
import io.queryspec.it.server.app.LateSetup;
import io.queryspec.it.server.app.Pet;
import io.queryspec.it.server.app.Pets;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.app.WithSetup;
import java.io.IOException;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What WildFly and its RESTEasy do beside the standard. */
@ExtendWith({Server.class, ArquillianExtension.class})
@EnabledIfSystemProperty(named = "arquillian.launch", matches = "wildfly")
class WildFlyServerIT {
    private static final Http API = new Http(Server.ADDRESS + "diaries/api");

    @Deployment(testable = false)
    static WebArchive diaries() {
        return application("diaries").addClass(Diaries.class);
    }

    private static WebArchive application(String name) {
        return ShrinkWrap.create(WebArchive.class, name + ".war")
                .addAsLibrary(Server.library())
                .addClass(ScannedApplication.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            /diaries/page?fields=*             → {text:Hello}
            /pages/public?fields=*             → {text:Hello}
            /pages/existing?fields=text,author → {text:Hello,author:null}
            """)
    void theBeanBehindAnAbstractClassAndTheMapperOfAFormatHide(String url, String expected) {
        assertThat(API.get(url).bare()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "open, 200",
        "extended, 200",
        "skipped, 415",
        "locked, 415",
        "subclass, 415",
        "below, 415",
        "narrow, 415",
        "ruled, 415"
    })
    void aJsonPatchIsRefusedWhereItCouldReadWhatIsHidden(String path, int status) {
        String patch = "[{\"op\":\"add\",\"path\":\"/text\",\"value\":\"Bye\"}]";
        assertThat(API.send("PATCH", "/pages/patched/" + path, patch, "Content-Type: application/json-patch+json")
                        .status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"standard, 500", "existing, 500", "later, 500", "untouched, 200"})
    void aResponseThatHoldsOneCallersAnswerServesNoOther(String path, int status) {
        assertThat(API.get("/pages/kept/" + path).body()).contains("Hello");

        Http.Answer second = API.get("/pages/kept/" + path);

        assertThat(second.status()).isEqualTo(status);
        assertThat(second.body()).contains(status == 200 ? "Hello" : "500.internal");
    }

    @Test
    void anotherFormatsMapperIsNotGivenDeniedRows() {
        assertThat(API.get("/pages/shelf", "Accept: application/vnd.full+json").bare())
                .isEqualTo("{name:top}");
    }

    @Test
    void openApiDoesNotGuessAtASetupThatItCannotHaveYet() throws IOException {
        WebArchive registered = ShrinkWrap.create(WebArchive.class, "registered.war")
                .addAsLibrary(Server.library())
                .addClass(WithSetup.class);
        for (WebArchive war : List.of(application("late").addClass(LateSetup.class), registered)) {
            Http api = Server.deploy(war.addClasses(Pet.class, Pets.class), "/pets");

            assertThat(api.get("/pets?fields=*").body()).doesNotContain("petName");
            assertThat(new Http(Server.ADDRESS).get("openapi").body())
                    .contains("/pets")
                    .doesNotContain("petName");
            Server.undeploy(war, "/pets");
        }
    }

    @Test
    void aMergePatchIsNot() {
        assertThat(API.send(
                                "PATCH",
                                "/pages/patched/locked",
                                "{\"text\":\"Bye\"}",
                                "Content-Type: application/merge-patch+json")
                        .body())
                .isEqualTo("Bye");
    }

    /** The names of the deployments decide which a scan sees first. */
    @Test
    void anotherDeploymentsClassOfTheSameNameDoesNotStandInForARule() throws IOException {
        String rule = Diaries.OpenDiaries.class.getName();
        ByteArrayAsset namesake = new ByteArrayAsset(
                new ByteBuddy().subclass(Object.class).name(rule).make().getBytes());
        List<WebArchive> others = List.of(application("a"), application("older"), application("z"));
        for (WebArchive other : others) {
            other.addClasses(Pet.class, Pets.class)
                    .add(namesake, "WEB-INF/classes/" + rule.replace('.', '/') + ".class");
            Server.deploy(other, "/pets");
        }
        WebArchive inFolder = application("newer").addClass(Diaries.class);
        WebArchive inJar = application("packed")
                .addAsLibrary(ShrinkWrap.create(JavaArchive.class, "diaries.jar")
                        .addClass(Diaries.class)
                        .addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml"));

        for (WebArchive war : List.of(inFolder, inJar)) {
            assertThat(Server.deploy(war, "/diaries").get("/diaries").bare()).isEqualTo("[{id:1}]");
            Server.undeploy(war, "/diaries");
        }
        for (WebArchive other : others) {
            Server.undeploy(other, "/pets");
        }
    }
}
