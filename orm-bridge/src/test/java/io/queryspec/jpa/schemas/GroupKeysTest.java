package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Groups, totals and conditions on elements, on columns and mappings that have more to them than their Java types. */
class GroupKeysTest {
    public enum Size {
        SMALL,
        LARGE
    }

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        public String town;
        public Boolean open;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "owner")
        public Person owner;

        @OneToMany(mappedBy = "shop")
        public List<Sale> sales;

        @ManyToMany
        @JoinTable(
                name = "STAFF",
                joinColumns = @JoinColumn(name = "shop"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @Filter(name = "shown", condition = "shown = true")
        public List<Person> staff;

        @ElementCollection
        @CollectionTable(name = "RATING", joinColumns = @JoinColumn(name = "shop"))
        @Column(name = "stars")
        public List<Integer> ratings;
    }

    @Entity(name = "PERSON")
    @AdditionalCriteria("this.shown = true")
    @FilterDef(name = "shown", autoEnabled = true)
    @Filter(name = "shown", condition = "shown = true")
    public static class Person {
        @Id
        public int id;

        public String name;
        public int age;
        public boolean shown;
    }

    @Entity(name = "SALE")
    public static class Sale {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "shop")
        public Shop shop;

        public Float cost;
        public double weight;

        @Enumerated(EnumType.ORDINAL)
        public Size box;

        @Temporal(TemporalType.TIMESTAMP)
        public Date paid;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(GroupKeysTest.class, """
            create table PERSON (id int primary key, name varchar(9), age int, shown boolean);
            insert into PERSON values (1, 'Ann', 30, true), (2, 'Hidden', 99, false), (3, 'Cy', 41, true);
            create table SHOP (id int primary key, town [varchar_ignorecase(9)|varchar(9)|varchar(9) collate utf8mb4_general_ci], open boolean, owner int);
            insert into SHOP values (1, 'Bern', true, 1), (2, '[BERN|Bern|BÉRN]', false, 2), (3, 'Aarau', null, null), (4, '[bern|Bern|bern]', true, 3);
            create table STAFF (shop int, person int);
            insert into STAFF values (1, 1), (1, 2), (1, 3), (2, 2), (4, 3);
            create table RATING (shop int, stars int);
            insert into RATING values (1, 1), (1, 1), (1, 2), (2, 5);
            create table SALE (id int primary key, shop int, cost numeric(5, 2), weight double precision, box int, paid [timestamp(6)|timestamp(6)|datetime(6)]);
            insert into SALE values (1, 1, 19.99, 0.5, 0, '2024-01-01 10:00:00.000200'), (2, 1, 19.99, 0.25, 1, '2023-01-01 10:00:00'), (3, 2, 5, 2, 1, '2024-01-01 10:00:00.000100'), (4, 4, null, 1, null, '2024-01-01 10:00:00.000300');
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        String lines = """
                Shop?fields=by(owner.name)                            → {by:{owner:{name:[{key:Ann,count:1},{key:Cy,count:1},{key:null,count:2}]}}}
                Shop?fields=by(owner(key(name)))                      → {by:{owner:[{key:{id:1,name:Ann}},{key:{id:3,name:Cy}},{key:null}]}}
                Shop?fields=by(staff.name)                            → {by:{staff:{name:[{key:Ann,count:1},{key:Cy,count:2},{key:null,count:2}]}}}
                Shop?fields=max(owner.age),sum(staff.sum.age)         → {max:{owner:{age:41}},sum:{staff:{sum:{age:112}}}}
                Shop?search[staff._every.age]=<50                     → [{id:1},{id:2},{id:3},{id:4}]
                Shop?search[staff.max.age]=null                       → [{id:2},{id:3}]
                Sale?fields=by(shop.open,box)                         → {by:{shop:{open:[{key:false,count:1},{key:true,count:3}]},box:[{key:LARGE,count:2},{key:SMALL,count:1},{key:null,count:1}]}}
                Shop?fields=by(sales.shop.open(count,sort=-key))      → {by:{sales:{shop:{open:[{key:true,count:2},{key:false,count:1},{key:null,count:1}]}}}}
                Sale?fields=by(cost(by(box),skip=1,limit=1))          → {by:{cost:[{key:19.99,by:{box:[{key:LARGE,count:1},{key:SMALL,count:1}]}}]}}
                Sale?fields=by(box(by(shop),last=2))                  → {by:{box:[{key:SMALL,by:{shop:[{key:{id:1},count:1}]}},{key:null,by:{shop:[{key:{id:4},count:1}]}}]}}
                Shop?search[sales.sum.weight]=0.75|2                  → [{id:1},{id:2}]
                Shop?search[sales.max.cost]=19.99                     → [{id:1}]
                Shop?search[ratings.avg]=1.333333333333               → [{id:1}]
                Shop?search[ratings.avg]=!>1.33333                    → [{id:3},{id:4}]
                Shop?sort=-ratings.sum                                → [{id:2},{id:1},{id:3},{id:4}]
                Shop?fields=ratings(by(x))                            → unknown-property
                Shop?fields=by(ratings.x)                             → unknown-property
                Shop?fields=by(ratings)                               → {by:{ratings:[{key:1,count:1},{key:2,count:1},{key:5,count:1},{key:null,count:2}]}}
                Shop?fields=by(staff.name)&search.by.staff.name[key]=/^(a%2B)%2Bnn$/i → {by:{staff:{name:[{key:Ann,count:1}]}}}
                """;
        // Outside a request, nothing tells which filters Hibernate's detached entities were loaded with.
        return Stream.concat(
                SCHEMAS.table(lines, Stack.ECLIPSELINK, Stack.WOVEN), SCHEMAS.rows(lines, Stack.HIBERNATE));
    }

    @ParameterizedTest
    @EnumSource
    void subgroupsFindTheirGroupHoweverTheCollationLetsItBeSpelt(Stack stack) {
        for (String window : List.of(",skip=1", "")) {
            assertThat(SCHEMAS.on(stack).rows("Shop?fields=by(town(count,by(open)" + window + "))"))
                    .contains("count:3,by:{open:[{key:false,count:1},{key:true,count:2}]}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCursorWalksOverTotals(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.walk("Shop?sort=sales.max.paid", 1)).isEqualTo("[{id:2},{id:1},{id:4},{id:3}]");
        assertThat(schema.walk("Shop?sort=-ratings.avg", 1)).isEqualTo("[{id:2},{id:1},{id:3},{id:4}]");
        assertThat(schema.walk("Shop?sort=sales.sum.weight", 1)).isEqualTo("[{id:3},{id:1},{id:4},{id:2}]");
        assertThat(schema.walk("Shop?sort=-sales.avg.cost", 1)).isEqualTo("[{id:1},{id:2},{id:3},{id:4}]");
    }
}
