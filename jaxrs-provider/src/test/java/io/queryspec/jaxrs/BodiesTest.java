package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The access rules in bodies that are not what the method declares, and under configurations of JSON-B for certain types. */
class BodiesTest {

    public record Team(int id, String name, int budget) {}

    public record Employee(
            int id,
            String name,
            String email,
            @VisibleTo("admin") int salary,
            Team team) {}

    public record Secret(int id, String text) {}

    public record ApiError(String message, Object details) {}

    public interface Detail {}

    public record Holding(Secret secret) implements Detail {}

    public record Typed(Detail detail) {}

    public static final class Outcome {
        private final Object value;

        Outcome(Object value) {
            this.value = value;
        }

        public Object get() {
            return value;
        }
    }

    private static final Team TEAM = new Team(5, "Blue", 9);
    private static final Employee ANN = new Employee(1, "Ann", "ann@example.org", 100, TEAM);
    private static final Secret DENIED = new Secret(2, "denied");

    private static Object body(String shape) {
        return switch (shape) {
            case "denied" -> new ApiError("Stale", DENIED);
            case "array" ->
                new ApiError("Stale", new Object[] {Map.of("it", Optional.of(DENIED)), new Secret(3, "open")});
            case "interface" -> new Typed(new Holding(DENIED));
            case "employee" -> new ApiError("Stale", ANN);
            case "list" -> List.of(ANN);
            case "team" -> new ApiError("Stale", TEAM);
            case "key" -> new ApiError("Stale", Map.of(DENIED, 1));
            case "nameless" -> new ApiError("Stale", new Outcome(DENIED));
            case "future" -> new ApiError("Stale", CompletableFuture.completedFuture(DENIED));
            case "others" -> List.of(DENIED, new Secret(3, "open"));
            default -> new ApiError("Stale", Map.of("n", 1));
        };
    }

    @Path("bodies")
    @jakarta.ws.rs.Produces("application/json")
    public static class Bodies {
        @GET
        @Path("open/{status}/{shape}")
        @Queryable(listOf = Employee.class)
        public Response open(@PathParam("status") int status, @PathParam("shape") String shape) {
            return Response.status(status).entity(body(shape)).build();
        }

        @GET
        @Path("narrow/{status}/{shape}")
        @Queryable(type = Employee.class, allow = "*,!email,team(name)")
        public Response narrow(@PathParam("status") int status, @PathParam("shape") String shape) {
            return open(status, shape);
        }

        @GET
        @Path("late/{shape}")
        @Queryable
        public CompletionStage<Employee> late(@PathParam("shape") String shape) {
            return CompletableFuture.supplyAsync(
                    () -> {
                        throw new WebApplicationException(Response.status(409)
                                .type("application/json")
                                .entity(body(shape))
                                .build());
                    },
                    CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));
        }

