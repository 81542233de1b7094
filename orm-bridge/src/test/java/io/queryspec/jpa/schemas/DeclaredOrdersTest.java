package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.jpa.JpaQuery;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.hibernate.annotations.SQLOrder;
import org.hibernate.annotations.SortComparator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lists are in the order that their mapping declares. */
class DeclaredOrdersTest {
    public enum Size {
        SMALL,
        MEDIUM,
        LARGE
    }

    @Embeddable
    public static class Lane {
        public int track;
    }

    @Entity(name = "RACE")
    public static class Race {
        @Id
        public int id;

        @OneToMany(mappedBy = "race")
        @OrderBy("lane")
        public List<Runner> byLane;

        @OneToMany(mappedBy = "race")
        @OrderBy("place nulls first")
        public List<Runner> waiting;

        @OneToMany(mappedBy = "race")
        @OrderBy("place desc nulls last")
        public List<Runner> finished;

        @OneToMany(mappedBy = "race")
        @OrderBy("shirt")
        public List<Runner> bySize;

        @OneToMany(mappedBy = "race")
        @SQLOrder("full_name desc")
        public List<Runner> byColumn;

        @OneToMany(mappedBy = "race")
        @SQLOrder("length(full_name) desc")
        public List<Runner> byLength;

        @ElementCollection
        @CollectionTable(name = "RACE_SIZE", joinColumns = @JoinColumn(name = "race"))
        @Column(name = "shirt")
        @OrderBy
        public List<Size> sizes;

        @ElementCollection
        @CollectionTable(name = "RACE_SIZE", joinColumns = @JoinColumn(name = "race"))
        @Column(name = "label")
        @OrderColumn(name = "shirt")
        public List<String> labels;
    }

    @Entity(name = "RUNNER")
    public static class Runner {
        @Id
        public int id;

        @Column(name = "full_name")
        public String name;

        public Integer place;
        public Size shirt;

        @Embedded
        public Lane lane;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "race")
        @JsonbTransient
        public Race race;
    }

    /** EclipseLink maps no sorted set. */
    static final class Sorted {
        public static class Backwards implements Comparator<String> {
            @Override
            public int compare(String one, String other) {
                return other.compareTo(one);
            }
        }

        @Entity(name = "RACE")
        public static class Heat {
            @Id
            public int id;

            @OneToMany
            @JoinColumn(name = "race")
            public SortedSet<Starter> sorted;

            @ElementCollection
            @CollectionTable(name = "RACE_SIZE", joinColumns = @JoinColumn(name = "race"))
            @Column(name = "label")
            @SortComparator(Backwards.class)
            public Set<String> names;

            @ElementCollection
            @CollectionTable(name = "RACE_SIZE", joinColumns = @JoinColumn(name = "race"))
            @MapKeyColumn(name = "label")
            @Column(name = "shirt")
            @SortComparator(Backwards.class)
            public SortedMap<String, Short> sizes;
        }

        @Entity(name = "RUNNER")
        public static class Starter implements Comparable<Starter> {
            @Id
            public int id;

            @Column(name = "full_name")
            public String name;

            @Override
            public int compareTo(Starter other) {
                return Integer.compare(name.length(), other.name.length());
            }
        }
    }

    private static final String TABLES = """
            create table RACE (id int primary key);
            insert into RACE values (1), (2);
            create table RUNNER (id int primary key, full_name varchar(9), place int, shirt smallint, race int, track int);
            insert into RUNNER values (1, 'Bob', 1, 2, 1, 3), (2, 'Anna', null, 0, 1, 2), (3, 'Cy', 2, 1, 1, 1);
            create table RACE_SIZE (race int, shirt smallint, label varchar(1));
            insert into RACE_SIZE values (1, 1, 'b'), (1, 2, 'a'), (1, 0, 'c');
            """;

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(DeclaredOrdersTest.class, TABLES);

    @RegisterExtension
    static final Schemas SORTED = new Schemas(Sorted.class, TABLES);

    @TestFactory
    Stream<DynamicTest> sortedSets() {
        return SORTED.table("""
                Heat?fields=sorted(items,count,limit=2)           → [{id:1,sorted:{items:[{id:3},{id:1}],count:3}},{id:2,sorted:{items:[],count:0}}]
                Heat?fields=sorted&search.sorted[name]=!Anna      → [{id:1,sorted:[{id:3},{id:1}]},{id:2,sorted:[]}]
                Heat?fields=names,sizes&limit=1                   → [{id:1,names:[c,b,a],sizes:{c:0,b:1,a:2}}]
                Heat?fields=sorted(sort=name)&limit=1             → [{id:1,sorted:[{id:2},{id:1},{id:3}]}]
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> standardOrders() {
        return SCHEMAS.table("""
                Race?fields=waiting,finished&limit=1              → [{id:1,finished:[{id:3},{id:1},{id:2}],waiting:[{id:2},{id:1},{id:3}]}]
                Race?fields=waiting(limit=1)                      → [{id:1,waiting:[{id:2}]},{id:2,waiting:[]}]
                Race?fields=waiting(last=2)                       → [{id:1,waiting:[{id:1},{id:3}]},{id:2,waiting:[]}]
                Race?fields=labels&limit.labels=2                 → [{id:1,labels:[c,b]},{id:2,labels:[]}]
                Race?fields=bySize,sizes&limit=1                  → [{id:1,bySize:[{id:2},{id:3},{id:1}],sizes:[SMALL,MEDIUM,LARGE]}]
                Race?fields=bySize(sort=shirt)&limit=1            → [{id:1,bySize:[{id:1},{id:3},{id:2}]}]
                """, Stack.values());
    }

    @TestFactory
    Stream<DynamicTest> hibernatesOrders() {
        return SCHEMAS.table("""
                Race?fields=byLane&limit=1                        → [{id:1,byLane:[{id:3},{id:2},{id:1}]}]
                Race?fields=byColumn&limit=1                      → [{id:1,byColumn:[{id:3},{id:1},{id:2}]}]
                Race?fields=byLength(limit=2)                     → [{id:1,byLength:[{id:2},{id:1}]},{id:2,byLength:[]}]
                """, Stack.HIBERNATE);
    }

    @Test
    void anOrderOfPlainColumnsIsCutByTheDatabase() {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        assertThat(schema.unit
                        .traffic(() -> schema.rows("Race?fields=byColumn(limit=1)&limit=1"))
                        .rows())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void anOrderThatMayRestOnAHiddenValueIsNotShown(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        QuerySetup hiding = schema.setup.toBuilder()
                .visibleTo(schema.type("Runner"), "name", "admin")
                .build();
        QuerySpec query = hiding.parse("fields=byLength,byColumn&limit=1", Caller.anonymous());
        assertThat(schema.unit
                        .<String>read(em ->
                                JpaQuery.of(em, schema.type("Race")).list(query).toJson())
                        .replace("\"", ""))
                .isEqualTo("[{id:1,byColumn:X,byLength:X}]".replace("X", "[{id:1},{id:2},{id:3}]"));
    }
}
