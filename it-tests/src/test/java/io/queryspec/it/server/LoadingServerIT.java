package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.Decorated;
import io.queryspec.it.server.app.ForgottenSetup;
import io.queryspec.it.server.app.Formats;
import io.queryspec.it.server.app.Pet;
import io.queryspec.it.server.app.Pets;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.app.SelectedRule;
import io.queryspec.it.server.app.WithoutServices;
import java.io.IOException;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Applications in which a server would not load the library, or a part of their own. */
@ExtendWith({Server.class, ArquillianExtension.class})
class LoadingServerIT {
    private static WebArchive pets(String name) {
        return ShrinkWrap.create(WebArchive.class, name + ".war")
                .addAsLibrary(Server.library())
                .addClasses(Pet.class, Pets.class);
    }

    @Deployment(testable = false)
    static WebArchive mapped() {
        return pets("mapped").setWebXML(new StringAsset("""
                <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
                  <servlet><servlet-name>jakarta.ws.rs.core.Application</servlet-name></servlet>
                  <servlet-mapping>
                    <servlet-name>jakarta.ws.rs.core.Application</servlet-name>
                    <url-pattern>/api/*</url-pattern>
                  </servlet-mapping>
                </web-app>
                """));
    }

    @Test
    void oneWithoutASubclassOfApplicationHasTheLibrary() {
        assertThat(new Http(Server.ADDRESS + "mapped/api")
                        .get("/pets?fields=diagnosis&limit=1")
                        .bare())
                .isEqualTo("{result:{items:[{id:1,diagnosis:null}]}}");
    }

    /** The servers differ in which they ask for. */
    @Test
    void theJsonbOfAFormatIsTheOneThatTheServerTakes() throws IOException {
        WebArchive war = pets("formats").addClasses(ScannedApplication.class, Formats.class);
        Http api = Server.deploy(war, "/pair");

        assertThat(api.get("/pair/queried?fields=*").bare())
                .isIn("{plain:1}", "{own:2}")
                .isEqualTo(api.get("/pair").bare());
        Server.undeploy(war, "/pair");
    }

    @Test
    void aRuleThatBeansXmlSelectsHolds() throws IOException {
        WebArchive war = pets("selected")
                .addClasses(ScannedApplication.class, SelectedRule.class)
                .addAsWebInfResource(new StringAsset(SelectedRule.BEANS_XML), "beans.xml");

        assertThat(Server.deploy(war, "/pets").get("/pets").bare()).isEqualTo("{result:{items:[{id:2}]}}");
        Server.undeploy(war, "/pets");
    }

    @Test
    void oneThatOnlyItsOwnJarSelectsStopsIt() throws IOException {
        JavaArchive rules = ShrinkWrap.create(JavaArchive.class, "rules.jar")
                .addClass(SelectedRule.class)
                .addAsManifestResource(new StringAsset(SelectedRule.BEANS_XML), "beans.xml");

        assertThat(refusal(pets("unseen").addClass(ScannedApplication.class).addAsLibrary(rules)))
                .contains("Only its own archive has selected it");
    }

    @Test
    void soDoesARuleThatHasAnotherCopyOfTheLibrary() throws IOException {
        EnterpriseArchive ear = ShrinkWrap.create(EnterpriseArchive.class, "twice.ear")
                .addAsLibrary(Server.library())
                .addAsLibrary(ShrinkWrap.create(JavaArchive.class, "rules.jar").addClass(SelectedRule.class))
                .addAsModule(pets("twice").addClass(ScannedApplication.class));

        assertThat(refusal(ear)).contains("SelectedRule has another copy of the library");
    }

    private static String refusal(Archive<?> war) throws IOException {
        assumeTrue(Server.KIND.equals("wildfly"), "Only its marker file tells the cause");
        assertThatThrownBy(() -> Server.deploy(war, "/pets")).isInstanceOf(AssertionError.class);
        return Server.removeFailed(war);
    }

    @Test
    void aResolverOfTheSetupThatIsNotLoadedStopsIt() throws IOException {
        assertThat(refusal(pets("forgotten").addClasses(ScannedApplication.class, ForgottenSetup.class)))
                .contains("ForgottenSetup resolves a QuerySetup, but JAX-RS does not know it");
    }

    @Test
    void aDeclarationOnADecoratorStopsIt() throws IOException {
        assertThat(refusal(pets("decorated").addClasses(ScannedApplication.class, Decorated.class)))
                .contains("That is a decorator");
    }

    @Test
    void oneThatTurnsServicesOffIsStopped() throws IOException {
        assertThat(refusal(pets("unloaded").addClass(WithoutServices.class)))
                .contains("Pets is @Queryable, but the library's filter is not in front of it");
    }
}