        @GET
        @Path("undeclared/{shape}")
        @Queryable(allow = "name,team(name)")
        public Response undeclared(@PathParam("shape") String shape) {
            throw new WebApplicationException(open(409, shape));
        }
    }

    /** Answers in the method's place, as a cache would. */
    public static class Early implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            if (request.getHeaderString("Early") != null) {
                request.abortWith(Response.ok(ANN, "application/json").build());
            }
        }
    }

    public record Account(int id, String name, String password, Owner owner) {}

    public record Owner(int id, String name, String password) {}

    public record Session(int id, Account account) {}

    public record Card(int id, String digits) {}

    @Path("types")
    @Queryable(settings = "envelope=none")
    public static class Types {
        private static final Account ACCOUNT = new Account(1, "ann", "hunter2", new Owner(2, "Ann", "hunter3"));

        @GET
        @Path("account")
        public Response account() {
            return Response.ok(ACCOUNT).build();
        }

        @GET
        @Path("accounts")
        public List<Account> accounts() {
            return List.of(ACCOUNT);
        }

        @GET
        @Path("session")
        public Session session() {
            return new Session(3, ACCOUNT);
        }

        @GET
        @Path("card")
        public Card card() {
            return new Card(4, "4111");
        }
    }

    public static class Stars implements JsonbAdapter<String, String> {
        @Override
        public String adaptToJson(String text) {
            return "****";
        }

        @Override
        public String adaptFromJson(String text) {
            return text;
        }
    }

    public static class ByType implements ContextResolver<Jsonb> {
        @Override
        public Jsonb getContext(Class<?> type) {
            if (type == Card.class) {
                return JsonbBuilder.create(new JsonbConfig().withAdapters(new Stars()));
            }
            if (type == ApiError.class) {
                return JsonbBuilder.create();
            }
            return type != Account.class
                    ? null
                    : JsonbBuilder.create(
                            new JsonbConfig().withPropertyVisibilityStrategy(new PropertyVisibilityStrategy() {
                                @Override
                                public boolean isVisible(Field field) {
                                    return false;
                                }

                                @Override
                                public boolean isVisible(Method method) {
                                    return !method.getName().equals("password");
                                }
                            }));
        }
    }

    private static final TestServer SERVER = new TestServer(
            Bodies.class,
            Early.class,
            Types.class,
            ByType.class,
            new TestServer.Setup(QuerySetup.builder()
                    .with(RowRule.of(Secret.class, caller -> Condition.equal("text", "open")))
                    .build()));

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            /bodies/open/409/denied     → 409 {message:Stale}
            /bodies/late/denied         → 409 {message:Stale}
            /bodies/open/409/array      → 409 {details:[{},{id:3,text:open}],message:Stale}
            /bodies/open/409/interface  → 409 {detail:{}}
            /bodies/open/303/employee   → 303 {details:{email:ann@example.org,id:1,name:Ann,team:{budget:9,id:5,name:Blue}},message:Stale}
            /bodies/open/409/harmless   → 409 {details:{n:1},message:Stale}
            /bodies/open/200/others     → 200 {result:{items:[{id:3}]}}
            /bodies/narrow/409/employee → 409 {details:{id:1,name:Ann,team:{id:5,name:Blue}},message:Stale}
            /bodies/narrow/409/list     → 409 [{id:1,name:Ann,team:{id:5,name:Blue}}]
            /bodies/narrow/409/team     → 409 {details:{id:5,name:Blue},message:Stale}
            /bodies/undeclared/employee → 409 {details:{id:1,name:Ann,team:{id:5,name:Blue}},message:Stale}
            /types/account?fields=*,owner(*)        → 200 {id:1,type:account,name:ann,owner:{id:2,type:owner,name:Ann}}
            /types/accounts?fields=password,owner(password) → 200 [{id:1,owner:{id:2,password:null},password:null}]
            /types/session?fields=account(*)        → 200 {id:3,account:{id:1,type:account,name:ann,owner:{id:2,type:owner}}}
            /types/card?fields=digits               → 200 {id:4,digits:****}
            """)
    void answers(String url, String expected) {
        assertThat(SERVER.answer("GET " + url)).isEqualTo(expected);
    }

    @Test
    void whatATypesOwnConfigurationHidesCannotBeSearched() {
        assertThat(SERVER.answer("GET /types/accounts?search[password]=^h"))
                .startsWith("400 {error:{code:400.unknown-property");
    }

    @Test
    void aDeniedObjectIsNotWrittenAsAKey() {
        assertThat(SERVER.answer("GET /bodies/open/409/key"))
                .startsWith("409 {error:{code:409.conflict")
                .doesNotContain("denied");
    }

    @Test
    void theAnswerOfAnEarlierFilterKeepsTheRules() {
        assertThat(SERVER.answer("GET /bodies/narrow/200/list", "Early", "yes"))
                .isEqualTo("200 {id:1,name:Ann,team:{id:5,name:Blue}}");
    }

    /** Yasson writes it under an empty name. */
    @ParameterizedTest
    @CsvSource({"nameless, 409 {details:{}", "future, 409 {error:"})
    void aMethodThatIsCalledGetShowsNoDeniedObject(String shape, String expected) {
        assertThat(SERVER.answer("GET /bodies/open/409/" + shape))
                .startsWith(expected)
                .doesNotContain("denied");
    }
}
