package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.legacy.OptedIn;
import io.queryspec.it.server.legacy.Product;
import io.queryspec.it.server.legacy.Providing;
import io.queryspec.it.server.legacy.Shop;
import io.queryspec.it.server.legacy.Stock;
import io.queryspec.it.server.legacy.WithJackson;
import io.queryspec.it.server.legacy.WithJsonb;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** The existing application, on the server of the active profile. */
@ExtendWith({Server.class, ArquillianExtension.class})
class LegacyServerIT extends LegacyCases {
    private static final Map<String, Http> DEPLOYED = new HashMap<>();

    @Deployment(testable = false)
    static WebArchive first() {
        return war("without", "jsonb");
    }

    private static WebArchive war(String variant, String mapper) {
        WebArchive war = ShrinkWrap.create(WebArchive.class, variant + "-" + mapper + ".war")
                .addClasses(
                        Product.class,
                        Shop.class,
                        Stock.class,
                        Providing.class,
                        mapper.equals("jsonb") ? WithJsonb.class : WithJackson.class)
                .addAsResource(new StringAsset("""
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
                  <persistence-unit name="legacy">
                    <shared-cache-mode>NONE</shared-cache-mode>
                    <properties><property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/></properties>
                  </persistence-unit>
                </persistence>
                """), "META-INF/persistence.xml");
        if (mapper.equals("jackson") && Server.KIND.equals("liberty")) {
            war.addAsLibraries(
                            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                    .map(File::new)
                                    .filter(jar -> jar.getName().startsWith("jackson-"))
                                    .toArray(File[]::new))
                    .addAsResource(
                            new StringAsset("com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider"),
                            "META-INF/services/jakarta.ws.rs.ext.Providers");
        }
        return variant.equals("with") ? war.addAsLibrary(Server.library()).addClass(OptedIn.class) : war;
    }

    /** They share their tables, which each makes anew, so all are deployed before any is filled. */
    @Override
    protected Http api(String variant, String mapper) {
        if (DEPLOYED.isEmpty()) {
            DEPLOYED.put("without-jsonb", new Http(Server.ADDRESS + "without-jsonb/api"));
            for (WebArchive war : List.of(war("with", "jsonb"), war("without", "jackson"), war("with", "jackson"))) {
                DEPLOYED.put(
                        war.getName().replace(".war", ""),
                        Assertions.assertDoesNotThrow(() -> Server.deploy(war, "/plain/ping")));
            }
            DEPLOYED.values().forEach(api -> api.get("/plain-stock"));
            assertThat(DEPLOYED.get("without-jsonb")
                            .send("POST", "/plain-stock", null)
                            .status())
                    .isEqualTo(204);
        }
        return DEPLOYED.get(variant + "-" + mapper);
    }

    @Test
    void openApiHasJacksonsNames() {
        api("with", "jackson");
        String document = new Http(Server.ADDRESS)
                .get("openapi", JSON)
                .json()
                .getJsonObject("components")
                .toString();
        assertThat(document).contains("home_address");
    }

    @Test
    @EnabledIfSystemProperty(named = "arquillian.launch", matches = "wildfly")
    void theLogSaysThatTheServerWritesWithAnotherMapper() throws IOException {
        assertThat(api("with", "jackson").get("/standard/one/1").status()).isEqualTo(200);
        assertThat(Server.wildflyLog("with-jackson")).containsOnlyOnce("Set queryspec.mapper=jackson");
    }
}
