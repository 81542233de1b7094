package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.ScannedApplication;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.as.quickstarts.queryspec.Club;
import org.jboss.as.quickstarts.queryspec.Members;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** The JAR in an EAR's lib folder, a DAO in its EJB JAR, and resources in its WAR. */
@DisabledIfSystemProperty(named = "arquillian.launch", matches = "payara", disabledReason = "Payara Micro takes no EAR")
@ExtendWith({Server.class, ArquillianExtension.class})
class EarServerIT {
    private static final Http API = new Http(Server.ADDRESS + "club/api");

    @Deployment(testable = false)
    static EnterpriseArchive ear() {
        return ShrinkWrap.create(EnterpriseArchive.class, "club-app.ear")
                .addAsLibrary(Server.library())
                .addAsModule(ShrinkWrap.create(JavaArchive.class, "members.jar")
                        .addClass(Members.class)
                        .addAsManifestResource(new StringAsset("""
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
                  <persistence-unit name="members">
                    <properties><property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/></properties>
                  </persistence-unit>
                </persistence>
                """), "persistence.xml"))
                .addAsModule(ShrinkWrap.create(WebArchive.class, "club.war")
                        .addClasses(Club.class, ScannedApplication.class))
                .setApplicationXML(new StringAsset("""
                <application xmlns="https://jakarta.ee/xml/ns/jakartaee" version="10">
                  <module><ejb>members.jar</ejb></module>
                  <module><web><web-uri>club.war</web-uri><context-root>club</context-root></web></module>
                </application>
                """));
    }

    @Test
    void queriesAndTheRulesOfBothModulesHold() {
        assertThat(API.send("POST", "/members", null).status()).isEqualTo(204);
        assertThat(API.get("/members/2?fields=sponsor(nickname)").bare())
                .isEqualTo("{id:2,sponsor:{id:1,nickname:m1}}");
        assertThat(List.of("/members", "/members/injected"))
                .allSatisfy(path -> assertThat(
                                API.get(path + "?fields=nickname,passport").bare())
                        .isEqualTo("[{id:1,nickname:m1,passport:null},{id:2,nickname:m2,passport:null}]"));
        assertThat(API.get("/members/3").status()).isEqualTo(404);
        assertThat(API.get("/members/4").status()).isEqualTo(404);
    }

    @Test
    void openApiHasTheParametersAndNothingHidden() {
        assertThat(new Http(Server.ADDRESS)
                        .get("openapi", "Accept: application/json")
                        .body())
                .contains("\"fields\"", "nickname")
                .doesNotContain("passport");
    }
}
