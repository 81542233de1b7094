package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.internal.eclipselink.EclipseLinkVendor;
import io.queryspec.jpa.internal.vendor.Joins;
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
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.Customizer;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.descriptors.DescriptorCustomizer;
import org.eclipse.persistence.expressions.ExpressionBuilder;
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

    @Entity(name = "FOLDER")
    public static class Folder {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "top")
        public Paper top;

        @OneToMany
        @JoinColumn(name = "folder")
        public List<Paper> papers;

        @ManyToMany
        @JoinTable(
                name = "PINS",
                joinColumns = @JoinColumn(name = "folder"),
                inverseJoinColumns = @JoinColumn(name = "paper"))
        public List<Paper> pins;
    }

    @Entity(name = "PAPER")
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("P")
    public static class Paper {
        @Id
        public int id;

        public int pay;

        public int getTwice() {
            return 2 * pay;
        }
    }

    @Entity(name = "BILL")
    @DiscriminatorValue("B")
    @AdditionalCriteria("this.tenant = :tenant")
    public static class Bill extends Paper {
        String tenant;
    }

    public static class OnlySent implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor letter) {
            letter.getQueryManager()
                    .setAdditionalJoinExpression(
                            new ExpressionBuilder().get("sent").equal(true));
        }
    }

    @Entity(name = "LETTER")
    @DiscriminatorValue("L")
    @Customizer(OnlySent.class)
    public static class Letter extends Paper {
        boolean sent;
    }

    @Entity(name = "POST")
    @Inheritance(strategy = InheritanceType.JOINED)
    @AdditionalCriteria("this.tenant = :tenant")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("P")
    public static class Post {
        @Id
        public int id;

        String tenant;
    }

    @Entity(name = "PARCEL")
    @DiscriminatorValue("C")
    @AdditionalCriteria("this.tenant = :tenant")
    @Customizer(OnlySent.class)
    public static class Parcel extends Post {
        boolean sent;
    }

    @Entity(name = "TOOL")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Tool {
        @Id
        public int id;
    }

    @Entity(name = "SAW")
    public static class Saw extends Tool {}

    @Entity(name = "JIGSAW")
    public static class Jigsaw extends Saw {}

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
            create table PAPER (id int primary key, kind varchar(1), pay int, folder int);
            insert into PAPER values (1, 'P', 1, 1), (2, 'B', 2, 1), (3, 'B', 555, 1), (4, 'B', 777, 2), (5, 'L', 999, 2);
            create index PAPERS_BY_PAY on PAPER (folder, pay, id);
            create table BILL (id int primary key, tenant varchar(1));
            insert into BILL values (2, 'B'), (3, 'A'), (4, 'A');
            create table LETTER (id int primary key, sent boolean);
            insert into LETTER values (5, false);
            create table FOLDER (id int primary key, top int);
            insert into FOLDER values (1, 2), (2, 4);
            create table POST (id int primary key, kind varchar(1), tenant varchar(1));
            insert into POST values (1, 'P', 'B'), (2, 'C', 'B'), (3, 'C', 'B'), (4, 'C', 'A');
            create table PARCEL (id int primary key, sent boolean);
            insert into PARCEL values (2, true), (3, false), (4, true);
            create table PINS as select folder, id as paper from PAPER;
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

    @TestFactory
    Stream<DynamicTest> aSubclassesCriteriaHoldForItsRowsAmongTheParents() {
        return Stream.of(Stack.ECLIPSELINK, Stack.WOVEN).flatMap(stack -> SCHEMAS.rows("""
                Paper?fields=pay,!type          → [{id:1,pay:1},{id:2,pay:2}]
                Paper?fields=twice,!type        → [{id:1,twice:2},{id:2,twice:4}]
                Paper?fields=count,max(pay)     → {count:2,max:{pay:2}}
                Paper?search[type]=paper        → [{id:1,type:paper}]
                Paper?search[pay]=>2            → []
                Folder?fields=top(pay,!type)    → [{id:1,top:{id:2,pay:2}},{id:2,top:null}]
                Folder?search[top.pay]=>2       → []
                Folder?search[top]=null         → [{id:2}]
                Folder?sort=-top.pay            → [{id:1},{id:2}]
                Folder?fields=by(top.pay)       → {by:{top:{pay:[{key:2,count:1},{key:null,count:1}]}}}
                """, stack));
    }

    @TestFactory
    Stream<DynamicTest> aCustomizersHoldBesideThoseThatASubclassRepeats() {
        return SCHEMAS.table("""
                Post?fields=!type&sort=id   → [{id:1},{id:2}]
                Parcel?fields=!type&sort=id → [{id:2}]
                """, Stack.ECLIPSELINK, Stack.WOVEN);
    }

    @Test
    void asTheyDoInEclipseLinksOwnLoads() {
        assertThat(SCHEMAS.on(Stack.ECLIPSELINK).detached("Paper?fields=!type&sort=id"))
                .isEqualTo("[{id:1},{id:2}]");
    }

    @TestFactory
    Stream<DynamicTest> andInItsLists() {
        return Stream.of("papers", "pins").flatMap(list -> SCHEMAS.rows("""
                Folder?fields=X(!type,pay)      → [{id:1,X:[{id:1,pay:1},{id:2,pay:2}]},{id:2,X:[]}]
                Folder?fields=X(!type,pay)&sort.X=-pay&limit.X=1 → [{id:1,X:[{id:2,pay:2}]},{id:2,X:[]}]
                Folder?fields=X(count)          → [{id:1,X:{count:2}},{id:2,X:{count:0}}]
                Folder?search[X.pay]=>2         → []
                Folder?search[X.count]=2        → [{id:1}]
                Folder?sort=-X.sum.pay          → [{id:1},{id:2}]
                Folder?fields=by(X.pay)         → {by:{X:{pay:[{key:1,count:1},{key:2,count:1},{key:null,count:1}]}}}
                """.replace("X", list), Stack.WOVEN));
    }

    @Test
    void onlyASubclassThatAddsCriteriaCostsASubquery() {
        Joins joins = new EclipseLinkVendor(SCHEMAS.on(Stack.ECLIPSELINK).unit.factory()).joins();
        assertThat(joins.hidingSubclasses(Tool.class)).isEmpty();
        assertThat(joins.hidingSubclasses(Maker.class)).containsExactly(Listed.class);
    }
}
