package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.support.Explained;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Basic;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a request costs with and without indexes, as the rows that PostgreSQL reads, and which indexes explain asks for. */
@ParameterizedClass
@EnumSource(
        value = Stack.class,
        names = {"HIBERNATE", "ECLIPSELINK"})
class IndexesTest {
    private static final int SALES = 20_000;
    private static final String TABLES = """
        create table SHOP (id int primary key, name varchar(40) not null, city varchar(40), trading boolean);
        create table SALE (id int primary key, shop_id int, amount numeric(8, 2) not null, tip int, sold date);
        create table BRAND (id int primary key, label varchar(40));
        create table SHOP_BRAND (Shop_id int, brands_id int);
        create table SHOP_PHONES (Shop_id int, phones varchar(20));
        """;
    /** Shop 200 has no sale, and each of the others about 100. */
    private static final String ROWS = """
        insert into SHOP select n, 'Shop ' || n, 'City', true from generate_series(1, 200) n;
        insert into SALE select n, 1 + n % 199, n, nullif(n % 7, 0), date '2020-01-01' + n from generate_series(1, 20000) n;
        insert into BRAND select n, 'Brand ' || n from generate_series(1, 9) n;
        insert into SHOP_BRAND select s, b from generate_series(1, 3) s, generate_series(1, 9) b where b >= s;
        analyze;
        """;

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @Basic(optional = false)
        public String name;

        public String city;
        public boolean trading;

        @OneToMany(mappedBy = "shop")
        public List<Sale> sales;

        @OneToMany(mappedBy = "shop")
        public List<Purchase> orders;

        @ManyToMany
        public List<Brand> brands;

