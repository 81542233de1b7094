package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.Selectable;
import io.queryspec.internal.query.LoadedEntities;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Entities that Jackson writes, from rows, from returned entities and from memory. */
@ParameterizedClass
@EnumSource(Provider.class)
class JacksonEntitiesIT {
    public enum Tier {
        GOLD,
        BASE;

        @JsonValue
        public String code() {
            return name().substring(0, 1).toLowerCase(Locale.ROOT);
        }
    }

    @Embeddable
    public static class Mail {
        private String mail;

        @JsonValue
        public String mail() {
            return mail;
        }
    }

    @Embeddable
    public static class Place {
        public String city;
    }

    public static class Stars extends JsonSerializer<String> {
        @Override
        public void serialize(String value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("**" + value.substring(2));
        }
    }

    @Entity(name = "Patron")
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public static class Patron {
        @Id
        public int id;

        public String fullName;

        @Enumerated(EnumType.STRING)
        public Tier tier;

        @JsonSerialize(using = Stars.class)
        public String cardNumber;

        @JsonIgnore
        public int place;

        @Embedded
        public Mail contact;

        @Embedded
        @JsonUnwrapped(prefix = "home_")
        public Place home;

        @OneToMany(mappedBy = "patron")
        @JsonManagedReference
        public List<Visit> visits = new ArrayList<>();
    }

    @Entity(name = "Visit")
    public static class Visit {
        @Id
        public int id;

        @JsonFormat(pattern = "dd/MM/yyyy", timezone = "UTC")
        public Instant madeAt = Instant.EPOCH;

        @ManyToOne
        @JsonBackReference
        @Selectable
        public Patron patron;
    }

    private static final ObjectMapper MAPPER =
            new ObjectMapper().findAndRegisterModules().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** The log says it once, for both providers. */
    private static final List<String> WARNINGS = new ArrayList<>();

    private final List<Patron> patrons =
            IntStream.rangeClosed(1, 30).mapToObj(JacksonEntitiesIT::patron).toList();
    private final TestUnit unit;
    private final QuerySetup setup;

    JacksonEntitiesIT(Provider provider) {
        unit = new TestUnit("jackson", provider, Map.of("jakarta.persistence.sharedCache.mode", "NONE"));
        unit.write(em -> IntStream.rangeClosed(1, 30)
                .mapToObj(JacksonEntitiesIT::patron)
                .forEach(patron -> {
                    em.persist(patron);
                    patron.visits.forEach(em::persist);
                }));
        setup = QuerySetup.builder()
                .set("mapper", "jackson")
                .set("envelope", "none")
                .with(new JacksonSetup(MAPPER))
                .with(new JpaUnit(unit.factory()))
                .build();
    }

    private static Patron patron(int id) {
        Patron patron = new Patron();
        patron.id = id;
        patron.place = -id;
        patron.fullName = id == 2 ? "" : "p" + id;
        patron.tier = id == 1 ? Tier.GOLD : Tier.BASE;
        patron.cardNumber = "41" + id;
        patron.contact = new Mail();
        patron.contact.mail = id + "@x";
        if (id != 2) {
            patron.home = new Place();
            patron.home.city = "c" + id;
            Visit visit = new Visit();
            visit.id = id;
            visit.patron = patron;
            patron.visits.add(visit);
        }
        return patron;
    }

    @AfterEach
    void close() {
        unit.close();
    }

    private List<String> onAllEngines(QuerySetup chosen, String text) {
        Stream<Function<QuerySpec, Result<?>>> engines = Stream.of(
                query -> unit.read(em -> JpaQuery.of(em, Patron.class).list(query)),
                query -> query.applyTo(
                        unit.<List<Patron>>read(
                                em -> em.createQuery("select p from Patron p order by p.id", Patron.class)
                                        .getResultList()),
                        Patron.class),
                query -> query.applyTo(patrons, Patron.class));
        return engines.map(engine -> {
                    try {
                        return engine.apply(chosen.parse(text, Caller.anonymous()))
                                .toJson();
                    } catch (QueryException e) {
                        return e.code().toString();
                    }
                })
                .toList();
    }

