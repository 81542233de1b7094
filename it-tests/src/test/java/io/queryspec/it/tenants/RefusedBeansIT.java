package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Specializes;
import jakarta.enterprise.inject.Typed;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beans whose declarations could not hold. */
class RefusedBeansIT {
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

    @Alternative
    @Priority(1)
    @RequestScoped
    public static class FewerNotes extends Notes {
        @Override
        @Queryable(allow = "id")
        public List<Note> all() {
            return super.all();
        }
    }

    @Specializes
    @RequestScoped
    @Queryable(allow = "id")
    public static class SpecialNotes extends Notes {}

    @Alternative
    @Priority(1)
    @RequestScoped
    public static class OtherNotes extends Notes {}

    @ApplicationScoped
    @Typed(RowRule.class)
    public static class TypedRule implements RowRule {
        @Override
        public Class<?> type() {
            return Note.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.never();
        }
    }

    @ApplicationScoped
    public static class TypedBesidePlain {
        @Produces
        RowRule plain() {
            return RowRule.of(Note.class, caller -> Condition.always());
        }

        @Produces
        @Typed(RowRule.class)
        RowRule typed() {
            return RowRule.of(Note.class, caller -> Condition.never());
        }
    }

    private static WeldContainer container(Class<?> bean) {
        Weld weld = new Weld().disableDiscovery().addBeanClasses(bean, Notes.class);
        ServiceLoader.load(Extension.class).forEach(weld::addExtension);
        return weld.initialize();
    }

    private static void refuses(Class<?> bean, String reason) {
        try (WeldContainer container = container(bean)) {
            assertThat(container.isRunning()).isTrue();
            assertThatThrownBy(() -> new Guest(new ChosenFactoryIT.RequestScope(), Notes.class).close())
                    .hasStackTraceContaining(reason);
        }
    }

    /** The library keeps one setup, so that of the first request would serve the others. */
    @Test
    void aSetupForEachRequestIsRefused() {
        refuses(Setups.class, "A QuerySetup is read once");
    }

    @ParameterizedTest
    @ValueSource(classes = {FewerNotes.class, SpecialNotes.class})
    void soIsADeclarationOnABeanThatReplacesAResource(Class<?> bean) {
        refuses(bean, "CDI puts it in the place of " + Notes.class.getName());
    }

    @Test
    void oneWithoutADeclarationIsLetIn() {
        try (WeldContainer container = container(OtherNotes.class);
                Guest guest = new Guest(new ChosenFactoryIT.RequestScope(), Notes.class)) {
            assertThat(container.isRunning()).isTrue();
            assertThat(guest.api.get("/notes").status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {TypedRule.class, TypedBesidePlain.class})
    void soIsARuleThatHasOnlyOneOfItsTypes(Class<?> bean) {
        try (WeldContainer container = container(bean);
                Guest guest = new Guest(new ChosenFactoryIT.RequestScope(), Notes.class)) {
            assertThat(container.isRunning()).isTrue();
            assertThat(guest.api.get("/notes").bare()).isEqualTo("{result:{items:[]}}");
        }
    }
}
