package io.queryspec.it.quarkus;

import io.queryspec.it.Http;
import io.queryspec.it.quarkus.app.OnWorkers;
import io.queryspec.it.server.GuestCases;
import io.queryspec.it.server.guest.Cards;
import io.queryspec.it.server.guest.Desks;
import io.queryspec.it.server.guest.FactoryForEach;
import io.queryspec.it.server.guest.Ledgers;
import io.queryspec.it.server.guest.PlainTenants;
import io.queryspec.it.server.guest.Work;
import io.queryspec.it.tenants.HibernateTenants;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.model.Columns;
import io.queryspec.it.tenants.model.Discriminated;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The servers' application with tenants. */
@ParameterizedClass
@EnumSource(names = {"REST_JSONB", "CLASSIC_JSONB"})
class TenantsIT extends GuestCases {
    private static QuarkusProcess guest;

    @Parameter
    Stack stack;

    @BeforeParameterizedClassInvocation
    static void start(Stack stack) {
        QuarkusBuild build = new QuarkusBuild("tenants", stack.extension)
                .withLibrary()
                .withDatabase()
                .add(Tenant.class, HibernateTenants.class, Work.class, Ledgers.class, Cards.class, Desks.class)
                .add(Columns.class, Filtered.class, Discriminated.class, Plain.class, Ledger.class)
                .add(PlainTenants.class, FactoryForEach.class);
        if (stack.isRest()) {
            build.add(OnWorkers.class);
        }
        addUnits(
                build.classes,
                false,
                "<property name=\"hibernate.dialect\" value=\"org.hibernate.dialect.H2Dialect\"/>");
        guest = build.start();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        guest.close();
    }

    @Override
    protected Http api() {
        return guest.at("");
    }

    @Override
    protected boolean isHibernate() {
        return true;
    }

    @Override
    protected boolean hasRowSecurity() {
        return false;
    }

    /** It has no session beans. */
    @Override
    protected boolean serves(String path) {
        return !path.equals("/session");
    }
}
