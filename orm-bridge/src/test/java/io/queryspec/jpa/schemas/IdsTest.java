package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.jpa.JpaQuery;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ids that are composite, derived, binary or spelt oddly. */
class IdsTest {
    @Entity(name = "FILM")
    public static class Film {
        @Id
        public short id;

        public Integer minutes;

        @OneToMany(mappedBy = "film")
        public List<Role> roles;
    }

    public static class RoleKey implements Serializable {
        public short film;
        public int actor;

        @Override
        public boolean equals(Object other) {
            return other instanceof RoleKey key && key.film == film && key.actor == actor;
        }

        @Override
        public int hashCode() {
            return film + actor;
        }
    }

    @Entity(name = "CASTING")
    @IdClass(RoleKey.class)
    public static class Role {
        @Id
        @ManyToOne
        @JoinColumn(name = "film")
        public Film film;

        @Id
        public int actor;
    }

    @Entity(name = "TOKEN")
    public static class Token {
        @Id
        public byte[] id;

        @OneToMany(mappedBy = "token")
        public List<Use> uses;

        public int getTimes() {
            return uses.size();
        }
    }

    @Entity(name = "TOKEN_USE")
    public static class Use {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "token")
        public Token token;
    }

    @Entity(name = "CUSTOMER")
    public static class Customer {
        @Id
        private int cId;

        private String name;

        @OneToMany(mappedBy = "customer")
        private List<Card> cards;

        public int getCId() {
            return cId;
        }

        public String getName() {
            return name;
        }

        public List<Card> getCards() {
            return cards;
        }
    }

    @Entity(name = "CARD")
    public static class Card {
        @Id
        private short id;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "id")
        private Film film;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "customer")
        private Customer customer;

        public short getId() {
            return id;
        }

        public Film getFilm() {
            return film;
        }

        public Customer getCustomer() {
            return customer;
        }

        public String getLabel() {
            return customer.getName() + id;
        }
    }

    public record Code(String text) implements Serializable {}

    @Converter(autoApply = true)
    public static class Codes implements AttributeConverter<Code, String> {
        @Override
        public String convertToDatabaseColumn(Code code) {
            return code.text();
        }

        @Override
        public Code convertToEntityAttribute(String text) {
            return new Code(text);
        }
    }

    @Embeddable
    public static class Coded implements Serializable {
        public Code code;

        @Override
        public boolean equals(Object other) {
            return other instanceof Coded coded && coded.code.equals(code);
        }

        @Override
        public int hashCode() {
            return code.hashCode();
        }
    }

    @Entity(name = "REGION")
    public static class Region {
        @EmbeddedId
        public Coded id;
    }

    @Entity(name = "NODE")
    public static class Node {
        @Id
        public UUID id;

        @ManyToOne
        @JoinColumn(name = "parent")
        public Node parent;
    }

    @Entity(name = "COUNTRY")
    public static class Country {
        @Id
        public String code;

        @OneToMany(mappedBy = "country")
        public List<City> cities;
    }

    @Entity(name = "CITY")
    public static class City {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "country")
        public Country country;
    }

    @Embeddable
    public static class Slot implements Serializable {
        public String shelf;
        public Integer place;

        @Override
        public boolean equals(Object other) {
            return other instanceof Slot slot && Objects.equals(slot.shelf, shelf) && Objects.equals(slot.place, place);
        }

        @Override
        public int hashCode() {
            return Objects.hash(shelf, place);
        }
    }

    @Entity(name = "STOCK_VIEW")
    public static class Stock {
        @EmbeddedId
        public Slot id;

        public int amount;

        public int getDozens() {
            return amount / 12;
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(IdsTest.class, """
            create table FILM (id smallint primary key, minutes int);
            insert into FILM values (1, 90), (2, null), (3, 60), (4, null);
            create table CASTING (film smallint, actor int, primary key (film, actor));
            insert into CASTING values (1, 1), (1, 2), (2, 1), (3, 2), (4, 1);
            create table TOKEN (id [varbinary(4)|bytea|varbinary(4)] primary key);
            insert into TOKEN values ([X'01'|'\\x01'|X'01']), ([X'02'|'\\x02'|X'02']);
            create table TOKEN_USE (id int primary key, token [varbinary(4)|bytea|varbinary(4)]);
            insert into TOKEN_USE values (1, [X'01'|'\\x01'|X'01']), (2, [X'01'|'\\x01'|X'01']), (3, [X'02'|'\\x02'|X'02']);
            create table CUSTOMER (cId int primary key, name varchar(9));
            insert into CUSTOMER values (1, 'Ann'), (2, 'Bob');
            create table CARD (id smallint primary key, customer int);
            insert into CARD values (1, 2), (3, 2);
            create table REGION (code varchar(3) primary key);
            create table NODE (id uuid primary key, parent uuid);
            insert into NODE values ('00000000-0000-4000-8000-000000000001', null);
            create table COUNTRY (code char(3) primary key);
            insert into COUNTRY values ('DE');
            create table CITY (id int primary key, country char(3));
            insert into CITY values (1, 'DE');
            create table STOCK (shelf varchar(9), place int, amount int);
            insert into STOCK values ('a', 1, 1), ('a', null, 2), ('b', 1, 3), ('b', null, 4), (null, 2, 5);
            create view STOCK_VIEW as select * from STOCK;
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Token?fields=uses(items,count),times              → [{id:[1],times:2,uses:{items:[{id:1},{id:2}],count:2}},{id:[2],times:1,uses:{items:[{id:3}],count:1}}]
                Token?search[uses]=3                              → [{id:[2]}]
                Use?fields=token(times)&search[id]=3              → [{id:3,token:{id:[2],times:1}}]
                Customer?                                         → [{CId:1},{CId:2}]
                Customer?fields=cards&search[CId]=2               → [{CId:2,cards:[{id:1},{id:3}]}]
                Card?fields=customer&search[customer]=2&sort=-id  → [{id:3,customer:{CId:2}},{id:1,customer:{CId:2}}]
                Card?fields=label,film(minutes)                   → [{id:1,film:{id:1,minutes:90},label:Bob1},{id:3,film:{id:3,minutes:60},label:Bob3}]
                Region?fields=items,next                          → unsupported: 'next' and 'after' need
                Node?fields=parent&sort=parent                    → [{id:00000000-0000-4000-8000-000000000001,parent:null}]
                Role?sort=-id&limit=2                             → [{actor:2,film:{id:3,type:film}},{actor:2,film:{id:1,type:film}}]
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void aCursorPassesTheNullsBehindAPartOfTheId(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        for (String sort : List.of("film.minutes", "-film.minutes", "id", "-id")) {
            String all = schema.rows("Role?sort=" + sort);
            assertThat(all.split("actor", -1)).hasSize(6);
            assertThat(schema.walk("Role?sort=" + sort, 1)).isEqualTo(all);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aViewsIdMayHaveNullParts(Stack stack) {
        assertThat(SCHEMAS.on(stack).walk("Stock?", 1))
                .isEqualTo(
                        "[{id:{place:1,shelf:a}},{id:{place:1,shelf:b}},{id:{place:2,shelf:null}},{id:{place:null,shelf:a}},{id:{place:null,shelf:b}}]");
        assertThat(SCHEMAS.on(stack).rows("Stock?sort=-id&search[amount]=1|3"))
                .isEqualTo("[{id:{place:1,shelf:b}},{id:{place:1,shelf:a}}]");
        assertThat(SCHEMAS.on(stack).rows("Stock?fields=count")).isEqualTo("{count:5}");
        assertThat(SCHEMAS.on(stack).rows("Stock?fields=dozens"))
                .startsWith("unsupported: An object whose id has a null part");
    }

    @ParameterizedTest
    @EnumSource
    void findTakesAnyNumberThatTheIdCanHold(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        Function<Object, String> find = id -> schema.unit.read(em -> JpaQuery.of(em, schema.type("Film"))
                .find(id, schema.parse("fields=minutes"))
                .toJson());
        assertThat(Stream.of(1, 1L, (short) 1, BigDecimal.ONE).map(find)).containsOnly("{\"id\":1,\"minutes\":90}");
        assertThat(List.of(65_537, 1.5))
                .allSatisfy(id -> assertThatThrownBy(() -> find.apply(id)).hasMessage("There is no such object."));
    }

    @ParameterizedTest
    @EnumSource
    void anIdThatALazyRelationGivesServesFindAndEntities(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.unit.<String>read(em -> JpaQuery.of(em, schema.type("Card"))
                        .find(3, schema.parse("fields=label"))
                        .toJson()))
                .isEqualTo("{\"id\":3,\"label\":\"Bob3\"}");
        assertThat(schema.entities("Card?fields=film(minutes)"))
                .isEqualTo("[{id:1,film:{id:1,minutes:90}},{id:3,film:{id:3,minutes:60}}]");
    }

    @Test
    void aKeyIsMatchedAsTheDatabaseMatchesIt() {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        Country unpadded = schema.unit.read(em -> em.find(Country.class, "DE"));
        assertThat(schema.parse("fields=cities").applyTo(unpadded).toJson()).endsWith("\"cities\":[{\"id\":1}]}");
    }

    @Test
    void theWovenStackIsWoven() {
        assertThat(SCHEMAS.on(Stack.WOVEN).type("Card").getInterfaces())
                .extracting(Class::getSimpleName)
                .contains("PersistenceWeavedLazy");
    }
}
