package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.support.Explained;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PostLoad;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.TenantId;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What lies behind a row that Hibernate hides is out of reach, also for a subquery. */
class HiddenRowsOnPathsTest {

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "owner")
        public Person owner;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "agent")
        public Agent agent;
    }

    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;

        @TenantId
        @JsonbTransient
        public String tenant;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "pass")
        public Pass pass;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "card")
        public Card card;
    }

    @Entity(name = "AGENT")
    @SQLRestriction("shown = true")
    public static class Agent {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "card")
        public Card card;
    }

    @Entity(name = "CARD")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("C")
    public static class Card {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "main")
        public Card main;

        @ElementCollection
        @CollectionTable(name = "CHARGE", joinColumns = @JoinColumn(name = "card"))
        @Column(name = "amount")
        public List<Integer> charges;
    }

    /** Its id is a relation. */
    @Entity(name = "PASS")
    public static class Pass {
        @Id
        @OneToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "card")
        public Card card;

        @ElementCollection
        @CollectionTable(name = "CHARGE", joinColumns = @JoinColumn(name = "card"))
        @Column(name = "amount")
        public List<Integer> charges;
    }

    @Entity(name = "KEEPER")
    @FilterDef(name = "shown", autoEnabled = true)
    @Filter(name = "shown", condition = "shown = true")
    public static class Keeper {
        @Id
        public int id;

        public int pay;
    }

    /** Its callback has its groups and aggregates made from loaded entities. */
    @Entity(name = "KIOSK")
    public static class Kiosk {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "keeper")
        public Keeper keeper;

        @PostLoad
        void check() {
            if (id < 0) {
                throw new SecurityException();
            }
        }
    }

    @Entity(name = "BANK")
    @DiscriminatorValue("B")
    public static class Bank extends Card {
        public String iban;
    }

    public static class TenantA implements CurrentTenantIdentifierResolver<String> {
        @Override
        public String resolveCurrentTenantIdentifier() {
            return "a";
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }

    private static Schema schema;

    @BeforeAll
    static void start() {
        schema = new Schema(
                Stack.HIBERNATE,
                HiddenRowsOnPathsTest.class,
                """
                create table CARD (id int primary key, kind varchar(3), iban varchar(9), main int);
                insert into CARD values (1, 'B', 'open', 1), (2, 'B', 'secret', 2);
                create table CHARGE (card int, amount int);
                insert into CHARGE values (1, 5), (2, 555);
                create table PERSON (id int primary key, tenant varchar(3), card int, pass int);
                insert into PERSON values (1, 'a', 1, 1), (2, 'b', 2, 2);
                create table PASS (card int primary key);
                insert into PASS values (1), (2);
                create table KEEPER (id int primary key, shown boolean, pay int);
                insert into KEEPER values (1, true, 5), (2, false, 555);
                create table KIOSK (id int primary key, keeper int);
                insert into KIOSK values (1, 1), (2, 2);
                create table AGENT (id int primary key, shown boolean, card int);
                insert into AGENT values (1, true, 1), (2, false, 2);
                create table SHOP (id int primary key, owner int, agent int);
                insert into SHOP values (1, 1, 1), (2, 2, 2);
                """,
                Map.of("hibernate.tenant_identifier_resolver", new TenantA()));
    }

    @AfterAll
    static void stop() {
        schema.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            search[X.iban]=secret|open          → [{id:1}]
            search[X.iban]=!secret              → [{id:1},{id:2}]
            search[X.type]=bank                 → [{id:1}]
            search[X.charges]=>1                → [{id:1}]
            search[X.charges._none]=555         → [{id:1},{id:2}]
            search[X.charges.count]=0           → [{id:2}]
            sort=-X.iban                        → [{id:1},{id:2}]
            sort=-X.charges.sum                 → [{id:1},{id:2}]
            fields=max(X.charges.sum)           → {sum:5}
            fields=by(X.iban)                   → [{key:open,count:1},{key:null,count:1}]
            fields=by(X.charges)                → [{key:5,count:1},{key:null,count:1}]
            """)
    void aPathEndsAtTheHiddenRow(String query, String expected) {
        assertThat(Stream.of("owner.card", "agent.card", "owner.card.main", "agent.card.main"))
                .allSatisfy(path -> assertThat(schema.rows("Shop?" + query.replace("X", path)))
                        .contains(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            Person?search[pass.charges]=5                  → [{id:1}]
            Shop?search[owner.pass.charges]=>1             → [{id:1}]
            Shop?sort=-owner.pass.charges.sum              → [{id:1},{id:2}]
            Kiosk?fields=max(keeper.pay)                   → {max:{keeper:{pay:5}}}
            Kiosk?fields=by(keeper(key(pay)))              → {by:{keeper:[{key:{id:1,pay:5}},{key:null}]}}
            """)
    void soItDoesBehindADerivedIdAndInMemory(String request, String expected) {
        assertThat(schema.rows(request)).isEqualTo(expected);
    }

    @Test
    void explainShowsTheFiltersThatTheSessionHas() {
        Function<Consumer<Session>, String> sql = change -> schema.unit.read(em -> {
            change.accept(em.unwrap(Session.class));
            return Explained.of(em, Keeper.class, schema.parse(""), "")
                    .statements()
                    .get(0)
                    .text();
        });
        assertThat(sql.apply(session -> {})).containsPattern("shown = (true|1)");
        assertThat(sql.apply(session -> session.disableFilter("shown")))
                .startsWith("select")
                .doesNotContain("shown");
    }
}
