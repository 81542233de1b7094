package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.api.Test;

/** The library keeps one setup, so that of the first request must not serve the others. */
class ScopedSetupIT {
    public record Note(int id, String tenant) {}

    @ApplicationScoped
    public static class Setups {
        @Produces
        @RequestScoped
        QuerySetup ofTenant() {
            Condition own = Condition.equal("tenant", Tenant.CURRENT.get());
            return QuerySetup.builder()
                    .with(RowRule.of(Note.class, caller -> own))
                    .build();
        }
    }

    @Path("notes")
    @RequestScoped
    public static class Notes {
        @GET
        @Queryable
        public List<Note> all() {
            return List.of(new Note(1, "A"), new Note(2, "B"));
        }
    }

    @Test
    void aSetupForEachRequestIsRefused() {
        Weld weld = new Weld().disableDiscovery().addBeanClasses(Setups.class, Notes.class);
        ServiceLoader.load(Extension.class).forEach(weld::addExtension);
        try (WeldContainer container = weld.initialize()) {
            assertThat(container.isRunning()).isTrue();
            assertThatThrownBy(() -> new Guest(new ChosenFactoryIT.RequestScope(), Notes.class).close())
                    .hasStackTraceContaining("A QuerySetup is read once");
        }
    }
}
