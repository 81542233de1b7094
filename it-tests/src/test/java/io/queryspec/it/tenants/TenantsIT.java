package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.QuerySetup;
import io.queryspec.it.Guest;
import io.queryspec.it.Http;
import io.queryspec.it.tenants.Tenancy.Transaction;
import io.queryspec.it.tenants.Tenancy.Way;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Views;
import io.queryspec.jpa.JpaSource;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** By every road, a tenant gets the bytes that it would get if the other tenant did not exist. */
@ParameterizedClass
@MethodSource("io.queryspec.it.tenants.Tenancy#all")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TenantsIT {

    private static final int REQUESTS = Integer.getInteger("test.requests", 12);

    @Parameter(0)
    Way way;

    @Parameter(1)
    Provider provider;

    private Tenancy tenancy;
    private Guest guest;

    /** Row security cannot be copied, so that application supplies its own entity managers. */
    @BeforeParameterizedClassInvocation
    void start() {
        tenancy = new Tenancy(way, provider, 50, 160);
        QuerySetup.Builder setup = tenancy.setup()
                .view(Views.Client.class, way.entity("clients"), Map.of("sum", "bills.sum.amount"))
                .view(Views.Bill.class, way.entity("bills"), Map.of());
        if (way == Way.ROW_SECURITY) {
            setup.with(source(tenancy));
        }
        guest = new Guest(Tenant.class, new Roads(tenancy), setup.build());
    }

    private static JpaSource source(Tenancy tenancy) {
        return caller -> {
            String tenant = Tenant.CURRENT.get();
            return () -> tenancy.open(tenant, Transaction.WITH);
        };
    }

    @AfterParameterizedClassInvocation
    void stop() {
        guest.close();
        assertThat(tenancy.units.values()).allMatch(unit -> unit.connectionsInUse() == 0);
        tenancy.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rows",
                "rows-in-transaction",
                "export",
                "export-in-transaction",
                "view",
                "export-of-view",
                "applied",
                "returned",
                "returned-after-transaction",
                "located",
                "completed-elsewhere",
                "queried-elsewhere",
                "applied-elsewhere"
            })
    void theOtherTenantChangesNoByte(String road) {
        TenantQueries queries = new TenantQueries(road.hashCode());
        for (int i = 0; i < REQUESTS; i++) {
            String tenant = Ledger.tenantOf(i);
            TenantQueries.Request request =
                    road.startsWith("export") ? queries.next().and("limit=*") : queries.nextPage();
            assertThat(guest.api.get(request.url(road), "Tenant: " + tenant).body())
                    .as(() -> tenant + " " + request + "\n" + guest.log())
                    .isEqualTo(request.answer(tenancy.ledger.of(tenant)))
                    .startsWith("{\"result\":{\"items\":[");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B"})
    void anErrorsBodyHasOnlyTheTenantsOwn(String tenant) {
        Http.Answer answer = guest.api.get("/clients/conflict", "Tenant: " + tenant);
        assertThat(answer.status()).as(guest.log()).isEqualTo(409);
        assertThat(answer.body()).isEqualTo(TenantQueries.conflict(tenancy.ledger.of(tenant)));
    }

    @Test
    void anExportOfThreeThousandRowsKeepsItsTenantOnEveryPage() {
        try (Tenancy large = new Tenancy(way, provider, 4, 3_000);
                Guest plain =
                        new Guest(Tenant.class, new Roads(large), large.setup().build())) {
            TenantQueries.Request all = new TenantQueries.Request("bills", "fields=title&limit=*");
            for (String road : List.of("export", "export-in-transaction")) {
                assertThat(plain.api.get(all.url(road), "Tenant: A").body())
                        .as(plain::log)
                        .isEqualTo(all.answer(large.ledger.of("A")));
            }
        }
    }

    @Test
    void entitiesThatAnotherRequestLoadedAreNotReadFurtherAsThatRequest() {
        assumeFalse(way == Way.FACTORY, "There the entities themselves are the other tenant's");
        try (Guest plain =
                new Guest(Tenant.class, new Roads(tenancy), tenancy.setup().build())) {
            CompletableFuture<Http.Answer> poll = CompletableFuture.supplyAsync(
                    () -> plain.api.get("/clients/poll?fields=bills(title)", "Tenant: A"));
            plain.api.send("POST", "/clients/broadcast", null, "Tenant: B");
            assertThat(poll.join().bare()).startsWith("{error:{code:500.internal");
            assertThat(plain.log()).contains("No more can be read of", "JpaSource");
        }
    }

    @Test
    void anotherSessionOfTheRequestDoesNotVouchForWhatAWorkerLoaded() {
        assumeFalse(way == Way.ROW_SECURITY, "There the application supplies the entity managers");
        TenantQueries.Request request = new TenantQueries.Request("clients", "fields=bills(title)");
        Http.Answer answer = guest.api.get(request.url("loaded-elsewhere"), "Tenant: B");
        assertThat(answer.body())
                .startsWith(way == Way.FACTORY ? request.answer(tenancy.ledger.of("B")) : "{\"error\":{\"code\":\"500");
        assertThat(guest.api
                        .get(request.url("loaded-partly-elsewhere"), "Tenant: B")
                        .status())
                .isEqualTo(500);
        assertThat(guest.log()).contains("No more can be read of");
    }

    @Test
    void aFactoryThatNobodyHasNamedIsNotTakenForTheOneThatIs() {
        assumeTrue(way == Way.FACTORY);
        try (Tenancy own = new Tenancy(way, provider, 20, 60);
                Guest plain = new Guest(
                        Tenant.class,
                        new Roads(own),
                        QuerySetup.builder()
                                .with(new JpaUnit(own.units.get("A").factory()))
                                .build())) {
            TenantQueries.Request request = new TenantQueries.Request("clients", "fields=bills(title)");
            assertThat(plain.api.get(request.url("returned"), "Tenant: B").body())
                    .startsWith(
                            provider == Provider.HIBERNATE
                                    ? request.answer(own.ledger.of("B"))
                                    : "{\"error\":{\"code\":\"500");
        }
    }

    @Test
    void anEntityOutsideAnyPersistenceContextIsReadFromNoOtherFactory() {
        assumeTrue(way == Way.FACTORY);
        TenantQueries.Request request = new TenantQueries.Request("clients", "fields=bills(title)");
        String answer = guest.api.get(request.url("unmanaged"), "Tenant: B").body();
        // Hibernate tells no listener of what a stateless session loads.
        assertThat(answer)
                .as(guest::log)
                .startsWith(
                        provider == Provider.HIBERNATE
                                ? "{\"error\":{\"code\":\"500"
                                : request.answer(tenancy.ledger.of("B")));
    }

    @Test
    void cachedEntitiesAreNotReadFurtherAsTheRequestThatLoadedThem() {
        assumeFalse(
                way == Way.FACTORY || way == Way.ROW_SECURITY, "There the entities themselves are the other tenant's");
        Roads roads = new Roads(tenancy);
        try (Guest plain = new Guest(Tenant.class, roads, tenancy.setup().build())) {
            assertThat(plain.api
                            .send("POST", "/clients/cache", null, "Tenant: A")
                            .status())
                    .isEqualTo(204);
            for (String road : List.of("cache", "cache-elsewhere")) {
                assertThat(plain.api
                                .get("/clients/" + road + "?fields=bills(title)", "Tenant: B")
                                .bare())
                        .startsWith("{error:{code:500.internal");
            }
            assertThat(plain.log()).contains("No more can be read of");
        } finally {
            roads.filling.giveBack().run();
        }
    }

    @Test
    void rowSecurityIsRefusedAfterTheTransactionUnlessTheApplicationSuppliesAManager() {
        assumeTrue(way == Way.ROW_SECURITY);
        try (Guest plain =
                new Guest(Tenant.class, new Roads(tenancy), tenancy.setup().build())) {
            TenantQueries.Request request = new TenantQueries.Request("clients", "fields=bills(title),total");
            assertThat(plain.api.get(request.url("applied"), "Tenant: A").body())
                    .isEqualTo(request.answer(tenancy.ledger.of("A")));
            assertThat(plain.api.get(request.url("returned"), "Tenant: A").status())
                    .isEqualTo(500);
            assertThat(plain.log()).contains("row security", "JpaSource");
        }
    }
}
