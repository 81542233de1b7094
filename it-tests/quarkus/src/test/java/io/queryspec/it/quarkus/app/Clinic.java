package io.queryspec.it.quarkus.app;

import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.hibernate.orm.PersistenceUnitExtension;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.hibernate.orm.runtime.tenant.TenantResolver;
import io.quarkus.security.Authenticated;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.context.ManagedExecutor;
import org.hibernate.annotations.TenantId;

/** An application in Quarkus' own ways, on either runtime: Panache, its tenants, its accounts, and rules that nothing injects. */
public final class Clinic {
    private Clinic() {}

    @Entity(name = "Keeper")
    public static class Keeper extends PanacheEntityBase {
        @Id
        public int id;

        @TenantId
        String tenant;

        public String name;

        @VisibleTo("admin")
        public String phone;

        @OneToMany(mappedBy = "keeper")
        public List<Animal> animals = new ArrayList<>();
    }

    @Entity(name = "Animal")
    public static class Animal extends PanacheEntityBase {
        @Id
        public int id;

        @TenantId
        String tenant;

        public String name;

        @ManyToOne(fetch = FetchType.LAZY)
        public Keeper keeper;
    }

    @RequestScoped
    @PersistenceUnitExtension
    public static class Tenants implements TenantResolver {
        @Inject
        RoutingContext request;

        @Override
        public String getDefaultTenantId() {
            return "A";
        }

        @Override
        public String resolveTenantId() {
            String tenant = Objects.requireNonNullElse(request.request().getHeader("Tenant"), "A");
            if (tenant.length() > 1) {
                throw new WebApplicationException(402);
            }
            return tenant;
        }
    }

    /** Each rule hides the animal that has its name. */
    public abstract static class Hiding implements RowRule {
        abstract String name();

        @Override
        public Class<?> type() {
            return Animal.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return caller.hasRole("admin")
                    ? Condition.always()
                    : Condition.equal("name", name()).negate();
        }
    }

    @ApplicationScoped
    public static class Scoped extends Hiding {
        @Override
        String name() {
            return "scoped";
        }
    }

    public static class Unscoped extends Hiding {
        @Override
        String name() {
            return "unscoped";
        }
    }

    public static class Injected extends Hiding {
        @Inject
        RoutingContext request;

        @Override
        String name() {
            return Objects.requireNonNullElse(request.request().getHeader("Hide"), "injected");
        }
    }

    @ApplicationScoped
    @IfBuildProperty(name = "clinic.strict", stringValue = "true")
    public static class NotBuiltIn extends Hiding {
        @Override
        String name() {
            return "open";
        }
    }

    @IfBuildProfile("dev")
    public record ForDevelopment() implements RowRule {
        @Override
        public Class<?> type() {
            return Animal.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.never();
        }
    }

    public static class Producer {
        @Produces
        RowRule rule() {
            return RowRule.of(
                    Animal.class,
                    caller -> caller.hasRole("admin")
                            ? Condition.always()
                            : Condition.equal("name", "produced").negate());
        }
    }

    @Path("keepers")
    public static class Keepers {
        @Inject
        QuerySpec injected;

        @Inject
        ManagedExecutor executor;

        /** One keeper for the request's tenant, with ids from {@code first} on. */
        @POST
        @Path("fill/{first}")
        @Transactional
        public void fill(@PathParam("first") int first) {
            Keeper keeper = new Keeper();
            keeper.id = first;
            keeper.name = "keeper " + first;
            keeper.phone = "555";
            keeper.persist();
            int id = first;
            for (String name : List.of("open", "scoped", "unscoped", "injected", "produced")) {
                Animal animal = new Animal();
                animal.id = id++;
                animal.name = name;
                animal.keeper = keeper;
                animal.persist();
            }
        }

        @GET
        @Path("rows")
        public Result<List<Keeper>> rows(@Context QuerySpec query) {
            return JpaQuery.of(Keeper.getEntityManager(), Keeper.class).list(query);
        }

        @GET
        @Path("injected")
        public Result<List<Keeper>> injected() {
            return rows(injected);
        }

        @GET
        @Path("returned")
        @Queryable
        public List<Keeper> returned() {
            return Keeper.listAll();
        }

        @GET
        @Path("after-transaction")
        @Queryable
        @Transactional
        public List<Keeper> afterTransaction() {
            return Keeper.listAll();
        }

        @GET
        @Path("managed")
        @Queryable
        public CompletionStage<List<Keeper>> managed() {
            return executor.supplyAsync(() -> Keeper.listAll());
        }

        @GET
        @Path("guarded")
        @Queryable
        @RolesAllowed("admin")
        public List<Keeper> guarded() {
            return returned();
        }

        @GET
        @Path("members")
        @Queryable
        @Authenticated
        public List<Keeper> members() {
            return returned();
        }

        @GET
        @Path("failing")
        @Queryable
        public List<Keeper> failing() {
            throw new IllegalStateException("internal detail");
        }
    }
}
