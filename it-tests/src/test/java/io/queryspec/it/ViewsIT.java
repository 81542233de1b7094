package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.queryspec.Condition;
import io.queryspec.JacksonSetup;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.it.JacksonEntitiesIT.Patron;
import io.queryspec.it.JacksonEntitiesIT.Place;
import io.queryspec.it.JacksonEntitiesIT.Stars;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Views behind resource methods, written by Jackson. */
class ViewsIT {
    @ViewOf(Place.class)
    public record Town(@From("city") String townName) {}

    @ViewOf(Patron.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Card(
            long id,
            @JsonProperty("name") String fullName,

            @JsonSerialize(using = Stars.class) @From("fullName")
            String masked,

            @JsonUnwrapped(prefix = "in_") Town home,
            @From("visits.count") int visits,
            @JsonIgnore Object extra) {
        @JsonProperty
        public String greeting() {
            return "Dear " + fullName;
        }
    }

    @ViewOf(Patron.class)
    public record Brief(
            int id,
            String fullName,
            Town home,
            @From("visits.count") long visits) {}

    @Path("cards")
    public record Cards(TestUnit unit) {
        @GET
        public Result<List<Card>> list(@Context QuerySpec query) {
            return unit.read(em -> JpaQuery.of(em, Patron.class).as(Card.class).list(query));
        }

        @GET
        @Path("existing")
        @Queryable(settings = "style=existing")
        public Result<List<Brief>> existing(@Context QuerySpec query) {
            return unit.read(em -> JpaQuery.of(em, Patron.class).as(Brief.class).list(query));
        }

        @GET
        @Path("narrow")
        @Queryable(listOf = Card.class, allow = "name")
        public Response narrow(@Context QuerySpec query) {
            return Response.ok(list(query)).build();
        }

        @GET
        @Path("forgotten")
        @Queryable(listOf = Card.class)
        public Response forgotten(@Context QuerySpec query) {
            return Response.ok(unit.read(em -> JpaQuery.of(em, Patron.class).list(query)))
                    .build();
        }

        @GET
        @Path("{id: \\d+}")
        public Result<Brief> one(@PathParam("id") int id, @Context QuerySpec query) {
            if (id > 2) {
                throw new NotFoundException();
            }
            return unit.read(em -> JpaQuery.of(em, Patron.class).as(Brief.class).find(id, query));
        }

        @GET
        @Path("memory")
        @Queryable(listOf = Card.class)
        public Response memory() {
            return Response.ok(List.of(new Card(9, "Zed", "Zed", null, 4, "x"))).build();
        }
    }

    public static class Gone implements ExceptionMapper<NotFoundException> {
        @Override
        public Response toResponse(NotFoundException e) {
            return Response.status(404).type("text/plain").entity("gone").build();
        }
    }

    private static TestUnit unit;
    private static Guest guest;

    @BeforeAll
    static void start() {
        unit = new TestUnit("jackson", Provider.HIBERNATE);
        unit.write(em -> {
            Patron ann = new Patron();
            ann.id = 1;
            ann.fullName = "Annie";
            ann.home = new Place();
            ann.home.city = "Oslo";
            em.persist(ann);
            Patron nobody = new Patron();
            nobody.id = 2;
            em.persist(nobody);
        });
        guest = new Guest(
                new Cards(unit),
                QuerySetup.builder()
                        .set("mapper", "jackson")
                        .set("tools.describe", "on")
                        .with(new JacksonSetup(new ObjectMapper()))
                        .with(new JpaUnit(unit.factory()))
                        .build());
    }

    @AfterAll
    static void stop() {
        guest.close();
        unit.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            ?fields=name,masked,greeting,in_townName&search[in_townName]=Oslo → {result:{items:[{id:1,name:Annie,masked:**nie,in_townName:Oslo,greeting:Dear Annie}]}}
            ?search[masked]=Annie           → 400.unsupported
            ?search[fullName]=Annie         → 400.unknown-property
            /narrow?fields=*&limit=1        → {result:{items:[{type:card,id:1,name:Annie}]}}
            /narrow?sort=visits             → 400.unknown-property
            /memory?search[greeting]=*zed   → {result:{items:[{id:9}]}}
            ?search[greeting]=*ann          → 400.unsupported
            """)
    void theMappersAnnotationsAndTheAllowListSpeakOfTheView(String request, String expected) {
        assertThat(guest.api.get("/cards" + request).bare()).as(guest::log).contains(expected);
    }

    @Test
    void aViewOfADeniedEntityGetsTheApplicationsOwn404() {
        QuerySetup ruled = QuerySetup.builder()
                .with(RowRule.of(Patron.class, caller -> Condition.never()))
                .with(new JpaUnit(unit.factory()))
                .build();
        try (Guest strict = new Guest(new Cards(unit), Gone.class, ruled)) {
            assertThat(strict.api.get("/cards/1").body())
                    .isEqualTo("gone")
                    .isEqualTo(strict.api.get("/cards/3").body());
        }
    }

    @Test
    void anExistingApiKeepsTheBytesOfItsServersMapper() throws Exception {
        try (Jsonb jsonb = JsonbBuilder.create()) {
            assertThat(guest.api.get("/cards/existing").body())
                    .isEqualTo(jsonb.toJson(
                            List.of(new Brief(1, "Annie", new Town("Oslo"), 0), new Brief(2, null, null, 0))));
        }
    }

    @Test
    void aMethodThatDeclaresAViewCannotAnswerWithTheEntity() {
        Http.Answer answer = guest.api.get("/cards/forgotten?fields=fullName");
        assertThat(answer.status()).isEqualTo(500);
        assertThat(answer.body()).doesNotContain("Annie");
    }

    @Test
    void theDescriptionHasTheViewsNamesAlone() {
        assertThat(guest.api.get("/cards?_describe").bare())
                .contains("in_townName", "greeting", "visits")
                .doesNotContain("patron", "cardNumber", "fullName", "city", "extra");
    }

    @ViewOf(Patron.class)
    public record Misspelt(int id, @From("home.town") String town) {}

    @ViewOf(JacksonEntitiesIT.Visit.class)
    public record Holder(Misspelt patron) {}

    @Path("a")
    public static class WithMisspelt {
        @GET
        public Result<Holder> one() {
            throw new AssertionError();
        }
    }

    @Test
    void aPathThatDoesNotFitStopsTheStartOfAnApplicationWithASetup() {
        assertThatThrownBy(
                        () -> new Guest(WithMisspelt.class, QuerySetup.builder().build()).close())
                .hasMessageContaining(
                        "Misspelt.town does not fit: Place has no property 'town'. Name its path in @From");
    }
}
