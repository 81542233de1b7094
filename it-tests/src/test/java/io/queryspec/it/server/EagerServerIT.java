package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.eager.Rentals;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a getter costs on eager to-ones, with the provider as the server has configured it. */
@ExtendWith({Server.class, ArquillianExtension.class})
@DisabledIfSystemProperty(named = "test.database", matches = "postgresql", disabledReason = "H2 does the counting")
class EagerServerIT {
    private static final Http API = new Http(Server.ADDRESS + "eager/api");

    /** The shared cache would spare the later requests their statements. */
    private static final String UNIT = """
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
              <persistence-unit name="eager">
                <shared-cache-mode>NONE</shared-cache-mode>
                <properties>
                  <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
                </properties>
              </persistence-unit>
            </persistence>
            """;

    @Deployment(testable = false)
    static WebArchive eager() {
        return ShrinkWrap.create(WebArchive.class, "eager.war")
                .addAsLibrary(Server.library())
                .addClasses(ScannedApplication.class, Rentals.class)
                .addAsResource(new StringAsset(UNIT), "META-INF/persistence.xml");
    }

    @Test
    void theNumberOfStatementsFollowsTheQuerysShape() {
        assertThat(API.get("/rentals?fields=count").bare()).isEqualTo("{result:{count:0}}");
        assertThat(API.send("POST", "/rentals/fill", null).status()).isEqualTo(204);
        for (String path : List.of("/rentals", "/rentals/in-transaction")) {
            assertThat(statementsFor(path, 200))
                    .as(path)
                    .isEqualTo(statementsFor(path, 3))
                    .isBetween(2, 14);
        }
    }

    private static int statementsFor(String path, int rows) {
        statements();
        assertThat(API.get(path + "?fields=label&limit=" + rows).bare())
                .endsWith("{id:" + rows + ",label:From Land " + rows + "}]}}");
        return statements();
    }

    private static int statements() {
        return Integer.parseInt(API.send("POST", "/rentals/statements", null).body());
    }
}
