package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.jpa.support.Explained;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** An index that has the right columns, but that PostgreSQL cannot or would not use, does not cost a scan for each owner. */
@ParameterizedClass
@EnumSource(
        value = Stack.class,
        names = {"HIBERNATE", "ECLIPSELINK"})
class MisleadingIndexesTest {
    @Entity(name = "CLERK")
    public static class Clerk {
        @Id
        public int id;

        @OneToMany(mappedBy = "clerk")
        public List<Sale> sales;

        @OneToMany
        @JoinColumn(name = "checker_id")
        @OrderColumn(name = "place")
        public List<Sale> checked;
    }

    @Entity(name = "SALE")
    public static class Sale {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Clerk clerk;

        public Integer tip;
        public String note;
    }

    private static final int SALES = 4_000;
    private static final int CLERKS = 100;
    private static final String TABLES = """
        create table CLERK (id int primary key);
        insert into CLERK select generate_series(1, 100);
        create table SALE (id int primary key, clerk_id int, checker_id int, place int, tip int, note text);
        """;

    private final Schema schema;

    @BeforeAll
    static void onPostgreSql() {
        assumeTrue(TestDatabase.KIND.equals("postgresql"), "Only its plans depend on the indexes.");
    }

    MisleadingIndexesTest(Stack stack) {
        // Tables that are made afterwards get no index from test.indexed.
        schema = new Schema(stack, MisleadingIndexesTest.class, "");
        schema.execute(TABLES);
    }

    @AfterEach
    void close() {
        schema.close();
    }

    /** The first few clerks share all the sales. */
    private void fill(String table, int clerks) {
        schema.execute(
                "insert into %s select n, 1 + n %% %d, 1 + n %% %<d, n / %<d, n, 'N' || n from generate_series(0, %d) n;\nanalyze"
                        .formatted(table, clerks, SALES - 1));
    }

    private void assertReadsFewTimes(String request, String start) {
        RowsRead read = RowsRead.by(schema, request);
        assertThat(read.answer()).as(request).startsWith(start);
        assertThat(read.count()).as(request).isLessThan(4 * SALES);
    }

    private List<String> lacked(String query) {
        return Explained.lackedIndexes(schema.unit, Clerk.class, schema.parse(""), query);
    }

    private void assertLacksUntilMade(String query, String expected) {
        List<String> creations = lacked(query);
        assertThat(String.join("; ", creations).toLowerCase(Locale.ROOT).replaceAll("create index \\w+ on ", ""))
                .isEqualTo(expected);
        creations.forEach(schema::execute);
        assertThat(lacked(query)).isEmpty();
    }

    private void assertLinkCountsAsUnindexed(String lacked) {
        assertReadsFewTimes("Clerk?fields=sales(limit=1)", "[{id:1,sales:[{id:0}]},{id:2,sales:[{id:1}]},");
        assertReadsFewTimes("Clerk?search[sales.count]=>40", "[]");
        assertLacksUntilMade("fields=sales(limit=1)", lacked);
        assertThat(RowsRead.by(schema, "Clerk?fields=sales(limit=1)").count()).isLessThan(10 * CLERKS);
    }

    @Test
    void aTableThatInheritsNeedsIndexesOfItsOwn() {
        schema.execute("""
                create table OLD_SALE () inherits (SALE);
                create table "Oldest sale" () inherits (OLD_SALE);
                create index on SALE (clerk_id, id);
                """);
        fill("\"Oldest sale\"", CLERKS);
        assertLinkCountsAsUnindexed("\"oldest sale\" (clerk_id, id); old_sale (clerk_id, id)");
    }

    /** So is one whose concurrent build has failed, or is under way. */
    @Test
    void anIndexThatAPartitionLacksIsNotValid() {
        schema.execute("""
                alter table SALE rename to ALL_SALES;
                create table SALE (like ALL_SALES) partition by range (id);
                alter table SALE attach partition ALL_SALES default;
                create index UNFINISHED on only SALE (clerk_id, id);
                """);
        fill("SALE", CLERKS);
        assertLinkCountsAsUnindexed("sale (clerk_id, id)");
    }

    @Test
    void aBlockRangeIndexLeadsToNoOwnersRows() {
        schema.execute("create index on SALE using brin (clerk_id, id)");
        fill("SALE", CLERKS);
        assertThat(lacked("search[sales.count]=>40")).hasSize(1);
        assertLinkCountsAsUnindexed("sale (clerk_id, id)");
    }

    @Test
    void anIndexMayHaveAColumnAndLackItsOrder() {
        schema.execute("""
                create index on SALE (clerk_id, tip);
                create index on SALE (clerk_id, note text_pattern_ops);
                create index on SALE (clerk_id, note collate "POSIX");
                create index on SALE (checker_id) include (place);
                """);
        fill("SALE", 2);
        assertReadsFewTimes("Clerk?fields=sales(sort=-tip,limit=1)", "[{id:1,sales:[{id:3998}]},");
        assertReadsFewTimes("Clerk?fields=sales(sort=note,limit=1)", "[{id:1,sales:[{id:0}]},");
        assertReadsFewTimes("Clerk?fields=checked(last=1)", "[{id:1,checked:[{id:3998}]},");
        assertLacksUntilMade("fields=sales(sort=-tip,limit=1)", "sale (clerk_id, tip desc nulls last, id)");
        assertLacksUntilMade("fields=sales(sort=note,limit=1)", "sale (clerk_id, note, id)");
        assertLacksUntilMade("fields=checked(last=1)", "sale (checker_id, place, id)");
    }

    @Test
    void aSearchInTheListsOfFewOwnersScansNoTableForTheOthers() {
        schema.execute("create index on SALE (clerk_id, id);\ncreate index on SALE (checker_id, place, id)");
        fill("SALE", 2);
        assertReadsFewTimes("Clerk?fields=sales&search.sales[tip]=7", "[{id:1,sales:[]},{id:2,sales:[{id:7}]},");
        assertReadsFewTimes(
                "Clerk?fields=checked&search.checked[tip]=7", "[{id:1,checked:[]},{id:2,checked:[{id:7}]},");
        RowsRead last = RowsRead.by(schema, "Clerk?fields=sales(last=1)&search.sales[tip]=>7");
        assertThat(last.answer()).startsWith("[{id:1,sales:[{id:3998}]},");
        assertThat(last.count()).isLessThan(10 * CLERKS);
    }

    @Test
    void theTotalsOfFewOwnersAreComputedOnce() {
        schema.execute("create index on SALE (clerk_id)");
        fill("SALE", 2);
        assertReadsFewTimes("Clerk?sort=-sales.sum.tip&limit=3", "[{id:2},{id:1},{id:3}]");
        assertReadsFewTimes("Sale?sort=-clerk.sales.sum.tip&limit=2", "[{id:1},{id:3}]");
    }
}