    @Test
    void queriesHaveJacksonsNamesAndValues() {
        Map.of(
                        "fields=*&search[tier]=g",
                                "[{type:patron,id:1,full_name:p1,tier:g,card_number:**1,contact:1@x,home_city:c1}]",
                        "fields=home_city&search[home_city]=c3|null", "[{id:2,home_city:null},{id:3,home_city:c3}]",
                        "fields=contact&search[contact]=^3&sort=-contact", "[{id:3,contact:3@x},{id:30,contact:30@x}]",
                        "fields=visits(made_at,patron(tier))&limit=1",
                                "[{id:1,visits:[{id:1,made_at:01/01/1970,patron:{id:1,tier:g}}]}]",
                        "search[card_number]=^41", "unsupported",
                        "sort=place", "unknown-property")
                .forEach((query, expected) -> assertThat(onAllEngines(setup, query))
                        .as(query)
                        .map(json -> json.replace("\"", ""))
                        .containsOnly(expected));
    }

    @Test
    void theBytesAreThoseOfTheEntities() throws IOException {
        for (String setting : List.of("passthrough=true", "style=existing")) {
            QuerySetup passing = setup.toBuilder()
                    .set(setting.split("=", 2)[0], setting.split("=", 2)[1])
                    .build();
            assertThat(onAllEngines(passing, "")).as(setting).containsOnly(MAPPER.writeValueAsString(patrons));
        }
    }

    @Test
    void anExistingApisEntitiesAreLoadedInBatches() {
        QuerySpec query = setup.toBuilder().set("style", "existing").build().parse("", Caller.anonymous());
        unit.read(em -> JpaQuery.of(em, Patron.class).list(query));
        assertThat(unit.traffic(() -> unit.read(
                                        em -> JpaQuery.of(em, Patron.class).list(query))
                                .toJson())
                        .statements())
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void aRuleMeansTheStoredValueBehindAMask() {
        QuerySetup ruled = setup.toBuilder()
                .with(RowRule.of(
                        Patron.class,
                        caller -> Condition.equal("cardNumber", "417").and(Condition.equal("contact.mail", "7@x"))))
                .build();
        assertThat(onAllEngines(ruled, "")).containsOnly("[{\"id\":7}]");
    }

    @Test
    void aDefaultSortHoldsUntilTheClientSorts() {
        BiFunction<String, String, String> answer = (sort, text) -> unit.read(em ->
                        JpaQuery.of(em, Patron.class).defaultSort(sort).list(setup.parse(text, Caller.anonymous())))
                .toJson()
                .replace("\"", "");
        assertThat(answer.apply("place", "limit=2")).isEqualTo("[{id:30},{id:29}]");
        assertThat(answer.apply("place", "limit=2&sort=id")).isEqualTo("[{id:1},{id:2}]");
        assertThatThrownBy(() -> answer.apply("place", "fields=next")).hasMessageContaining("need a sort");
        assertThatThrownBy(() -> answer.apply("nope", ""))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("default sort");
        String cursor = answer.apply("-full_name", "fields=next&limit=1").replaceAll("\\{next:|}", "");
        assertThat(answer.apply("-full_name", "limit=1&after=" + cursor)).isEqualTo("[{id:8}]");
    }

    @Test
    void anOrderInsideWhereIsNamedInTheLog() {
        try (Guest guest = new Guest()) {
            String answer = unit.read(em -> JpaQuery.of(em, Patron.class)
                            .where((root, query, builder) -> {
                                query.orderBy(builder.asc(root.get("place")));
                                return builder.conjunction();
                            })
                            .list(setup.parse("fields=items,count&limit=1", Caller.anonymous())))
                    .toJson();
            assertThat(answer.replace("\"", "")).isEqualTo("{items:[{id:1}],count:30}");
            WARNINGS.add(guest.log());
            assertThat(String.join("", WARNINGS)).containsOnlyOnce("Use JpaQuery.defaultSort");
        }
    }

    @Test
    void anExistingApisOwnWriterGetsThemWithAllThatItNeeds() throws IOException {
        QuerySpec query = setup.toBuilder().set("style", "existing").build().parse("", Caller.anonymous());
        LoadedEntities<?> loaded = (LoadedEntities<?>)
                unit.read(em -> JpaQuery.of(em, Patron.class).list(query));
        assertThat(loaded.isPlain()).isTrue();
        assertThat(MAPPER.writeValueAsString(loaded.value())).isEqualTo(MAPPER.writeValueAsString(patrons));
    }
}
