package io.queryspec.it.tenants;

import io.queryspec.QuerySetup;
import io.queryspec.it.tenants.model.Discriminated;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import io.queryspec.jpa.JpaSource;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestDatabase;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** One way to keep tenants apart, on one provider, with its data. */
final class Tenancy implements AutoCloseable {

    enum Way {
        /** Hibernate's filter, or EclipseLink's additional criteria. */
        FILTER("filtered", Filtered.Client.class, Filtered.Bill.class),
        /** {@code @TenantId}, or {@code @Multitenant}. */
        DISCRIMINATOR("discriminated", Discriminated.Client.class, Discriminated.Bill.class),
        FACTORY("plain", Plain.Client.class, Plain.Bill.class),
        ROW_SECURITY("plain", Plain.Client.class, Plain.Bill.class);

        final String unit;
        private final Class<?> client;
        private final Class<?> bill;

        Way(String unit, Class<?> client, Class<?> bill) {
            this.unit = unit;
            this.client = client;
            this.bill = bill;
        }

        Class<?> entity(String list) {
            return list.equals("clients") ? client : bill;
        }
    }

    final Way way;
    final Provider provider;
    final Ledger ledger;
    final Map<String, TestUnit> units = new HashMap<>();

    Tenancy(Way way, Provider provider, int clients, int bills) {
        this.way = way;
        this.provider = provider;
        // Hibernate itself does not filter a collection by @TenantId.
        boolean filtersCollections = way != Way.DISCRIMINATOR || provider != Provider.HIBERNATE;
        ledger = new Ledger(
                clients,
                bills,
                way == Way.FACTORY
                        ? Ledger.Crossing.NONE
                        : filtersCollections ? Ledger.Crossing.ALL : Ledger.Crossing.TO_ONES);
        for (List<String> tenants :
                way == Way.FACTORY ? List.of(List.of("A"), List.of("B")) : List.of(List.of("A", "B"))) {
            TestUnit unit = new TestUnit(
                    way.unit,
                    provider,
                    way == Way.DISCRIMINATOR
                            ? Map.of("hibernate.tenant_identifier_resolver", new HibernateTenants())
                            : Map.of());
            execute(unit, ledger.inserts(way.unit, tenants.toArray(String[]::new)));
            execute(unit, way == Way.ROW_SECURITY ? Ledger.rowSecurity() : List.of());
            tenants.forEach(tenant -> units.put(tenant, unit));
        }
    }

    /** Row security is PostgreSQL's alone. */
    static Stream<Arguments> all() {
        return Arrays.stream(Way.values())
                .filter(way -> way != Way.ROW_SECURITY || TestDatabase.KIND.equals("postgresql"))
                .flatMap(way -> Arrays.stream(Provider.values()).map(provider -> Arguments.of(way, provider)));
    }

    static void execute(TestUnit unit, List<String> sql) {
        // EclipseLink makes the tables for its first entity manager.
        unit.read(EntityManager::isOpen);
        try (Connection connection = unit.dataSource().getConnection();
                java.sql.Statement statement = connection.createStatement()) {
            for (String each : sql) {
                statement.execute(each);
            }
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    QuerySetup.Builder setup() {
        QuerySetup.Builder setup = QuerySetup.builder();
        units.values().stream().distinct().forEach(unit -> setup.with(new JpaUnit(unit.factory())));
        return setup;
    }

    enum Transaction {
        WITH,
        WITHOUT
    }

    /** An entity manager as an interceptor would prepare it. Giving it back undoes all that. */
    JpaSource.Loan open(String tenant, Transaction transaction) {
        String before = Tenant.CURRENT.get();
        Tenant.CURRENT.set(tenant);
        EntityManager em = units.get(tenant).factory().createEntityManager();
        boolean filters = way == Way.FILTER && provider == Provider.HIBERNATE;
        if (transaction == Transaction.WITH || way == Way.ROW_SECURITY) {
            em.getTransaction().begin();
        }
        if (filters) {
            HibernateTenants.filter(em, tenant);
        } else if (way == Way.ROW_SECURITY) {
            em.createNativeQuery("set local role " + tenant).executeUpdate();
        } else if (way != Way.FACTORY) {
            em.setProperty("tenant", tenant);
        }
        return new JpaSource.Loan(em, () -> {
            try (em) {
                if (filters) {
                    HibernateTenants.unfilter(em);
                }
                if (em.getTransaction().isActive()) {
                    em.getTransaction().rollback();
                }
            } finally {
                Tenant.CURRENT.set(before);
            }
        });
    }

    <T> T as(String tenant, Transaction transaction, Function<EntityManager, T> work) {
        JpaSource.Loan loan = open(tenant, transaction);
        try {
            return work.apply(loan.manager());
        } finally {
            loan.giveBack().run();
        }
    }

    @Override
    public void close() {
        units.values().stream().distinct().forEach(TestUnit::close);
    }
}
