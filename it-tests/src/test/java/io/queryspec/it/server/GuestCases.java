package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.it.Http;
import io.queryspec.it.server.guest.Cards;
import io.queryspec.it.tenants.HibernateTenants;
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
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.container.ResourceContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An application with tenants, rules and mappers of its own, under JTA. */
public abstract class GuestCases {
    private static final String CREATION =
            "<property name=\"jakarta.persistence.schema-generation.database.action\" value=\"drop-and-create\"/>";
    private static final String IN_SCHEMA = """
            <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.0">
              <persistence-unit-metadata>
                <persistence-unit-defaults><schema>%s</schema></persistence-unit-defaults>
              </persistence-unit-metadata>
            </entity-mappings>
            """;
    private static final String MASKED = """
            <persistence-unit name="masked" transaction-type="JTA">
              <class>%s</class>
              <exclude-unlisted-classes>true</exclude-unlisted-classes>
              <properties>%s</properties>
            </persistence-unit>
            """.formatted(Cards.Card.class.getName(), CREATION);
    private static final Map<List<Object>, Ledger> LEDGERS = new HashMap<>();

    protected abstract Http api();

    protected abstract boolean isHibernate();

    /** Else the unit {@code plain} is a factory for each tenant. */
    protected abstract boolean hasRowSecurity();

    /** Whether the server serves this {@code @Path} interface through a bean that lacks the annotation. */
    protected abstract boolean serves(String path);

    /** Each unit gets these {@code properties} beside its own. */
    protected static void addUnits(ResourceContainer<?> archive, boolean rowSecurity, String properties) {
        String resolver = "<property name=\"hibernate.tenant_identifier_resolver\" value=\""
                + HibernateTenants.class.getName() + "\"/>";
        StringBuilder units = new StringBuilder(MASKED)
                .append(unit("filtered", Filtered.class, "", "NONE", CREATION))
                .append(unit("discriminated", Discriminated.class, "", "UNSPECIFIED", CREATION + resolver));
        if (rowSecurity) {
            units.append(unit("plain", Plain.class, "", "NONE", ""));
        } else {
            for (String tenant : List.of("A", "B")) {
                String file = "META-INF/" + tenant + ".xml";
                archive.addAsResource(new StringAsset(IN_SCHEMA.formatted(tenant)), file);
                units.append(unit(tenant, Plain.class, "<mapping-file>" + file + "</mapping-file>", "UNSPECIFIED", ""));
            }
        }
        archive.addAsResource(
                new StringAsset("<persistence xmlns=\"https://jakarta.ee/xml/ns/persistence\" version=\"3.0\">"
                        + units.toString().replace("<properties>", "<properties>" + properties) + "</persistence>"),
                "META-INF/persistence.xml");
    }

    private static String unit(String name, Class<?> model, String mappings, String cache, String properties) {
        return """
                <persistence-unit name="%1$s" transaction-type="JTA">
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

    private Ledger ledger(String unit) {
        return LEDGERS.computeIfAbsent(List.of(api(), unit), unused -> {
            Ledger.Crossing crossing = unit.equals("plain") && !hasRowSecurity()
                    ? Ledger.Crossing.NONE
                    : isHibernate() && unit.equals("discriminated") ? Ledger.Crossing.TO_ONES : Ledger.Crossing.ALL;
            assertThat(api().send("POST", "/" + unit + "/clients/fill?crossing=" + crossing, null, "Tenant: A")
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
                assertThat(api().get("/" + unit + request.url(road), "Tenant: " + tenant)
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
        assertThat(api().get("/" + unit + "/clients/conflict", "Tenant: B").body())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filtered", "discriminated"})
    void theTransactionsChangesAreSeenAndItsFailuresAreItsOwn(String unit) {
        int total = ledger(unit).of("A").clients().get(0).getTotal();
        assertThat(api().send("POST", "/" + unit + "/clients/trial?fields=total,bills(last=1)", null, "Tenant: A")
                        .bare())
                .isEqualTo("{result:{id:1,total:" + (total + 1_000) + ",bills:[{id:999}]}}");
        Http.Answer refused = api().send("PUT", "/" + unit + "/clients/overflow", null, "Tenant: A");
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
        assumeTrue(path.startsWith("/desks") || serves(path), "The others do not serve such an interface");
        assertThat(api().get(path + "?fields=*", "Tenant: " + tenant).bare())
                .isEqualTo("{result:{items:[" + expected + "]}}");
    }

    @Test
    void whatACallbackMasksIsNeitherShownNorSearched() {
        assertThat(api().send("POST", "/cards", null).status()).isEqualTo(204);
        assertThat(api().get("/cards?fields=code,pin&search[holder]=Ann").bare())
                .isEqualTo("{result:{items:[{id:1,code:###,pin:####}]}}");
        assertThat(List.of("search[code]=123", "sort=pin"))
                .allSatisfy(
                        query -> assertThat(api().get("/cards?" + query).bare()).contains("400.unsupported"));
    }

    @Test
    void aPollKeepsItsOwnCallerWhoeverResumesIt() {
        for (int round = 0; round < 20; round++) {
            CompletableFuture<Http.Answer> poll =
                    CompletableFuture.supplyAsync(() -> api().get("/desks/poll?fields=origin", "Tenant: A"));
            assertThat(api().send("POST", "/desks/publish", null, "Tenant: B", "Role: admin")
                            .status())
                    .isEqualTo(204);
            assertThat(poll.join().bare()).isEqualTo("{result:{items:[{id:1,origin:null}]}}");
        }
    }
}
