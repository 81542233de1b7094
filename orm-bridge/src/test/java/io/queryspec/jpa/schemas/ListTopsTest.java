package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.jpa.support.Explained;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the top of each kind of list costs, as the rows that PostgreSQL reads. */
class ListTopsTest {
    @Entity(name = "CLUB")
    public static class Club {
        @Id
        public int id;

        @Column(unique = true)
        public int code;

        @OneToMany(mappedBy = "club")
        public List<Post> posts;

        @OneToMany(mappedBy = "club")
        @OrderBy("title desc")
        public List<Post> titled;

        @OneToMany
        @JoinColumn(name = "club_id", insertable = false, updatable = false)
        public List<Post> archive;

        @OneToMany(mappedBy = "host")
        public List<Post> hosted;

        @OneToMany(mappedBy = "hashed")
        public List<Post> pinned;

        @OneToMany(mappedBy = "coded")
        public List<Post> letters;

        @OneToMany
        @JoinColumn(name = "agenda_id")
        @OrderColumn(name = "place")
        public List<Post> agenda;

        @ManyToMany
        @JoinTable(
                name = "MEMBERSHIP",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        public List<Person> members;

        @ManyToMany
        @JoinTable(
                name = "ALUMNI",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        @SoftDelete
        public List<Person> alumni;

        @ManyToMany
        @JoinTable(
                name = "VISIT",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        public List<Person> guests;

        @ManyToMany(mappedBy = "follows")
        public List<Person> fans;

        @OneToMany
        @JoinTable(
                name = "EMPLOYMENT",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        public List<Person> staff;

        @ManyToMany
        @JoinTable(
                name = "WAITING",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        @OrderColumn(name = "place")
        public List<Person> queue;

        @ElementCollection
        @CollectionTable(name = "CLUB_TAGS", joinColumns = @JoinColumn(name = "club_id"))
        @OrderBy
        public Set<String> tags;

        @ElementCollection
        @CollectionTable(name = "CLUB_RULES", joinColumns = @JoinColumn(name = "club_id"))
        @OrderColumn(name = "place")
        public List<String> rules;

        @OneToMany(mappedBy = "club")
        public List<Seat> seats;

        @OneToMany(mappedBy = "club")
        public List<Locker> lockers;
    }

    @Entity(name = "TEAM")
    public static class Team {
        @Id
        public String id;

        @OneToMany(mappedBy = "team")
        public List<Post> posts;
    }

    @Entity(name = "GUILD")
    public static class Guild {
        @Id
        public UUID id;

        @OneToMany(mappedBy = "guild")
        public List<Post> posts;
    }

    @Entity(name = "POST")
    public static class Post {
        @Id
        public int id;

        public String title;

        @ManyToOne(fetch = FetchType.LAZY)
        public Club club;

        @ManyToOne(fetch = FetchType.LAZY)
        public Team team;

        @ManyToOne(fetch = FetchType.LAZY)
        public Guild guild;

        @ManyToOne(fetch = FetchType.LAZY)
        public Club hashed;

        @ManyToOne(fetch = FetchType.LAZY)
        public Club host;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "club_code", referencedColumnName = "code")
        public Club coded;
    }

    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;

        public String name;
        public int age;

        @ManyToMany
        @JoinTable(
                name = "FOLLOWING",
                joinColumns = @JoinColumn(name = "person_id"),
                inverseJoinColumns = @JoinColumn(name = "club_id"))
        public List<Club> follows;
    }

    public static class SeatId implements Serializable {
        private static final long serialVersionUID = 1L;
        public int club;
        public int nr;

        @Override
        public boolean equals(Object other) {
            return other instanceof SeatId id && id.club == club && id.nr == nr;
        }

        @Override
        public int hashCode() {
            return Objects.hash(club, nr);
        }
    }

    @Entity(name = "SEAT")
    @IdClass(SeatId.class)
    public static class Seat {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        public Club club;

        @Id
        public int nr;
    }

    @Embeddable
    public static class LockerId implements Serializable {
        private static final long serialVersionUID = 1L;
        public int clubId;
        public int nr;

        @Override
        public boolean equals(Object other) {
            return other instanceof LockerId id && id.clubId == clubId && id.nr == nr;
        }

        @Override
        public int hashCode() {
            return Objects.hash(clubId, nr);
        }
    }

    @Entity(name = "LOCKER")
    public static class Locker {
        @EmbeddedId
        public LockerId id;

        @MapsId("clubId")
        @ManyToOne(fetch = FetchType.LAZY)
        public Club club;
    }

    /**
     * Ten clubs have 1,000 of everything each, and one club's rows lie together. Two of them host all posts. VISIT also has a
     * great many lists of one.
     */
    private static final String TABLES = """
        create table CLUB as select n id, 11 - n code from generate_series(1, 10) n;
        create table TEAM as select cast('t' || n - 1 as varchar(9)) id from generate_series(1, 10) n;
        create table GUILD as select cast(md5('' || id) as uuid) id from CLUB;
        create table PERSON as select n id, 'P' || n as name, n % 50 age from generate_series(1, 10000) n;
        create table MEMBERSHIP as select 1 + (id - 1) / 1000 * 7 % 10 club_id, id person_id from PERSON;
        create table FOLLOWING as table MEMBERSHIP;
        create table EMPLOYMENT as table MEMBERSHIP;
        create table ALUMNI as select *, false deleted from MEMBERSHIP;
        create table VISIT as table MEMBERSHIP union all select 10 + n, 1 + n % 10000 from generate_series(1, 30000) n;
        create table WAITING as select *, 999 - (person_id - 1) % 1000 place from MEMBERSHIP;
        create table POST as select person_id id, club_id, 't' || club_id - 1 team_id, club_id hashed_id, 11 - club_id club_code,
            cast(md5('' || club_id) as uuid) guild_id, club_id agenda_id, place,
            10 - (person_id - 1) / 5000 host_id, 'T' || person_id % 1000 / 2 + 100 title, repeat('x', 200) body from WAITING;
        create table CLUB_TAGS as select club_id, 'T' || person_id + 10000 tags from MEMBERSHIP;
        create table CLUB_RULES as select club_id, 'R' || person_id rules, place from WAITING;
        create table SEAT as select club_id, person_id nr from MEMBERSHIP;
        create table LOCKER as table SEAT;
        alter table CLUB add primary key (id), add unique (code);
        alter table TEAM add primary key (id);
        alter table GUILD add primary key (id);
        alter table PERSON add primary key (id);
        alter table POST add primary key (id);
        alter table MEMBERSHIP add primary key (club_id, person_id);
        alter table ALUMNI add primary key (club_id, person_id);
        alter table VISIT add primary key (club_id, person_id);
        alter table FOLLOWING add primary key (person_id, club_id);
        alter table SEAT add primary key (club_id, nr);
        alter table LOCKER add primary key (club_id, nr);
        create index on PERSON (name);
        create index on VISIT (club_id);
        create index on EMPLOYMENT (club_id);
        create index on POST using hash (hashed_id);
        create index on POST (club_id, id);
        create index on POST (host_id, id);
        create index on POST (team_id, id);
        create index on POST (guild_id, id);
        create index on POST (club_code, id);
        analyze;
        """;

    private static final List<Stack> STACKS = List.of(Stack.HIBERNATE, Stack.ECLIPSELINK);
    private static final int FEW = 1_000;
    private static final int TWO_TABLES = 20_000 + FEW;

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(ListTopsTest.class, "");

    /** Tables that are made afterwards get no index from test.indexed. */
    @BeforeAll
    static void fill() {
        assumeTrue(TestDatabase.KIND.equals("postgresql"), "Only PostgreSQL stops early, and counts what it reads.");
        STACKS.forEach(stack -> SCHEMAS.on(stack).execute(TABLES));
    }

    private static Stream<DynamicTest> table(String lines, BiConsumer<Schema, String[]> check) {
        return STACKS.stream()
                .flatMap(stack -> lines.lines()
                        .map(line -> line.split(" +→ ", -1))
                        .map(cells -> DynamicTest.dynamicTest(
                                stack + " " + cells[0], () -> check.accept(SCHEMAS.on(stack), cells))));
    }

    private static void assertReads(Schema schema, String request, int most, String part) {
        RowsRead read = RowsRead.by(schema, request);
        assertThat(read.answer()).as(request).contains(part);
        assertThat(read.count()).as(request).isLessThan(most);
    }

    private static List<String> lacked(Schema schema, String request) {
        return Explained.lackedIndexes(schema.unit, Club.class, schema.parse(""), request.split("\\?", 2)[1]);
    }

    @TestFactory
    Stream<DynamicTest> anIndexStopsAtTheEndOfEachPage() {
        return table("""
                Club?fields=posts(limit=2)                          → {id:10,posts:[{id:7001},{id:7002}]}
                Club?fields=hosted(limit=2)                         → {id:9,hosted:[{id:5001},{id:5002}]}
                Club?fields=hosted(last=1)&search[id]=10            → {id:10,hosted:[{id:5000}]}
                Team?fields=posts(limit=2)                          → {id:t9,posts:[{id:7001},{id:7002}]}
                Guild?fields=posts(limit=2)                         → 163e820,posts:[{id:7001},{id:7002}]}
                Club?fields=archive(limit=2)                        → {id:10,archive:[{id:7001},{id:7002}]}
                Club?fields=members(name,limit=2)                   → {id:10,members:[{id:7001,name:P7001},{id:7002,name:P7002}]}
                Club?fields=members(last=2)                         → {id:10,members:[{id:7999},{id:8000}]}
                Club?fields=members(sort=-id,skip=1,limit=1)        → {id:10,members:[{id:7999}]}
                Club?fields=members(name,limit=1)&search[id]=10     → {id:10,members:[{id:7001,name:P7001}]}
                Club?fields=members(limit=1)&search.members[age]=>2 → {id:10,members:[{id:7003}]}
                Club?fields=members&search.members[name]=P7500      → {id:10,members:[{id:7500}]}
                Club?fields=alumni(limit=2)                         → {id:10,alumni:[{id:7001},{id:7002}]}
                Club?fields=seats(nr,limit=2)                       → nr:7001},{club:{id:10,type:club},nr:7002}]}
                Club?fields=lockers(limit=1)                        → {id:10,lockers:[{id:{clubId:10,nr:7001}}]}
                """, (schema, cells) -> assertReads(schema, cells[0], FEW, cells[1]));
    }

    @TestFactory
    Stream<DynamicTest> explainNamesTheIndexThatLetsItStop() {
        return table("""
                Club?fields=fans(limit=2)  → following (club_id, person_id)            → {id:10,fans:[{id:7001},{id:7002}]}
                Club?fields=staff(limit=2) → employment (club_id, person_id)           → {id:10,staff:[{id:7001},{id:7002}]}
                Club?fields=queue(limit=2) → waiting (club_id, place, person_id)       → {id:10,queue:[{id:8000},{id:7999}]}
                Club?fields=agenda(last=2) → post (agenda_id, place, id)               → {id:10,agenda:[{id:7002},{id:7001}]}
                Club?fields=titled(last=2) → post (club_id, title desc nulls last, id) → {id:10,titled:[{id:7001},{id:8000}]}
                Club?fields=rules(limit=2) → club_rules (club_id, place)               → {id:10,rules:[R8000,R7999]}
                Club?fields=tags(limit=2)  → club_tags (club_id, tags)                 → {id:10,tags:[T17001,T17002]}
                """, (schema, cells) -> {
            assertReads(schema, cells[0], TWO_TABLES, cells[2]);
            List<String> creations = lacked(schema, cells[0]);
            assertThat(String.join("; ", creations).toLowerCase(Locale.ROOT).replaceAll("create index \\w+ on ", ""))
                    .isEqualTo(cells[1]);
            creations.forEach(schema::execute);
            assertThat(lacked(schema, cells[0])).isEmpty();
            assertReads(schema, cells[0], FEW, cells[2]);
        });
    }

    @TestFactory
    Stream<DynamicTest> whereNoIndexIsSureToStopItCostsNoMoreThanReadingEachTableOnce() {
        return table("""
                Club?fields=members(sort=name,limit=1)          → {id:10,members:[{id:7001}]}
                Club?fields=queue(limit=1)&search.queue[age]=99 → {id:10,queue:[]}
                Club?fields=pinned(limit=2)                     → {id:10,pinned:[{id:7001},{id:7002}]}
                Club?fields=letters(limit=2)                    → {id:10,letters:[{id:7001},{id:7002}]}
                Club?fields=guests(name,limit=50)               → {id:7050,name:P7050}]}
                Club?fields=guests(name,limit=1)                → {id:10,guests:[{id:7001,name:P7001}]}
                """, (schema, cells) -> assertReads(schema, cells[0], TWO_TABLES, cells[1]));
    }
}
