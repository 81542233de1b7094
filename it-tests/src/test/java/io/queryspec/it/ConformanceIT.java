package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import io.queryspec.store.api.CustomerRule;
import io.queryspec.store.api.DemoAccounts;
import io.queryspec.store.api.InvoiceSummary;
import io.queryspec.store.api.Root;
import io.queryspec.store.data.DataFolder;
import io.queryspec.store.model.Invoice;
import io.queryspec.store.model.Product;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.ext.ContextResolver;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The conformance cases on the database of this run: against {@code store.jar}, and through each engine on each provider. */
class ConformanceIT {
    enum Engine {
        ROWS,
        ENTITIES,
        MEMORY
    }

    @Test
    void theStorePasses() throws Exception {
        try (StoreProcess store = new StoreProcess("256m", StoreProcess.onTestDatabase(Conformance.data()))) {
            Conformance.passes(store.api.base());
            Conformance.passes(store.api.base(), "--browser");
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyEnginePasses(Provider provider) throws Exception {
        DataFolder data = new DataFolder(Conformance.data().toString());
        try (TestUnit unit = new TestUnit("store", provider)) {
            data.load(unit::write);
            for (Engine engine : Engine.values()) {
                QuerySetup setup = QuerySetup.builder()
                        .with(new CustomerRule())
                        .with(new JpaUnit(unit.factory()))
                        .build();
                ResourceConfig application = new ResourceConfig(DemoAccounts.class)
                        .register(new Routes(unit, engine))
                        .register(new Setup(setup));
                HttpServer server =
                        GrizzlyHttpServerFactory.createHttpServer(URI.create("http://127.0.0.1:0/"), application);
                try {
                    String base = "http://127.0.0.1:"
                            + server.getListeners().iterator().next().getPort();
                    TestUnit.Traffic traffic = unit.traffic(() -> Assertions.assertDoesNotThrow(
                            () -> {
                                if (engine == Engine.ROWS) {
                                    Conformance.passes(base);
                                } else {
                                    Conformance.passesWithoutViews(base);
                                }
                            },
                            provider + " " + engine));
                    assertThat(traffic.statements().isEmpty())
                            .as(
                                    "%s needs no statement: %s",
                                    engine,
                                    traffic.statements().stream()
                                            .distinct()
                                            .limit(5)
                                            .toList())
                            .isEqualTo(engine == Engine.MEMORY);
                } finally {
                    server.shutdownNow();
                }
            }
        }
    }

    public record Setup(QuerySetup setup) implements ContextResolver<QuerySetup> {
        @Override
        public QuerySetup getContext(Class<?> type) {
            return setup;
        }
    }

    /** The store's routes, answered by one engine. */
    @Path("/")
    public static final class Routes {
        private final TestUnit unit;
        private final Engine engine;
        private final Map<String, Class<?>> types = StoreObjects.types();
        private final Map<Class<?>, List<?>> objects = new HashMap<>();

        Routes(TestUnit unit, Engine engine) {
            this.unit = unit;
            this.engine = engine;

            if (engine == Engine.MEMORY) {
                objects.putAll(StoreObjects.whole(unit));
            } else if (engine == Engine.ENTITIES) {
                types.values().forEach(type -> objects.put(type, unit.read(em -> StoreObjects.all(em, type))));
            }
        }

        @Path("{list}")
        public Plain plain(@PathParam("list") String list) {
            return list.equals("tracks") ? new Unlimited(this, types.get(list)) : new Plain(this, types.get(list));
        }

        @Path("{style: document|grid|record}/{list}")
        public Plain styled(@PathParam("style") String style, @PathParam("list") String list) {
            Class<?> type = types.get(list);
            return style.equals("document")
                    ? new InDocument(this, type)
                    : style.equals("grid") ? new InGrid(this, type) : new InRecord(this, type);
        }

        @GET
        @Path("summaries")
        public Result<List<InvoiceSummary>> summaries(@Context QuerySpec query) {
            return unit.read(em ->
                    JpaQuery.of(em, Invoice.class).as(InvoiceSummary.class).list(query));
        }

        @GET
        @Path("summaries/{id}")
        public Result<InvoiceSummary> summary(@PathParam("id") int id, @Context QuerySpec query) {
            return unit.read(em ->
                    JpaQuery.of(em, Invoice.class).as(InvoiceSummary.class).find(id, query));
        }

        @GET
        @Path("root")
        public Result<Root.Store> root(@Context QuerySpec query) throws ReflectiveOperationException {
            if (engine == Engine.ROWS) {
                return unit.read(em -> JpaQuery.root(em, Root.Store.class, query));
            }
            return query.applyTo((Root.Store) Root.Store.class.getConstructors()[0].newInstance(
                    types.values().stream().map(objects::get).toArray()));
        }

        <T> Object list(Class<T> type, QuerySpec query) {
            return engine == Engine.ROWS
                    ? unit.read(em -> JpaQuery.of(em, type).list(query))
                    : query.applyTo(objects.get(type).stream().map(type::cast).toList(), type);
        }

        Object one(Class<?> type, int id, QuerySpec query) {
            if (engine == Engine.ROWS) {
                return unit.read(em -> JpaQuery.of(em, type).find(id, query));
            }
            Object found = objects.get(type).stream()
                    .filter(each -> unit.factory()
                            .getPersistenceUnitUtil()
                            .getIdentifier(each)
                            .equals(id))
                    .findFirst()
                    .orElse(null);
            return found instanceof Product product
                    ? new GenericEntity<Optional<Product>>(Optional.of(product)) {}
                    : found;
        }
    }

    public static class Plain {
        private final Routes routes;
        private final Class<?> type;

        Plain(Routes routes, Class<?> type) {
            this.routes = routes;
            this.type = type;
        }

        @GET
        public Object list(@Context QuerySpec query) {
            return routes.list(type, query);
        }

        @GET
        @Path("{id}")
        public Object one(@PathParam("id") int id, @Context QuerySpec query) {
            return routes.one(type, id, query);
        }

        @POST
        @Path("query")
        public Object query(QuerySpec query) {
            return routes.list(type, query);
        }
    }

    @Queryable(settings = "max-limit=*")
    public static final class Unlimited extends Plain {
        Unlimited(Routes routes, Class<?> type) {
            super(routes, type);
        }
    }

    @Queryable(settings = "style=document")
    public static final class InDocument extends Plain {
        InDocument(Routes routes, Class<?> type) {
            super(routes, type);
        }
    }

    @Queryable(settings = "style=grid")
    public static final class InGrid extends Plain {
        InGrid(Routes routes, Class<?> type) {
            super(routes, type);
        }
    }

    @Queryable(settings = "style=record")
    public static final class InRecord extends Plain {
        InRecord(Routes routes, Class<?> type) {
            super(routes, type);
        }
    }
}
