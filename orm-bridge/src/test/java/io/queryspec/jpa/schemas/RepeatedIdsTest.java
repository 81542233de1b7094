package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import java.util.List;
import java.util.Map;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.Multitenant;
import org.eclipse.persistence.annotations.TenantDiscriminatorColumn;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On EclipseLink, tenants that share their tables and each number their own rows. */
@SuppressWarnings("SameNameButDifferent") // one request serves each mapping
class RepeatedIdsTest {

    static class Discriminated {
        @Entity(name = "MAKER")
        @Multitenant
        @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
        public static class Maker {
            @Id
            public int id;

            public String name;

            @OneToMany(mappedBy = "maker")
            public List<Item> items;
        }

        @Entity(name = "ITEM")
        @Multitenant
        @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
        public static class Item {
            @Id
            public int id;

            public String name;

            @ManyToOne(fetch = FetchType.LAZY)
            public Maker maker;

            public String getLabel() {
                return name + (maker == null ? "" : " by " + maker.name);
            }
        }
    }

    static class ByCriteria {
        @Entity(name = "MAKER")
        @AdditionalCriteria("this.tenant = :tenant")
        public static class Maker {
            @Id
            public int id;

            String tenant;
            public String name;

            @OneToMany(mappedBy = "maker")
            public List<Item> items;
        }

        @Entity(name = "ITEM")
        @AdditionalCriteria("this.tenant = :tenant")
        public static class Item {
            @Id
            public int id;

            String tenant;
            public String name;

            @ManyToOne
            public Maker maker;

            public String getLabel() {
                return name + (maker == null ? "" : " by " + maker.name);
            }
        }
    }

    static class InTheKey {
        @Entity(name = "MAKER")
        @Multitenant
        @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant", primaryKey = true)
        public static class Maker {
            @Id
            public int id;

            public String name;

            @OneToMany(mappedBy = "maker")
            public List<Item> items;
        }

        @Entity(name = "ITEM")
        @Multitenant
        @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant", primaryKey = true)
        public static class Item {
            @Id
            public int id;

            public String name;

            @ManyToOne
            @JoinColumn(name = "maker_id", referencedColumnName = "ID")
            public Maker maker;

            transient String shown;

            @PostLoad
            void show() {
                shown = name;
            }

            public String getLabel() {
                return shown + (maker == null ? "" : " by " + maker.name);
            }
        }
    }

    private static final String SCRIPT = """
        create table MAKER (tenant varchar(1), id int, name varchar(9), primary key (tenant, id));
        create table ITEM (tenant varchar(1), id int, name varchar(9), maker_id int, primary key (tenant, id));
        insert into MAKER values ('A', 1, 'Ames'), ('A', 2, 'Zorn'), ('B', 1, 'secret'), ('B', 2, 'secret'), ('B', 3, 'secret');
        insert into ITEM values ('A', 1, 'axe', 1), ('A', 2, 'saw', null), ('B', 1, 'secret', 2), ('B', 2, 'secret', 1);
        """;

    private static final String ANSWERS = """
        Item?fields=maker(name)                          → [{id:1,maker:{id:1,name:Ames}},{id:2,maker:null}]
        Item?fields=label                                → [{id:1,label:axe by Ames},{id:2,label:saw}]
        Item?search[maker.name]=secret                   → []
        Item?search[maker.name]=!Ames                    → [{id:2}]
        Item?search[maker.items.name]=secret             → []
        Item?fields=items,count&sort=-maker.name         → {items:[{id:1},{id:2}],count:2}
        Item?fields=by(maker.name)                       → {by:{maker:{name:[{key:Ames,count:1},{key:null,count:1}]}}}
        Item?fields=count,sum(maker.items.count)         → {count:2,sum:{maker:{items:{count:1}}}}
        Maker?fields=items(name,limit=1)                 → [{id:1,items:[{id:1,name:axe}]},{id:2,items:[]}]
        Maker?fields=by(items.name)                      → {by:{items:{name:[{key:axe,count:1},{key:null,count:1}]}}}
        Maker?fields=by(items.maker.name)                → {by:{items:{maker:{name:[{key:Ames,count:1},{key:null,count:1}]}}}}
        Maker?search[items._some.maker.name]=secret      → []
        Maker?search[items.count]=0                      → [{id:2}]
        """;

    @ParameterizedTest
    @ValueSource(classes = {Discriminated.class, ByCriteria.class, InTheKey.class})
    void noPathFindsTheOtherTenantsRowWithTheSameId(Class<?> mapping) {
        try (Schema schema = new Schema(Stack.ECLIPSELINK, mapping, SCRIPT, Map.of("tenant", "A"))) {
            ANSWERS.lines()
                    .map(line -> line.split(" +→ ", 2))
                    .forEach(row -> assertThat(schema.rows(row[0])).as(row[0]).isEqualTo(row[1]));
            assertThat(schema.walk("Item?sort=-maker.name", 1)).isEqualTo("[{id:1},{id:2}]");
            assertThat(ruled(schema, Condition.equal("maker.name", "secret"))).isEqualTo("[]");
            assertThat(ruled(schema, Condition.equal("maker.name", "Ames").negate()))
                    .isEqualTo("[{id:2}]");
        }
    }

    private static String ruled(Schema schema, Condition condition) {
        return schema.with(setup -> setup.with(RowRule.of(schema.type("Item"), caller -> condition)))
                .rows("Item?");
    }
}
