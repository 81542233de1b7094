package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.guest.Desks;
import io.queryspec.it.server.guest.FactoryForEach;
import io.queryspec.it.server.guest.Ledgers;
import io.queryspec.it.server.guest.PlainTenants;
import io.queryspec.it.server.guest.RowSecurity;
import io.queryspec.it.server.guest.SessionDesk;
import io.queryspec.it.server.guest.Work;
import io.queryspec.it.tenants.HibernateTenants;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.TenantQueries;
import io.queryspec.it.tenants.model.Columns;
import io.queryspec.it.tenants.model.Discriminated;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An application with tenants, rules and mappers of its own, on the server of the active profile and under JTA. */
@ExtendWith({Server.class, ArquillianExtension.class})
class GuestServerIT {

    private static final boolean HIBERNATE = Server.KIND.equals("wildfly");

    /** Else the unit {@code plain} is a factory for each tenant. */
    private static final boolean ROW_SECURITY = Server.POSTGRESQL.isPresent();

    private static final String CREATION =
            "<property name=\"jakarta.persistence.schema-generation.database.action\" value=\"drop-and-create\"/>";
    private static final String IN_SCHEMA = """
            <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.0">
              <persistence-unit-metadata>
                <persistence-unit-defaults><schema>%s</schema></persistence-unit-defaults>
              </persistence-unit-metadata>
            </entity-mappings>
            """;
    private static final Http API = new Http(Server.ADDRESS + "guest/api");
    private static final Map<String, Ledger> LEDGERS = new HashMap<>();

    @Deployment(testable = false)
    static WebArchive guest() {
        WebArchive war = ShrinkWrap.create(WebArchive.class, "guest.war")
                .addAsLibrary(Server.library())
                .addClasses(
                        ScannedApplication.class,
                        Tenant.class,
                        Work.class,
                        Ledgers.class,
                        Desks.class,
                        SessionDesk.class)
                .addClasses(Columns.class, Filtered.class, Discriminated.class, Plain.class, Ledger.class)
                .addClasses(PlainTenants.class, ROW_SECURITY ? RowSecurity.class : FactoryForEach.class);
        String resolver = "<property name=\"hibernate.tenant_identifier_resolver\" value=\""
                + HibernateTenants.class.getName() + "\"/>";
        StringBuilder units = new StringBuilder()
                .append(unit("filtered", Filtered.class, "", "NONE", CREATION))
                .append(unit("discriminated", Discriminated.class, "", "UNSPECIFIED", CREATION + resolver));
        if (ROW_SECURITY) {
            units.append(unit("plain", Plain.class, "", "NONE", ""));
        } else {
            for (String tenant : List.of("A", "B")) {
                String file = "META-INF/" + tenant + ".xml";
                war.addAsResource(new StringAsset(IN_SCHEMA.formatted(tenant)), file);
                units.append(unit(tenant, Plain.class, "<mapping-file>" + file + "</mapping-file>", "UNSPECIFIED", ""));
            }
        }
        war.addAsResource(
                new StringAsset("<persistence xmlns=\"https://jakarta.ee/xml/ns/persistence\" version=\"3.0\">" + units
                        + "</persistence>"),
                "META-INF/persistence.xml");
        return HIBERNATE ? war.addClass(HibernateTenants.class) : war;
    }

    private static String unit(String name, Class<?> model, String mappings, String cache, String properties) {
        return """
                <persistence-unit name="%1$s">
                  %4$s
                  <class>%2$s$OfClient</class><class>%2$s$OfBill</class><class>%3$s$Client</class><class>%3$s$Bill</class>
                  <exclude-unlisted-classes>true</exclude-unlisted-classes>
                  <shared-cache-mode>%5$s</shared-cache-mode>
                  <properties>
                    <property name="eclipselink.jdbc.allow-native-sql-queries" value="true"/>
                    %6$s
                  </properties>
                </persistence-unit>
                """.formatted(name, Columns.class.getName(), model.getName(), mappings, cache, properties);
    }

    private static Ledger ledger(String unit) {
        return LEDGERS.computeIfAbsent(unit, unused -> {
            Ledger.Crossing crossing = unit.equals("plain") && !ROW_SECURITY
                    ? Ledger.Crossing.NONE
                    : HIBERNATE && unit.equals("discriminated") ? Ledger.Crossing.TO_ONES : Ledger.Crossing.ALL;
            assertThat(API.send("POST", "/" + unit + "/clients/fill?crossing=" + crossing, null, "Tenant: A")
                            .status())
                    .isEqualTo(204);
            return new Ledger(50, 160, crossing);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rows",
                "rows-in-transaction",
                "export",
                "export-in-transaction",
                "applied",
                "returned",
                "returned-after-transaction",
                "completed-elsewhere"
            })
    void theOtherTenantChangesNoByte(String road) {
        TenantQueries queries = new TenantQueries(road.hashCode());
        for (String unit : List.of("filtered", "discriminated", "plain")) {
            for (int i = 0; i < 10; i++) {
                String tenant = Ledger.tenantOf(i);
                TenantQueries.Request request =
                        road.startsWith("export") ? queries.next().and("limit=*") : queries.nextPage();
                String expected = request.answer(ledger(unit).of(tenant));
                assertThat(API.get("/" + unit + request.url(road), "Tenant: " + tenant)
                                .body())
                        .as("%s %s %s", unit, tenant, request)
                        .isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"filtered", "discriminated", "plain"})
    void anErrorsBodyHasOnlyTheTenantsOwn(String unit) {
        String expected = TenantQueries.conflict(ledger(unit).of("B"));
        assertThat(API.get("/" + unit + "/clients/conflict", "Tenant: B").body())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filtered", "discriminated"})
    void theTransactionsChangesAreSeenAndItsFailuresAreItsOwn(String unit) {
        int total = ledger(unit).of("A").clients().get(0).getTotal();
        assertThat(API.send("POST", "/" + unit + "/clients/trial?fields=total,bills(last=1)", null, "Tenant: A")
                        .bare())
                .isEqualTo("{result:{id:1,total:" + (total + 1_000) + ",bills:[{id:999}]}}");
        Http.Answer refused = API.send("PUT", "/" + unit + "/clients/overflow", null, "Tenant: A");
        assertThat(refused.status() + " " + refused.body()).isEqualTo("409 own");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            A → /interface    → {id:1,type:memo,text:Hello}
            B → /interface    → {id:2,type:memo,text:Hello}
            A → /session      → {id:1,type:memo,text:Hello}
            B → /desks/public → {id:2,type:memo,text:Hello}
            A → /desks/7      → {id:1,type:memo,owner:A}
            """)
    void everyDeclarationTakesEffect(String tenant, String path, String expected) {
        assumeTrue(
                path.startsWith("/desks") || Server.KIND.equals("wildfly"),
                "The others do not serve such an interface");
        assertThat(API.get(path + "?fields=*", "Tenant: " + tenant).bare())
                .isEqualTo("{result:{items:[" + expected + "]}}");
    }

    @Test
    void aPollKeepsItsOwnCallerWhoeverResumesIt() {
        for (int round = 0; round < 20; round++) {
            CompletableFuture<Http.Answer> poll =
                    CompletableFuture.supplyAsync(() -> API.get("/desks/poll?fields=origin", "Tenant: A"));
            assertThat(API.send("POST", "/desks/publish", null, "Tenant: B", "Role: admin")
                            .status())
                    .isEqualTo(204);
            assertThat(poll.join().bare()).isEqualTo("{result:{items:[{id:1,origin:null}]}}");
        }
    }
}
