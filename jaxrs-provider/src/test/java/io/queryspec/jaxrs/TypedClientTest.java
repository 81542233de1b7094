package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.annotation.VisibleTo;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets {@code _client.ts}, and what it tells each caller. */
class TypedClientTest {
    private static final String ON = "tools.describe=on";

    public record Pet(int id, String name, @VisibleTo("vet") String illness) {}

    public record Bill(int id, int amount) {}

    public record Odd(
            int id,

            @JsonbProperty("a\"]: 1 }; alert(1); /* </script>\n")
            String odd,

            @JsonbProperty("__proto__") String proto) {}

    @NameBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Keyed {}

    /** As most applications authenticate: once a method is matched. */
    public static class Gate implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            if (request.getHeaderString("Key") == null) {
                request.abortWith(Response.status(401).build());
            }
        }
    }

    @Keyed
    public static class BoundGate extends Gate {}

    @Path("pets")
    public static class Pets {
        @GET
        @Queryable(settings = ON)
        public List<Pet> all() {
            throw new AssertionError("The method must not run.");
        }

        @GET
        @Path("plain")
        public String plain() {
            return "the method's own answer";
        }
    }

    @Path("bills")
    @Keyed
    public static class KeyedBills {
        @GET
        @Queryable(settings = ON)
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("bills")
    public static class Bills {
        @GET
        @Queryable
        public List<Bill> undescribed() {
            return List.of();
        }
    }

    @Path("bills")
    public static class VetsBills {
        @GET
        @RolesAllowed("vet")
        @Queryable(settings = ON)
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("{tenant}/bills")
    public static class TenantsBills {
        @GET
        @Queryable(settings = "tools.describe=role:vet", allow = "id")
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("list")
    public static class Odds {
        @GET
        @Queryable(settings = ON)
        public Odd one() {
            return new Odd(1, "", "");
        }
    }

    @Test
    void itIsOffWithTheDescription() {
        try (TestServer server = new TestServer(Bills.class, Gate.class)) {
            assertThat(server.send("GET /_client.ts").statusCode()).isEqualTo(404);
        }
        try (TestServer server = new TestServer(Bills.class, Pets.class)) {
            assertThat(server.answer("GET /_client.ts")).contains("PetModel").doesNotContain("BillModel", "/bills");
        }
    }

    @Test
    void itHasWhatTheCallerSees() {
        try (TestServer server = new TestServer(Pets.class, VetsBills.class)) {
            assertThat(server.answer("GET /_client.ts")).contains("PetModel").doesNotContain("illness", "BillModel");
            assertThat(server.answer("GET /_client.ts", "Role", "vet")).contains("illness", "BillModel");
        }
        try (TestServer server = new TestServer(TenantsBills.class)) {
            assertThat(server.send("GET /_client.ts").statusCode()).isEqualTo(404);
            assertThat(server.answer("GET /_client.ts", "Role", "vet"))
                    .contains("BillModel", "[tenantValue: ")
                    .doesNotContain("amount");
        }
    }

    @Test
    void theApplicationsFiltersGuardIt() {
        try (TestServer server = new TestServer(Pets.class, Gate.class)) {
            assertThat(server.answer("GET /_client.ts")).startsWith("401 {error:");
            assertThat(server.answer("GET /_client.ts", "Key", "1", "Accept", "application/typescript"))
                    .contains("PetModel");
        }
    }

    @Test
    void anEndpointIsLeftOutUnlessTheFiltersBoundToItHaveRun() {
        try (TestServer server = new TestServer(Pets.class, KeyedBills.class, BoundGate.class)) {
            assertThat(server.answer("GET /_client.ts")).startsWith("401 {error:");
            assertThat(server.answer("GET /_client.ts", "Key", "1")).contains("PetModel", "BillModel");
            assertThat(server.answer("GET /pets/_client.ts"))
                    .contains("PetModel")
                    .doesNotContain("BillModel");
            assertThat(server.answer("GET /pets/plain/_client.ts"))
                    .contains("PetModel")
                    .doesNotContain("own answer");
        }
    }

    @Test
    void namesStayText() {
        try (TestServer server = new TestServer(Odds.class)) {
            assertThat(server.send("GET /_client.ts").body())
                    .contains(
                            "[\"a\\u0022]: 1 }; alert(1); /\\u002a \\u003c/script>\\u000a\"]: Member<",
                            "[\"__proto__\"]: Member<",
                            "list_: {")
                    .doesNotContain("</script>");
        }
    }

    public static class OpenBills {
        @GET
        @PermitAll
        @Queryable
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("bills")
    public static class ClosedByMethod extends OpenBills {
        @Override
        @RolesAllowed("vet")
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("bills")
    @RolesAllowed("vet")
    public static class ClosedByClass extends OpenBills {
        @Override
        public List<Bill> all() {
            return List.of();
        }
    }

    @Path("bills")
    @RolesAllowed("vet")
    public static class LeftOpen extends OpenBills {}

    private static TestServer explored(Class<?> bills) {
        return new TestServer(
                Pets.class,
                bills,
                new TestServer.Setup(
                        QuerySetup.builder().set("tools.explorer", "on").build()));
    }

    @ParameterizedTest
    @ValueSource(classes = {ClosedByMethod.class, ClosedByClass.class})
    void anOverriddenPermitAllOpensNoDescription(Class<?> bills) {
        try (TestServer server = explored(bills)) {
            assertThat(server.answer("GET /pets/_client.ts").contains("BillModel"))
                    .isFalse();
            assertThat(server.answer("GET /_explorer/endpoints")).isEqualTo("200 [/pets]");
            assertThat(server.send("GET /bills?_describe").statusCode()).isEqualTo(403);
            assertThat(server.answer("GET /_client.ts", "Role", "vet")).contains("BillModel");
        }
    }

    @Test
    void anInheritedOneDoes() {
        try (TestServer server = explored(LeftOpen.class)) {
            assertThat(server.answer("GET /_client.ts")).contains("BillModel");
        }
    }

    @Path("bills")
    public static class UnexploredBills {
        @GET
        @Queryable(settings = "tools.explorer=role:vet")
        public List<Bill> all() {
            return List.of();
        }
    }

    @Test
    void theExplorerListsOnlyWhatIsDescribedToItsCaller() {
        try (TestServer server = explored(UnexploredBills.class)) {
            assertThat(server.answer("GET /_explorer/endpoints")).isEqualTo("200 [/pets]");
            assertThat(server.answer("GET /_explorer/endpoints", "Role", "vet")).isEqualTo("200 [/bills,/pets]");
        }
    }
}
