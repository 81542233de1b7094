package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.Multitenant;
import org.eclipse.persistence.annotations.TenantDiscriminatorColumn;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Link tables, subtypes, totals and getters, where two tenants have the same ids. The session is tenant A's. */
class RepeatedIdsOnPathsTest {

    private static final String OWN = "this.tenant = :tenant";

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ManyToOne
        public Maker main;

        @ManyToOne
        public Card card;

        @ManyToMany
        @JoinTable(
                name = "STOCK",
                joinColumns = @JoinColumn(name = "shop"),
                inverseJoinColumns = @JoinColumn(name = "maker"))
        public List<Maker> makers;
    }

    @Entity(name = "MAKER")
    @AdditionalCriteria(OWN)
    @FilterDef(name = "own", autoEnabled = true, applyToLoadByKey = true, defaultCondition = "tenant = 'A'")
    @Filter(name = "own")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("M")
    public static class Maker {
        @Id
        public int id;

        String tenant;
        public String name;

        @ManyToOne
        public Maker boss;

        @OneToOne(mappedBy = "maker")
        public Badge badge;

        @OneToMany(mappedBy = "main")
        public List<Shop> shops;

        public String getLine() {
            return name + " " + (badge == null ? "-" : badge.id);
        }
    }

    @Entity(name = "BIG")
    @DiscriminatorValue("B")
    public static class Big extends Maker {
        public String extra;
    }

    @Entity(name = "BADGE")
    @AdditionalCriteria(OWN)
    public static class Badge {
        @Id
        public int id;

        String tenant;

        @OneToOne
        public Maker maker;
    }

    /** Its criteria need a join. */
    @Entity(name = "CARD")
    @AdditionalCriteria("this.holder.name = 'Ames'")
    public static class Card {
        @Id
        public int id;

        public String name;

        @ManyToOne
        public Maker holder;
    }

    @Entity(name = "BRAND")
    @Filter(name = "own")
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("B")
    public static class Brand {
        @Id
        public int id;

        String tenant;
    }

    @Entity(name = "LUXURY")
    @DiscriminatorValue("L")
    public static class Luxury extends Brand {
        public int stars;
    }

    @Entity(name = "TAG")
    public static class Tag {
        @Id
        public int id;

        @ManyToOne
        Brand brand;

        public int getStars() {
            return brand instanceof Luxury luxury ? luxury.stars : 0;
        }
    }

    public static class Place implements Serializable {
        private static final long serialVersionUID = 1;

        int aisle;
        int bay;

        @Override
        public boolean equals(Object other) {
            return other instanceof Place place && place.aisle == aisle && place.bay == bay;
        }

        @Override
        public int hashCode() {
            return Objects.hash(aisle, bay);
        }
    }

    @Entity(name = "SHELF")
    @IdClass(Place.class)
    public static class Shelf {
        @Id
        public int aisle;

        @Id
        public int bay;

        @OneToMany(mappedBy = "shelf")
        @OrderBy("id")
        List<Box> boxes;

        public List<Integer> getContents() {
            return boxes.stream().map(box -> box.id).toList();
        }
    }

    @Entity(name = "BOX")
    @Multitenant
    @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
    public static class Box {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "aisle", referencedColumnName = "AISLE")
        @JoinColumn(name = "bay", referencedColumnName = "BAY")
        public Shelf shelf;
    }

    private static final String SCRIPT = """
        create table MAKER (tenant varchar(1), id int, kind varchar(1), name varchar(9), extra varchar(9), boss_id int, primary key (tenant, id));
        create table BADGE (id int primary key, tenant varchar(1), maker_id int);
        create table CARD (id int primary key, name varchar(9), holder_id int);
        create table SHOP (id int primary key, main_id int, card_id int);
        create table STOCK (shop int, maker int);
        create table SHELF (aisle int, bay int, primary key (aisle, bay));
        create table BOX (id int primary key, tenant varchar(1), aisle int, bay int);
        insert into MAKER values ('A', 1, 'B', 'Ames', 'open', null), ('A', 2, 'M', 'Zorn', null, 1), ('A', 3, 'M', 'Orr', null, 2),
            ('B', 1, 'B', 'secret', 'secret', null), ('B', 2, 'B', 'secret', 'secret', null);
        insert into BADGE values (7, 'A', 1), (8, 'A', 2), (9, 'A', 3);
        create table BRAND (id int primary key, tenant varchar(1), kind varchar(1));
        create table LUXURY (id int primary key, stars int);
        create table TAG (id int primary key, brand_id int);
        insert into BRAND values (1, 'A', 'L');
        insert into LUXURY values (1, 5);
        insert into TAG values (1, 1);
        insert into CARD values (1, 'gold', 1);
        insert into SHOP values (1, 1, 1), (2, null, null);
        insert into STOCK values (1, 1);
        insert into SHELF values (1, 1), (1, 2);
        insert into BOX values (1, 'A', 1, 1), (2, 'A', 1, 1), (3, 'A', 1, 2);
        """;

    @ParameterizedTest
    @EnumSource
    void aTenantGetsWhatItWouldAlone(Stack stack) {
        String anywhere = """
            Maker?search[extra]=secret        → []
            Maker?fields=extra,!type&limit=2  → [{id:1,extra:open},{id:2,extra:null}]
            Shop?search[main.extra]=secret    → []
            Shop?sort=-main.extra             → [{id:1},{id:2}]
            Shop?fields=max(main.shops.count) → {max:{main:{shops:{count:1}}}}
            Shop?search[card.name]=gold       → [{id:1}]
            Shop?sort=-card.name              → [{id:1},{id:2}]
            Maker?fields=line,!type           → [{id:1,line:Ames 7},{id:2,line:Zorn 8},{id:3,line:Orr 9}]
            Tag?fields=stars                  → [{id:1,stars:5}]
            Shelf?fields=contents             → [{aisle:1,bay:1,contents:[1,2]},{aisle:1,bay:2,contents:[3]}]
            """;
        // Hibernate itself gives a collection no filter but its own.
        String onEclipseLink = """
            Shop?fields=by(makers.name)       → {by:{makers:{name:[{key:Ames,count:1},{key:null,count:1}]}}}
            """;
        try (Schema schema = new Schema(stack, RepeatedIdsOnPathsTest.class, SCRIPT, Map.of("tenant", "A"))) {
            assertThat((anywhere + (stack == Stack.HIBERNATE ? "" : onEclipseLink)).lines())
                    .allSatisfy(line -> {
                        String[] row = line.split(" +→ ", 2);
                        assertThat(schema.rows(row[0])).isEqualTo(row[1]);
                    });
        }
    }
}
