package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.server.app.ScannedApplication;
import io.queryspec.it.server.guest.Cards;
import io.queryspec.it.server.guest.Desks;
import io.queryspec.it.server.guest.FactoryForEach;
import io.queryspec.it.server.guest.Ledgers;
import io.queryspec.it.server.guest.PlainTenants;
import io.queryspec.it.server.guest.RowSecurity;
import io.queryspec.it.server.guest.SessionDesk;
import io.queryspec.it.server.guest.SessionDrawer;
import io.queryspec.it.server.guest.SessionDrawerBean;
import io.queryspec.it.server.guest.Work;
import io.queryspec.it.tenants.HibernateTenants;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.model.Columns;
import io.queryspec.it.tenants.model.Discriminated;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The application with tenants, on the server of the active profile. */
@ExtendWith({Server.class, ArquillianExtension.class})
class GuestServerIT extends GuestCases {
    private static final boolean WILDFLY = Server.KIND.equals("wildfly");
    private static final boolean ROW_SECURITY = Server.POSTGRESQL.isPresent();

    @Deployment(testable = false)
    static WebArchive guest() {
        WebArchive war = ShrinkWrap.create(WebArchive.class, "guest.war")
                .addAsLibrary(Server.library())
                .addClasses(
                        ScannedApplication.class,
                        Tenant.class,
                        Work.class,
                        Ledgers.class,
                        Cards.class,
                        Desks.class,
                        SessionDesk.class,
                        SessionDrawer.class,
                        SessionDrawerBean.class)
                .addClasses(Columns.class, Filtered.class, Discriminated.class, Plain.class, Ledger.class)
                .addClasses(PlainTenants.class, ROW_SECURITY ? RowSecurity.class : FactoryForEach.class);
        addUnits(war, ROW_SECURITY, "");
        return WILDFLY ? war.addClass(HibernateTenants.class) : war;
    }

    @Test
    void aSessionBeanBehindALocatorKeepsItsList() {
        assertThat(api().get("/cabinet/drawer?fields=*", "Tenant: A").bare())
                .isEqualTo("{result:{items:[{id:1,type:memo,text:Hello}]}}");
    }

    @Override
    protected Http api() {
        return new Http(Server.ADDRESS + "guest/api");
    }

    @Override
    protected boolean isHibernate() {
        return WILDFLY;
    }

    @Override
    protected boolean hasRowSecurity() {
        return ROW_SECURITY;
    }

    @Override
    protected boolean serves(String path) {
        return WILDFLY;
    }
}
