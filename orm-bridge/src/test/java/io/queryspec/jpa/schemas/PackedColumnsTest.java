package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaQuery;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches and sorts inside arrays and JSON. Returned entities, which memory searches, must give the same. */
@EnabledIfSystemProperty(named = "test.database", matches = "postgresql")
class PackedColumnsTest {
    public enum Level {
        LOW,
        HIGH
    }

    public static class Device {
        public String kind;
        public Integer year;
    }

    public static class Prefs {
        public String theme;

        @JsonbProperty("font_size")
        public Integer fontSize;

        public Boolean beta;
        public Level level;
        public LocalDate since;
        public List<Device> devices;

        @VisibleTo("admin")
        public String pin;

        @SelectOnly
        public String note;

        public String getShout() {
            return theme + "!";
        }
    }

    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;

        public String[] tags;
        public List<Long> scores;

        @Enumerated(EnumType.STRING)
        public Level[] levels;

        @JdbcTypeCode(SqlTypes.JSON)
        public Prefs prefs;

        @JdbcTypeCode(SqlTypes.JSON)
        public Map<String, Object> data;

        @JdbcTypeCode(SqlTypes.JSON)
        @Translated
        public Map<String, String> motto;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "boss")
        public Person boss;

        @OneToMany(mappedBy = "boss")
        public List<Person> staff;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(PackedColumnsTest.class, """
            create table PERSON (id int primary key, tags text[], scores bigint[], levels varchar(9)[], prefs jsonb, data jsonb, motto json, boss int);
            create index by_tags on PERSON using gin (tags);
            create index by_scores on PERSON using gin (scores);
            create index by_prefs on PERSON using gin (prefs jsonb_path_ops);
            create index by_data on PERSON using gin (data);
            insert into PERSON values
                (1, '{red,"it''s"}', '{5,10}', '{LOW}', '{"theme":"dark","font_size":12,"beta":true,"level":"LOW","since":"2024-03-01","pin":"1234","devices":[{"kind":"phone","year":2020},{"kind":"pad"}]}', '{"k":"v","n":10,"o":{"p":true},"l":["a",2]}', '{"en":"Yes","de":"Ja"}', null),
                (2, '{Green,null}', '{7}', '{LOW,HIGH}', '{"theme":"light","font_size":9,"beta":false,"level":"HIGH","since":"2023-01-01","devices":[]}', '{"k":5,"n":9.5,"o":{"p":null}}', '{"en":"No"}', 1),
                (3, '{}', '{}', '{}', '{}', '{"k":true,"n":"10","o":3}', '{}', 1),
                (4, null, null, null, null, null, null, 2),
                (5, '{red}', '{10}', null, '{"theme":null}', '{"k":"a","n":null}', null, null);
            """);

    @TestFactory
    Stream<DynamicTest> arrays() {
        return SCHEMAS.table("""
                Person?search[tags]=red                           → [{id:1},{id:5}]
                Person?search[tags]=it's|Green                    → [{id:1},{id:2}]
                Person?search[tags]=!red                          → [{id:2},{id:3},{id:4}]
                Person?search[tags]=^gr                           → [{id:2}]
                Person?search[tags]=/^r.d$/&search[tags]=*'       → [{id:1}]
                Person?search[tags]=null                          → [{id:3},{id:4}]
                Person?search[scores]=10|99999999999              → [{id:1},{id:5}]
                Person?search[scores]=6;9                         → [{id:2}]
                Person?search[scores]=x                           → bad-value
                Person?search[levels]=high                        → [{id:2}]
                Person?search[scores.count]=0                     → [{id:3},{id:4}]
                Person?sort=-scores.count                         → [{id:1},{id:2},{id:5},{id:3},{id:4}]
                Person?search[boss.tags]=red                      → [{id:2},{id:3}]
                Person?search[staff.tags]=Green                   → [{id:1}]
                Person?sort=tags                                  → unsupported
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> classes() {
        return SCHEMAS.table("""
                Person?search[prefs.theme]=dark                   → [{id:1}]
                Person?search[prefs.theme]=!dark                  → [{id:2},{id:3},{id:4},{id:5}]
                Person?search[prefs.theme]=null                   → [{id:3},{id:4},{id:5}]
                Person?search[prefs]=null                         → [{id:4}]
                Person?search[prefs.font_size]=>10                → [{id:1}]
                Person?search[prefs.font_size]=9&search[prefs.beta]=false → [{id:2}]
                Person?search[prefs.level]=low                    → [{id:1}]
                Person?search[prefs.since]=<2024-01-01            → [{id:2}]
                Person?search[prefs.devices.kind]=pad             → [{id:1}]
                Person?search[prefs.devices.year]=null            → [{id:1}]
                Person?search[prefs.devices.count]=2              → [{id:1}]
                Person?sort=prefs.font_size&limit=3               → [{id:2},{id:1},{id:3}]
                Person?sort=prefs.level&limit=2                   → [{id:2},{id:1}]
                Person?fields=staff(sort=-prefs.theme,limit=1)&limit=2 → [{id:1,staff:[{id:2}]},{id:2,staff:[{id:4}]}]
                Person?search[prefs.pin]=1234                     → unknown-property
                Person?sort=prefs.pin                             → unknown-property
                Person?fields=prefs(pin,theme)&limit=1            → [{id:1,prefs:{theme:dark,pin:null}}]
                Person?search[prefs.note]=x                       → unsupported
                Person?search[prefs.shout]=x                      → unsupported: 'shout' is computed
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> maps() {
        return SCHEMAS.table("""
                Person?search[data.k]=v                           → [{id:1}]
                Person?search[data.k]=5|true                      → [{id:2},{id:3}]
                Person?search[data.n]=10                          → [{id:1},{id:3}]
                Person?search[data.n]=<10                         → [{id:2}]
                Person?search[data.n]=null                        → [{id:4},{id:5}]
                Person?search[data.o.p]=true                      → [{id:1}]
                Person?search[data.o.p]=null                      → [{id:2},{id:3},{id:4},{id:5}]
                Person?search[data.l]=2                           → [{id:1}]
                Person?search[data.l.count]=2                     → [{id:1}]
                Person?search[data.x'?$1]=v                       → []
                Person?search[data]=null                          → [{id:4}]
                Person?sort=data.k                                → [{id:2},{id:5},{id:1},{id:3},{id:4}]
                Person?sort=-data.k                               → [{id:3},{id:1},{id:5},{id:2},{id:4}]
                Person?search[motto]=Ja|No&lang=de                → [{id:1},{id:2}]
                Person?sort=motto&lang=de&limit=2                 → [{id:1},{id:2}]
                """, Stack.HIBERNATE);
    }

    @Test
    void aCursorWalksOverATotalOfValuesInsideColumns() {
        assertThat(SCHEMAS.on(Stack.HIBERNATE).walk("Person?sort=staff.max.prefs.font_size", 1))
                .isEqualTo("[{id:1},{id:2},{id:3},{id:4},{id:5}]");
    }

    @TestFactory
    Stream<DynamicTest> elementsTotalsAndGroups() {
        return SCHEMAS.table("""
                Person?search[tags._every]=^r                     → [{id:3},{id:4},{id:5}]
                Person?search[scores._some]=>5%26<10              → [{id:2}]
                Person?search[scores._none]=10                    → [{id:2},{id:3},{id:4}]
                Person?search[prefs.devices._some.kind]=pad&search[prefs.devices._some.year]=2020 → []
                Person?search[prefs.devices._some.kind]=phone&search[prefs.devices._some.year]=2020 → [{id:1}]
                Person?search[data.l._some]=2                     → [{id:1}]
                Person?search[data.l._none]=a                     → [{id:2},{id:3},{id:4},{id:5}]
                Person?search[prefs.theme.lower]=DARK             → [{id:1}]
                Person?search[prefs.since]=2024-03                → [{id:1}]
                Person?sort=-prefs.theme.lower&limit=2            → [{id:2},{id:1}]
                Person?search[staff.max.prefs.font_size]=9        → [{id:1}]
                Person?search[staff.sum.data.n]=9.5               → [{id:1}]
                Person?fields=sum(prefs.font_size,data.n),max(data.n) → {sum:{prefs:{font_size:21},data:{n:19.5}},max:{data:{n:10}}}
                Person?fields=by(prefs.level,prefs.beta)          → {by:{prefs:{level:[{key:HIGH,count:1},{key:LOW,count:1},{key:null,count:3}],beta:[{key:false,count:1},{key:true,count:1},{key:null,count:3}]}}}
                Person?fields=by(prefs.since.year(limit=2))       → {by:{prefs:{since:{year:[{key:2023,count:1},{key:2024,count:1}]}}}}
                Person?fields=by(data.k)                          → {by:{data:{k:[{key:5,count:1},{key:a,count:1},{key:v,count:1},{key:true,count:1},{key:null,count:1}]}}}
                Person?fields=by(prefs.theme(by(boss),limit=1))   → {by:{prefs:{theme:[{key:dark,by:{boss:[{key:null,count:1}]}}]}}}
                Person?fields=count,by(tags)                      → {count:5,by:{tags:[{key:Green,count:1},{key:it's,count:1},{key:red,count:2},{key:null,count:2}]}}
                Person?fields=staff(by(scores))&limit=1           → [{id:1,staff:{by:{scores:[{key:7,count:1},{key:null,count:1}]}}}]
                Person?fields=by(prefs.pin)                       → unknown-property
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data.k",
                "data.n",
                "data.o.p",
                "prefs.theme",
                "prefs.font_size",
                "prefs.beta",
                "prefs.level",
                "prefs.since",
                "tags.count",
                "boss.data.k",
                "motto"
            })
    void cursorsWalkThem(String path) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        for (String request : List.of("Person?sort=" + path, "Person?sort=-" + path)) {
            assertThat(schema.walk(request, 1)).as(request).startsWith("[").isEqualTo(schema.detached(request));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tags,red,by_tags",
        "scores,10,by_scores",
        "prefs.theme,dark,by_prefs",
        "prefs.devices.year,2020,by_prefs",
        "data.k,5,by_data"
    })
    void equalityCanUseAGinIndex(String path, String value, String index) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        long scans = schema.unit.read(em -> {
            em.getTransaction().begin();
            em.createNativeQuery("set local enable_seqscan = off").executeUpdate();
            LongSupplier counter = () -> ((Number)
                            em.createNativeQuery("select pg_stat_get_xact_numscans(cast('" + index + "' as regclass))")
                                    .getSingleResult())
                    .longValue();
            long before = counter.getAsLong();
            JpaQuery.of(em, Person.class)
                    .list(schema.parse("fields=count&search[" + path + "]=" + value))
                    .toJson();
            long after = counter.getAsLong();
            em.getTransaction().rollback();
            return after - before;
        });
        assertThat(scans).isPositive();
    }

    @Test
    void aSortDoesNotGoPastARuleOnTheColumnsClass() {
        assertThat(SCHEMAS.on(Stack.HIBERNATE)
                        .with(setup -> setup.with(RowRule.of(Prefs.class, caller -> Condition.equal("beta", false))))
                        .rows("Person?sort=prefs.theme"))
                .startsWith("unsupported");
    }

    @Test
    void aRowRuleCanLookInside() {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        QuerySetup ruled = schema.setup.toBuilder()
                .with(RowRule.of(Person.class, caller -> Condition.equal("prefs.pin", "1234")))
                .build();
        assertThat(schema.unit.<String>read(em -> JpaQuery.of(em, Person.class)
                        .list(ruled.parse("search[data.k]=!x", Caller.anonymous()))
                        .toJson()))
                .isEqualTo("[{\"id\":1}]");
    }
}
