package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.Multitenant;
import org.eclipse.persistence.annotations.TenantDiscriminatorColumn;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.FilterJoinTable;
import org.hibernate.annotations.ListIndexBase;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the index of a join table has a list's order, each page still has just what the list has. */
class JoinTablesTest {

    @Entity(name = "BAND")
    @FilterDef(name = "current", autoEnabled = true)
    public static class Band {
        @Id
        public int id;

        public int code;

        @ManyToMany
        @JoinTable(
                name = "PLAYS",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @Filter(name = "own")
        public List<Song> songs;

        @ManyToMany
        @JoinTable(
                name = "SETLIST",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @OrderColumn(name = "place")
        @Filter(name = "own")
        public List<Song> setlist;

        @ManyToMany
        @JoinTable(
                name = "ENCORE",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @OrderColumn(name = "place")
        @ListIndexBase(1)
        @Filter(name = "own")
        public List<Song> encores;

        @ManyToMany
        @JoinTable(
                name = "WISH",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @OrderColumn(name = "place")
        @Filter(name = "own")
        public List<Song> wishes;

        @ManyToMany
        @JoinTable(
                name = "BY_BAND_CODE",
                joinColumns = @JoinColumn(name = "band", referencedColumnName = "code"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @Filter(name = "own")
        public List<Song> byBandCode;

        @ManyToMany
        @JoinTable(
                name = "BY_SONG_CODE",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song", referencedColumnName = "code"))
        @Filter(name = "own")
        public List<Song> bySongCode;

        @ManyToMany
        @JoinTable(
                name = "KNOWS",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @SoftDelete
        @Filter(name = "own")
        public List<Song> known;

        @ManyToMany
        @JoinTable(
                name = "OWNS",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @SQLJoinTableRestriction("deleted = false")
        @Filter(name = "own")
        public List<Song> owned;

        @ManyToMany
        @JoinTable(
                name = "LIKES",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "song"))
        @FilterJoinTable(name = "current", condition = "deleted = false", deduceAliasInjectionPoints = false)
        @Filter(name = "own")
        public List<Song> liked;

        @ManyToMany
        @JoinTable(
                name = "BOOKS",
                joinColumns = @JoinColumn(name = "band"),
                inverseJoinColumns = @JoinColumn(name = "hall"))
        @Filter(name = "own")
        public List<Hall> halls;

        @OneToMany
        @JoinColumn(name = "band")
        public List<Gig> gigs;
    }

    @Entity(name = "HALL")
    @Multitenant
    @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
    public static class Hall {
        @Id
        public String id;

        @TenantId
        @Column(insertable = false, updatable = false)
        String tenant;
    }

    @Entity(name = "SONG")
    @AdditionalCriteria("this.tenant = 'a'")
    @FilterDef(name = "own", autoEnabled = true, defaultCondition = "tenant = 'a'")
    @Filter(name = "own")
    public static class Song {
        @Id
        public int id;

        public int code;
        public boolean live;
        String tenant;

        @ManyToMany(mappedBy = "byBandCode")
        public List<Band> coded;
    }

    @Entity(name = "GIG")
    @SoftDelete
    public static class Gig {
        @Id
        public int id;
    }

    /** Song 1 is another tenant's, and so is one of the two with the id 3. */
    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            JoinTablesTest.class,
            """
            create table BAND (id int primary key, code int unique);
            insert into BAND values (1, 2), (2, 1), (3, 9);
            create table SONG (id int, code int, live boolean, tenant varchar(1), primary key (id, tenant));
            insert into SONG values (1, 5, true, 'b'), (2, 4, false, 'a'), (3, 3, true, 'a'), (3, 6, true, 'b'), (4, 2, true, 'a'), (5, 1, false, 'a');
            create table SETLIST (band int, song int, place int not null, primary key (band, place));
            insert into SETLIST values (1, 1, 0), (1, 4, 1), (1, 2, 2), (1, 4, 3), (1, 3, 4), (2, 5, 0), (2, 3, 1);
            create table ENCORE (band int, song int, place int not null, primary key (band, place));
            insert into ENCORE select band, song, place + 1 from SETLIST;
            create table WISH (band int, song int, place int);
            insert into WISH values (1, 2, 0), (1, 3, null), (2, 5, 0);
            create index WISH_TOP on WISH (band, place);
            create table PLAYS as select band, song from SETLIST;
            create index PLAYS_TOP on PLAYS (band, song desc);
            create table BY_BAND_CODE as select distinct band, song from SETLIST;
            create index BAND_CODE_TOP on BY_BAND_CODE (band, song);
            create index BAND_CODE_BACK on BY_BAND_CODE (song, band);
            create table BY_SONG_CODE as select distinct band, song from SETLIST;
            create index SONG_CODE_TOP on BY_SONG_CODE (band, song);
            create table KNOWS (band int, song int, deleted boolean);
            insert into KNOWS values (1, 2, true), (1, 3, true), (1, 3, false), (1, 4, false), (1, 5, false), (2, 2, true);
            create index KNOWS_TOP on KNOWS (band, song);
            create table OWNS as select * from KNOWS;
            create index OWNS_TOP on OWNS (band, song);
            create table LIKES as select * from KNOWS;
            create index LIKES_TOP on LIKES (band, song);
            create table HALL (id varchar(9) primary key, tenant varchar(1));
            insert into HALL values ('P', 'b'), ('Q', 'a'), ('R', 'b'), ('S', 'a'), ('T', 'a');
            create table BOOKS (band int, hall varchar(9), primary key (band, hall));
            insert into BOOKS values (1, 'T'), (1, 'S'), (1, 'R'), (1, 'Q'), (1, 'P'), (2, 'P');
            create table GIG (id int primary key, band int, deleted boolean);
            insert into GIG values (1, 1, true), (2, 1, false), (3, 1, false), (4, 1, false), (5, 2, true);
            create index GIG_TOP on GIG (band, id);
            """,
            Map.of("tenant", "a", "hibernate.tenant_identifier_resolver", new HiddenRowsOnPathsTest.TenantA()));

    /** Each band's list, as its ids. */
    private static String ids(String answer) {
        return answer.replaceAll("\\{id:\\d+,\\w+:(\\[.*?])}", "$1").replaceAll("\\{id:(\\w+)}", "$1");
    }

    private static Stream<DynamicTest> table(String lines, Stack... stacks) {
        return Stream.of(stacks)
                .flatMap(stack -> lines.lines()
                        .map(line -> line.split(" +→ ", 2))
                        .map(row -> DynamicTest.dynamicTest(
                                stack + " " + row[0],
                                () -> assertThat(ids(SCHEMAS.on(stack).rows(row[0])))
                                        .as(row[0])
                                        .isEqualTo(row[1]))));
    }

    @TestFactory
    Stream<DynamicTest> aPageHasEachRepeatAndNoHiddenRow() {
        return table("""
                Band?fields=songs(limit=2)                             → [[2,3],[3,5],[]]
                Band?fields=songs(skip=1,limit=3)                      → [[3,4,4],[5],[]]
                Band?fields=songs(last=3)                              → [[3,4,4],[3,5],[]]
                Band?fields=songs(sort=-id,skip=1,limit=2)             → [[4,3],[3],[]]
                Band?fields=songs(limit=2)&search.songs[live]=true     → [[3,4],[3],[]]
                Band?fields=songs(limit=1)&search[id]=1                → [[2]]
                Band?fields=halls(limit=2)                             → [[Q,S],[],[]]
                Band?fields=halls(skip=1,limit=1)&search[id]=1         → [[S]]
                Band?fields=songs(skip=9,limit=1)                      → [[],[],[]]
                Band?fields=setlist(limit=3)                           → [[4,2,4],[5,3],[]]
                Band?fields=setlist(last=1)                            → [[3],[3],[]]
                Band?fields=encores(limit=3)                           → [[4,2,4],[5,3],[]]
                Band?fields=wishes(limit=2)&search.wishes[live]=true   → [[3],[],[]]
                Band?fields=byBandCode(limit=2)                        → [[3,5],[2,3],[]]
                Band?fields=bySongCode(limit=2)                        → [[2,3],[3],[]]
                Song?fields=coded(limit=1)                             → [[2],[1],[2],[1]]
                """, Stack.HIBERNATE, Stack.ECLIPSELINK);
    }

    @TestFactory
    Stream<DynamicTest> aPageHasNothingThatHibernateTakesForDeleted() {
        return table("""
                Band?fields=known(limit=2) → [[3,4],[],[]]
                Band?fields=owned(limit=2) → [[3,4],[],[]]
                Band?fields=liked(limit=2) → [[3,4],[],[]]
                Band?fields=gigs(limit=2)  → [[2,3],[],[]]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void aRuleIsAppliedBeforeThePageIsCut(Stack stack) {
        Schema ruled = SCHEMAS.on(stack)
                .with(setup -> setup.with(RowRule.of(Song.class, caller -> Condition.equal("live", true))));
        assertThat(ids(ruled.rows("Band?fields=songs(limit=2)"))).isEqualTo("[[3,4],[3],[]]");
        assertThat(ids(ruled.rows("Band?fields=setlist(skip=1,limit=2)"))).isEqualTo("[[4,3],[],[]]");
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void eachPageOfOwnersHasItsListsFromOneMoreStatement(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        List<String> statements = schema.unit
                .traffic(() -> assertThat(ids(schema.walk("Band?fields=items(songs(limit=2))", 2)))
                        .isEqualTo("[[2,3],[3,5],[]]"))
                .statements();
        assertThat(statements).hasSize(4);
        assertThat(statements)
                .filteredOn(sql -> sql.contains("steps"))
                .hasSize(TestDatabase.KIND.equals("postgresql") ? 2 : 0);
    }
}
