package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is hidden stays so inside ids, embeddables, keys of maps and declared orders. */
class HiddenValuesTest {
    public interface Named {
        int getId();

        String getName();

        String getEmail();
    }

    @Embeddable
    public static class Badge implements Serializable {
        public int branch;

        @VisibleTo("admin")
        public String ssn;

        @Override
        public boolean equals(Object other) {
            return other instanceof Badge badge && badge.branch == branch && badge.ssn.equals(ssn);
        }

        @Override
        public int hashCode() {
            return branch;
        }
    }

    @Entity(name = "GUARD")
    public static class Guard {
        @EmbeddedId
        public Badge id;
    }

    @Embeddable
    public static class Clearance {
        private String grade;

        public String getGrade() {
            return grade.toLowerCase(Locale.ROOT);
        }
    }

    @Embeddable
    public static class Pay {
        @VisibleTo("admin")
        public int amount;
    }

    @Embeddable
    public static class Seat {
        public int place;
    }

    @Entity(name = "CLERK")
    public static class Clerk implements Named {
        @Id
        public int id;

        private String mEmail;
        private Integer mBonus;

        @Embedded
        public Clearance clearance;

        @Embedded
        public Pay pay;

        @Embedded
        public Seat seat;

        @ManyToOne
        @JoinColumn(name = "team")
        @JsonbTransient
        public Team team;

        @Override
        public int getId() {
            return id;
        }

        @Override
        @VisibleTo("admin")
        public String getEmail() {
            return mEmail;
        }

        @VisibleTo("admin")
        public int getBonus() {
            return mBonus == null ? 0 : mBonus;
        }

        @Override
        public String getName() {
            return "Clerk " + id;
        }
    }

    @Entity(name = "TEAM")
    public static class Team {
        @Id
        public int id;

        @OneToMany(mappedBy = "team")
        @MapKey(name = "mEmail")
        public Map<String, Clerk> byEmail;

        @OneToMany(mappedBy = "team")
        @OrderBy("mBonus")
        public List<Clerk> byBonus;

        @OneToMany(mappedBy = "team")
        @OrderBy("pay")
        public List<Clerk> byPay;

        @ManyToOne
        @JoinColumn(name = "head")
        private Clerk mHead;

        public Named getHead() {
            return mHead;
        }

        @OneToMany(mappedBy = "team", targetEntity = Clerk.class)
        @OrderBy("id")
        public List<Named> members;

        @OneToMany(mappedBy = "team", fetch = FetchType.EAGER)
        @OrderBy("mBonus")
        public List<Clerk> eager;
    }

    /** Only Hibernate takes a relation inside an id. */
    static final class Stores {
        @Entity(name = "DEPOT")
        public static class Depot {
            @Id
            public int id;

            public String name;
            public String alarm;
        }

        @Embeddable
        public static class StockId implements Serializable {
            @ManyToOne
            @JoinColumn(name = "depot")
            public Depot depot;

            public String sku;

            @Override
            public boolean equals(Object other) {
                return other instanceof StockId id && id.depot.id == depot.id && id.sku.equals(sku);
            }

            @Override
            public int hashCode() {
                return sku.hashCode();
            }
        }

        @Entity(name = "STOCK")
        public static class Stock {
            @EmbeddedId
            public StockId id;

            public int amount;
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(HiddenValuesTest.class, """
            create table GUARD (branch int, ssn varchar(9), primary key (branch, ssn));
            insert into GUARD values (1, 'a'), (2, 'b');
            create table TEAM (id int primary key, head int);
            insert into TEAM values (1, 2);
            create table CLERK (id int primary key, mEmail varchar(9), mBonus int, grade varchar(9), amount int, place int, team int);
            insert into CLERK values (1, 'a@x', 9, 'SECRET', 9, 1, 1), (2, 'b@x', 1, 'OPEN', 1, 2, 1);
            """);

    @RegisterExtension
    static final Schemas STORES = new Schemas(Stores.class, """
            create table DEPOT (id int primary key, name varchar(9), alarm varchar(9));
            insert into DEPOT values (7, 'North', 'hunter2');
            create table STOCK (depot int, sku varchar(9), amount int, primary key (depot, sku));
            insert into STOCK values (7, 'a', 1);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Guard?fields=items,next&limit=1                   → unsupported: 'next' and 'after' need objects with a visible id
                Team?fields=byEmail,byBonus,byPay                 → [{id:1,byBonus:[{id:1},{id:2}],byPay:[{id:1},{id:2}],byEmail:null}]
                Team?search[head]=2&search[members.count]=2       → [{id:1}]
                Team?search[head.email]=b@x                       → unknown-property
                Team?search[members.email]=b@x                    → unknown-property
                Team?fields=eager                                 → [{id:1,eager:[{id:1},{id:2}]}]
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void aRuleMeansTheStoredValueInsideAnEmbeddable(Stack stack) {
        Schema schema = SCHEMAS.on(stack)
                .with(setup -> setup.with(RowRule.of(
                        SCHEMAS.on(stack).type("Clerk"),
                        caller -> Condition.equal("clearance.grade", "SECRET").negate())));
        schema.check("Clerk?", "[{id:2}]");
        schema.check("Team?search[members]=1", "[]");
    }

    @Test
    void aCursorHoldsNoIdOfADeniedRelation() {
        STORES.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Stores.Depot.class, caller -> Condition.equal("name", "South"))))
                .check("Stock?fields=items,next", "unsupported");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            amount                → [{amount:1,id:{depot:{id:7},sku:a}}]
            id(sku,depot(name))   → [{id:{depot:{id:7,name:North},sku:a}}]
            """)
    void anAllowListHoldsForARelationInsideAnId(String allow, String expected) {
        Schema schema = STORES.on(Stack.HIBERNATE).with(setup -> setup.set("passthrough", "true"));
        assertThat(schema.allowed(allow, "Stock?")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*,id(*,!sku)", "*,id(sku)", "*,!id.sku"})
    void itCannotHideAPartOfAnId(String allow) {
        assertThatThrownBy(() -> STORES.on(Stack.HIBERNATE).allowed(allow, "Stock?"))
                .hasMessageContaining("cannot hide a part of 'id'");
    }
}