        @ElementCollection
        @CollectionTable(name = "SHOP_PHONES")
        public List<String> phones;
    }

    @Entity(name = "SALE")
    public static class Sale {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Shop shop;

        @Basic(optional = false)
        public BigDecimal amount;

        public Integer tip;
        public LocalDate sold;
    }

    @Entity(name = "PURCHASE")
    @Table(name = "\"Order\"")
    public static class Purchase {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "\"User\"")
        public Shop shop;
    }

    @Entity(name = "BRAND")
    public static class Brand {
        @Id
        public int id;

        public String label;
    }

    private static final boolean ON_POSTGRESQL = TestDatabase.KIND.equals("postgresql");

    private final Schema schema;
    private String answer = "";

    IndexesTest(Stack stack) {
        // Tables that are made afterwards get no index from test.indexed.
        schema = new Schema(stack, IndexesTest.class, "");
        schema.execute(TABLES);
    }

    @AfterEach
    void close() {
        schema.close();
    }

    private void fill() {
        assumeTrue(ON_POSTGRESQL, "Only PostgreSQL leaves foreign keys without an index, and counts what it reads.");
        schema.execute(ROWS);
    }

    private long salesRead(String query) {
        return read("sale", query);
    }

    /** How many rows of a table the database has looked at. */
    private long read(String table, String query) {
        long[] read = new long[1];
        schema.unit.write(em -> {
            // Makes EclipseLink keep to the transaction's connection.
            em.createNativeQuery("set local max_parallel_workers_per_gather = 0")
                    .executeUpdate();
            LongSupplier counter = () -> ((Number) em.createNativeQuery(
                                    "select seq_tup_read + coalesce(idx_tup_fetch, 0) from pg_stat_xact_user_tables where relname = '"
                                            + table + "'")
                            .getSingleResult())
                    .longValue();
            long before = counter.getAsLong();
            answer = JpaQuery.of(em, Shop.class)
                    .list(schema.parse(query))
                    .toJson()
                    .replace("\"", "");
            read[0] = counter.getAsLong() - before;
        });
        return read[0];
    }

    private List<String> lacked(String request) {
        String[] parts = request.split("\\?", 2);
        return Explained.lackedIndexes(schema.unit, schema.type(parts[0]), schema.parse(""), parts[1]);
    }

    @Test
    void theTopOfEachListIsReadFromItsIndex() {
        fill();
        schema.execute(
                "create index on SALE (shop_id, amount desc, id);\ncreate index on SALE (shop_id, tip desc nulls last, id)");

        assertThat(salesRead("fields=sales&sort.sales=-amount&limit.sales=2&limit=50"))
                .isLessThan(50 * 6);
        assertThat(answer).startsWith("[{id:1,sales:[{id:19900},{id:19701}]},{id:2,sales:[{id:19901},{id:19702}]},");
        assertThat(salesRead(
                        "fields=sales&sort.sales=-tip&search.sales[amount]=>200&skip.sales=1&limit.sales=1&limit=50"))
                .isLessThan(50 * 8);
        assertThat(answer).startsWith("[{id:1,sales:[{id:1791}]},");
    }

    @Test
    void noIndexMakesTheDatabaseWalkATableForEachOwner() {
        assumeTrue(ON_POSTGRESQL);
        schema.execute("""
                insert into SHOP select n, 'Shop', 'City', true from generate_series(1, 21) n;
                insert into SALE select n, 1 + (n - 1) / 1000, n from generate_series(1, 20000) n;
                insert into BRAND select n, 'Brand' from generate_series(1, 20000) n;
                insert into SHOP_BRAND select 1 + (n - 1) / 1000, n from generate_series(1, 20000) n;
                create index on SALE (shop_id);
                create unique index on SHOP_BRAND (Shop_id, brands_id);
                analyze;
                """);
        assertThat(salesRead("fields=sales(limit=2)")).isLessThanOrEqualTo(SALES + 100);
        assertThat(answer).startsWith("[{id:1,sales:[{id:1},{id:2}]},{id:2,sales:[{id:1001},{id:1002}]},");
        assertThat(read("brand", "fields=brands(label,limit=1)")).isLessThanOrEqualTo(SALES + 100);
        assertThat(answer).contains("{id:2,brands:[{id:1001,label:Brand}]}");
        lacked("Shop?fields=sales(limit=2)").forEach(schema::execute);
        assertThat(lacked("Shop?fields=sales(limit=2)")).isEmpty();
        assertThat(salesRead("fields=sales(amount,limit=2)")).isLessThan(100);
        assertThat(salesRead("fields=sales(last=2)")).isLessThan(100);
        assertThat(answer).startsWith("[{id:1,sales:[{id:999},{id:1000}]},");
    }

    @Test
    void quotedNamesKeepTheirQuotes() {
        assumeTrue(ON_POSTGRESQL);
        schema.execute(
                "create table \"Order\" (id int primary key, \"User\" int);\ninsert into SHOP values (1, 'a', 'b', true)");
        List<String> creations = lacked("Shop?search[orders.count]=>1");
        assertThat(creations).singleElement().asString().endsWith(" on \"Order\" (\"User\")");
        creations.forEach(schema::execute);
        assertThat(lacked("Shop?search[orders.count]=>1")).isEmpty();
    }

    @Test
    void anElementThatTwoOwnersShareIsOnlyOnThePageThatHasIt() {
        fill();
        schema.execute("create index on SHOP_BRAND (Shop_id)");

        assertThat(schema.rows("Shop?fields=brands&limit=4&skip.brands=1&limit.brands=2"))
                .isEqualTo(
                        "[{id:1,brands:[{id:2},{id:3}]},{id:2,brands:[{id:3},{id:4}]},{id:3,brands:[{id:4},{id:5}]},{id:4,brands:[]}]");
    }

    @Test
    void withoutAnIndexATableIsScannedOnceAndNotForEachOwner() {
        fill();

        """
        fields=sales&sort.sales=-amount&limit.sales=1&limit=200 → [{id:1,sales:[{id:19900}]},
        search[sales.count]=>100&skip=98                        → [{id:100},{id:101}]
        search[sales.count]=<100                                → [{id:200}]
        search[sales.count]=0|7|5000                            → [{id:200}]
        search[sales.sum.amount]=!>0                            → [{id:200}]
        search[sales.max.sold]=>2074-10-03                      → [{id:101}]
        search[sales.avg.amount]=<9952                          → [{id:2},{id:102}]
        sort=sales.count&limit=2                                → [{id:200},{id:1}]
        sort=-sales.sum.amount&limit=1                          → [{id:101}]
        sort=-sales.max.sold&limit=2                            → [{id:101},{id:100}]
        sort=sales.min.amount&limit=2                           → [{id:2},{id:3}]
        """.lines().map(line -> line.split(" +→ ", 2)).forEach(row -> {
            assertThat(salesRead(row[0])).as(row[0]).isLessThanOrEqualTo(SALES + 100);
            assertThat(answer).as(row[0]).startsWith(row[1]);
        });
    }

    @Test
    void thePlanFollowsAnIndexThatIsMadeLater() {
        fill();
        String query = "search[id]=7&search[sales.count]=>1";
        assertThat(salesRead(query)).isGreaterThanOrEqualTo(SALES);

        lacked("Shop?" + query).forEach(schema::execute);
        assertThat(lacked("Shop?" + query)).isEmpty();

        assertThat(salesRead(query)).isLessThan(200);
        assertThat(answer).isEqualTo("[{id:7}]");
    }

    @Test
    void explainNamesEachIndexThatARequestLacksUntilItIsMade() {
        schema.execute("insert into SHOP values (1, 'a', 'b', true), (2, 'c', 'd', true)");
        String anywhere = """
            Shop?fields=name&search[trading]=true&search[name]=!a      →
            Shop?fields=sales(count)                                   → sale (shop_id)
            Shop?fields=phones&search[brands.label]=!x                 → shop_brand (shop_id); shop_phones (shop_id)
            Shop?search[city]=b                                        → shop (city)
            Sale?search[shop.name]=>a&sort=-amount                     → sale (amount desc, id); shop (name)
            """;
        String onPostgreSql = """
            Shop?sort=city.lower                                       → shop (lower(city), id)
            Shop?fields=sales&sort.sales=-tip&limit.sales=3            → sale (shop_id, tip desc nulls last, id)
            Shop?search[city]=^b                                       → shop (lower(city) text_pattern_ops)
            Shop?search[city]=*b                                       → create extension if not exists pg_trgm; shop using gin (lower(city) gin_trgm_ops)
            Shop?search[name]=~b                                       → shop using gin (to_tsvector('simple', name))
            """;
        (anywhere + (ON_POSTGRESQL ? onPostgreSql : ""))
                .lines()
                .map(line -> line.split(" +→ ?", 2))
                .forEach(row -> {
                    List<String> creations = lacked(row[0]);
                    assertThat(String.join("; ", creations)
                                    .toLowerCase(Locale.ROOT)
                                    .replaceAll("create index \\w+ on ", ""))
                            .as(row[0])
                            .isEqualTo(row[1]);
                    creations.forEach(schema::execute);
                    assertThat(lacked(row[0])).as(row[0]).isEmpty();
                });
    }
}
