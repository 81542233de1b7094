package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.SQLOrder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Jackson unwraps keeps the filters and restrictions of its mapping. */
class UnwrappedEntitiesIT {
    @Entity(name = "Dealer")
    @FilterDef(name = "ofA", defaultCondition = "tenant = 'A'", autoEnabled = true)
    @Filter(name = "ofA")
    public static class Dealer {
        @Id
        @JsonIgnore
        public int id;

        @JsonIgnore
        public String tenant;

        private String name;

        public String getName() {
            return name;
        }
    }

    @Entity(name = "Driver")
    public static class Driver {
        @Id
        public int id;

        public String nick;

        @VisibleTo("admin")
        public String passport;

        @VisibleTo("admin")
        public int salary;

        @ManyToOne
        @JsonIgnore
        public Van van;
    }

    @Embeddable
    public static class Prize {
        @VisibleTo("admin")
        public Integer bonus;
    }

    @Embeddable
    public static class Merits {
        @Embedded
        public Prize prize;
    }

    @MappedSuperclass
    public static class Named {
        @Id
        public int id;

        public String name;
    }

    @Entity(name = "Garage")
    public static class Garage extends Named {
        @OneToMany
        @JoinColumn(name = "garage_id")
        @SQLOrder("abs(bonus)")
        public List<Mechanic> mechanics;
    }

    @Entity(name = "Mechanic")
    public static class Mechanic {
        @Id
        public int id;

        @Embedded
        @JsonUnwrapped
        public Merits merits;

        @ManyToOne(targetEntity = Garage.class)
        @JsonUnwrapped(prefix = "school_")
        public Named school;
    }

    @Embeddable
    public static class Papers {
        @ManyToOne
        @JsonUnwrapped(prefix = "insurer_")
        public Dealer insurer;

        @OneToMany(mappedBy = "van")
        @MapKey(name = "passport")
        public Map<String, Driver> byPassport;

        @OneToMany(mappedBy = "van")
        @OrderBy("salary")
        public List<Driver> bySalary;

        @OneToMany(mappedBy = "van")
        @OrderBy("nick desc")
        public List<Driver> byNick;
    }

    @Entity(name = "Van")
    public static class Van {
        @Id
        public int id;

        @ManyToOne
        @JsonUnwrapped(prefix = "seller_")
        public Dealer seller;

        @ManyToOne(fetch = FetchType.LAZY)
        @JsonUnwrapped(prefix = "maker_")
        public Dealer maker;

        @Embedded
        @JsonUnwrapped
        public Papers papers;
    }

    private static TestUnit unit;
    private static QuerySetup setup;

    @BeforeAll
    static void start() {
        unit = new TestUnit("vans", Provider.HIBERNATE);
        unit.execute("insert into Dealer (id, tenant, name) values (1, 'A', 'ann'), (2, 'A', 'ann'), (3, 'A', 'ann')");
        unit.execute("insert into Dealer (id, tenant, name) values (4, 'B', 'bob'), (5, 'B', 'bob'), (6, 'B', 'bob')");
        unit.execute(
                "insert into Van (id, seller_id, maker_id, insurer_id) values (1, 1, 2, 3), (2, 4, 5, 6), (3, null, null, null)");
        unit.execute(
                "insert into Driver (id, nick, passport, salary, van_id) values (1, 'b', 'X1', 9, 1), (2, 'c', 'Y2', 1, 1), (3, 'a', 'Z3', 5, 1)");
        unit.execute("insert into Garage (id, name) values (1, 'north')");
        unit.execute("insert into Mechanic (id, bonus, garage_id, school_id) values (1, 9, 1, 1), (2, 1, 1, 1)");
        setup = QuerySetup.builder()
                .set("mapper", "jackson")
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .build();
    }

    @AfterAll
    static void stop() {
        unit.close();
    }

    private static String listed(Class<?> entity, QuerySpec query) {
        return unit.read(em -> JpaQuery.of(em, entity).list(query).toJson()).replace("\"", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            guest → [{id:1},{id:2}]
            admin → [{id:2},{id:1}]
            """)
    void anOrderInSqlIsWithheldIfAnythingInsideIsHidden(String role, String expected) {
        assertThat(listed(Garage.class, setup.parse("fields=mechanics(id)", Caller.of(role, role))))
                .contains(expected);
    }

    @Test
    void theRuleOfATargetEntityIsRefusedLikeAnyOther() {
        QuerySetup ruled = setup.toBuilder()
                .with(RowRule.of(Garage.class, caller -> Condition.never()))
                .build();

        assertThatThrownBy(() -> listed(Mechanic.class, ruled.parse("search[school_name]=north", Caller.anonymous())))
                .hasStackTraceContaining("is unwrapped, so the row rule");
    }

    @ParameterizedTest
    @CsvSource({"seller_name", "maker_name", "insurer_name"})
    void aRelationShowsNoRowThatAFilterHides(String name) {
        assertThat(listed(Van.class, setup.parse("fields=" + name, Caller.anonymous())))
                .isEqualTo("[{id:1,#:ann},{id:2,#:null},{id:3,#:null}]".replace("#", name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            guest → byPassport     → null
            admin → byPassport(X1(id)) → {X1:{id:1}}
            guest → bySalary(id)   → [{id:1},{id:2},{id:3}]
            admin → bySalary(id)   → [{id:2},{id:3},{id:1}]
            guest → byNick(id)     → [{id:2},{id:1},{id:3}]
            """)
    void keysAndOrdersShowNothingThatIsHidden(String role, String fields, String expected) {
        QuerySpec query = setup.parse("search[id]=1&fields=" + fields, Caller.of(role, role));

        assertThat(listed(Van.class, query))
                .endsWith(":" + expected + "}]")
                .isEqualTo(unit.read(em -> query.applyTo(List.of(em.find(Van.class, 1)), Van.class)
                                .toJson())
                        .replace("\"", ""));
    }
}
