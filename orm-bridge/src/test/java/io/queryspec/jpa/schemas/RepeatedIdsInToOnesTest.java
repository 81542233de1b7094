package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** To-ones whose joins EclipseLink leaves the tenant out of, where three tenants have the same ids. The session is tenant B's. */
class RepeatedIdsInToOnesTest {

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(
                name = "SUPPLY",
                joinColumns = @JoinColumn(name = "shop"),
                inverseJoinColumns = @JoinColumn(name = "maker"))
        public Maker linked;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "big")
        public Big big;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(
                name = "BULK_SUPPLY",
                joinColumns = @JoinColumn(name = "shop"),
                inverseJoinColumns = @JoinColumn(name = "maker"))
        public Big linkedBig;
    }

    @Entity(name = "MAKER")
    @AdditionalCriteria("this.tenant = :tenant")
    @FilterDef(name = "own", autoEnabled = true, applyToLoadByKey = true, defaultCondition = "tenant = 'B'")
    @Filter(name = "own")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("M")
    public static class Maker {
        @Id
        public int id;

        String tenant;
        public int pay;

        @OneToMany
        @JoinColumn(name = "maker")
        public List<Part> parts;
    }

    @Entity(name = "BIG")
    @DiscriminatorValue("B")
    public static class Big extends Maker {}

    @Entity(name = "PART")
    public static class Part {
        @Id
        public int id;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(RepeatedIdsInToOnesTest.class, """
            create table MAKER (tenant varchar(1), id int, kind varchar(1), pay int, primary key (tenant, id));
            insert into MAKER values ('A', 1, 'B', 555), ('B', 1, 'B', 5), ('C', 1, 'B', 555), ('C', 2, 'B', 777);
            create table PART (id int primary key, maker int);
            insert into PART values (7, 1), (8, 2);
            create table SHOP (id int primary key, big int);
            insert into SHOP values (1, 1), (2, 2);
            create table SUPPLY as select id as shop, big as maker from SHOP;
            create table BULK_SUPPLY as select * from SUPPLY;
            """, Map.of("tenant", "B"));

    private static Stream<DynamicTest> along(String toOne) {
        return Stream.of(Stack.values()).flatMap(stack -> SCHEMAS.rows("""
                Shop?fields=X(pay,!type)    → [{id:1,X:{id:1,pay:5}},{id:2,X:null}]
                Shop?search[X.pay]=5        → [{id:1}]
                Shop?search[X.pay]=>5       → []
                Shop?search[X.pay]=!555     → [{id:1},{id:2}]
                Shop?search[X]=null         → [{id:2}]
                Shop?sort=-X.pay            → [{id:1},{id:2}]
                Shop?fields=max(X.pay)      → {max:{X:{pay:5}}}
                Shop?fields=by(X.pay)       → {by:{X:{pay:[{key:5,count:1},{key:null,count:1}]}}}
                Shop?fields=by(X.parts.id)  → {by:{X:{parts:{id:[{key:7,count:1},{key:null,count:1}]}}}}
                """.replace("X", toOne), stack));
    }

    @TestFactory
    Stream<DynamicTest> aJoinTableLeadsToTheTenantsOwnRow() {
        return along("linked");
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void soItDoesInARule(Stack stack) {
        assertThat(Stream.of(5, 555)
                        .map(pay -> SCHEMAS.on(stack)
                                .with(setup -> setup.with(
                                        RowRule.of(Shop.class, caller -> Condition.equal("linked.pay", pay))))
                                .rows("Shop?")))
                .containsExactly("[{id:1}]", "[]");
    }

    @TestFactory
    Stream<DynamicTest> aToOneToASubclassHasItsParentsTenant() {
        return Stream.concat(along("big"), along("linkedBig"));
    }
}
