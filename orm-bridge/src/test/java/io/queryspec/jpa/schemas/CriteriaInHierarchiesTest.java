package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** EclipseLink reads each subclass of a joined hierarchy with that class's own criteria alone. The session is tenant B's. */
class CriteriaInHierarchiesTest {

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "maker")
        private Maker maker;

        @OneToMany(mappedBy = "shop")
        private List<Maker> guests;

        public Maker getMaker() {
            return maker;
        }

        public List<Maker> getGuests() {
            return guests;
        }

        public int getPaid() {
            return maker == null ? 0 : maker.pay;
        }

        public int getHosted() {
            return new ArrayList<>(guests).stream().mapToInt(guest -> guest.pay).sum();
        }
    }

    /** No batch reaches into its embedded object, so the makers are loaded ahead. */
    @Entity(name = "STALL")
    public static class Stall {
        @Id
        public int id;

        @Embedded
        public Supply supply;

        public int getPaid() {
            return supply == null || supply.maker == null ? 0 : supply.maker.pay;
        }
    }

    @Embeddable
    public static class Supply {
        @ManyToOne
        @JoinColumn(name = "maker")
        public Maker maker;
    }

    @Entity(name = "FAIR")
    public static class Fair {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "star")
        public Listed star;
    }

    @Entity(name = "MAKER")
    @Inheritance(strategy = InheritanceType.JOINED)
    @AdditionalCriteria("this.tenant = :tenant")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("M")
    public static class Maker {
        @Id
        public int id;

        String tenant;
        public int pay;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "shop")
        @JsonbTransient
        public Shop shop;
    }

    @Entity(name = "BIG")
    @DiscriminatorValue("B")
    public static class Big extends Maker {}

    @Entity(name = "LISTED")
    @DiscriminatorValue("L")
    @AdditionalCriteria("this.traded = true")
    public static class Listed extends Maker {
        boolean traded;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(CriteriaInHierarchiesTest.class, """
            create table MAKER (id int primary key, tenant varchar(1), kind varchar(1), pay int, shop int);
            insert into MAKER values (1, 'B', 'B', 5, 1), (2, 'A', 'B', 555, 2),
                (3, 'B', 'L', 7, null), (4, 'A', 'L', 777, null), (5, 'B', 'L', 999, null);
            create table BIG (id int primary key);
            insert into BIG values (1), (2);
            create table LISTED (id int primary key, traded boolean);
            insert into LISTED values (3, true), (4, true), (5, false);
            create table SHOP (id int primary key, maker int);
            insert into SHOP values (1, 1), (2, 2);
            create table STALL as select * from SHOP;
            create table FAIR (id int primary key, star int);
            insert into FAIR values (1, 3), (2, 4), (3, 5);
            """, Map.of("tenant", "B"));

    @TestFactory
    Stream<DynamicTest> aSubclassWithCriteriaHasItsParentsToo() {
        return Stream.of(Stack.ECLIPSELINK, Stack.WOVEN).flatMap(stack -> SCHEMAS.rows("""
                Listed?fields=pay           → [{id:3,pay:7}]
                Listed?fields=count         → {count:1}
                Fair?fields=star(pay)       → [{id:1,star:{id:3,pay:7}},{id:2,star:null},{id:3,star:null}]
                Fair?search[star.pay]=>7    → []
                Fair?sort=-star.pay         → [{id:1},{id:2},{id:3}]
                Fair?fields=max(star.pay)   → {max:{star:{pay:7}}}
                Fair?fields=by(star.pay)    → {by:{star:{pay:[{key:7,count:1},{key:null,count:2}]}}}
                """, stack));
    }

    @TestFactory
    Stream<DynamicTest> aGetterSeesNoMoreThanInAPlainLoad() {
        return Stream.of(Stack.ECLIPSELINK, Stack.WOVEN).flatMap(stack -> SCHEMAS.rows("""
                Shop?fields=paid    → [{id:1,paid:5},{id:2,paid:0}]
                Shop?fields=hosted  → [{id:1,hosted:5},{id:2,hosted:0}]
                Stall?fields=paid   → [{id:1,paid:5},{id:2,paid:0}]
                """, stack));
    }

    @Test
    void norDoEntities() {
        for (Stack stack : List.of(Stack.ECLIPSELINK, Stack.WOVEN)) {
            assertThat(SCHEMAS.on(stack).entities("Shop?fields=maker(pay,!type),guests(pay,!type)"))
                    .isEqualTo("[{id:1,guests:[{id:1,pay:5}],maker:{id:1,pay:5}},{id:2,guests:[],maker:null}]");
        }
    }
}
