package io.queryspec.jpa.schemas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.RowRule;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.annotation.From;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.ViewOf;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaQuery;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Views that differ from their entities. */
class ViewsTest {
    @Embeddable
    public static class Place {
        public String city;

        @VisibleTo("admin")
        public String street;
    }

    @Embeddable
    public static class Tag {
        public String word;
    }

    public enum Tier {
        GOLD,
        BASE
    }

    @Entity(name = "BUYER")
    public static class Buyer {
        @Id
        public int id;

        public String name;
        public boolean hidden;

        @VisibleTo("admin")
        public Integer rating;

        @SelectOnly
        public String mail;

        @Embedded
        public Place home;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "sponsor")
        public Buyer sponsor;

        @OneToMany(mappedBy = "buyer")
        @OrderBy("total desc")
        public List<Sale> sales;

        @Translated
        @ElementCollection
        @CollectionTable(name = "BUYER_TITLE", joinColumns = @JoinColumn(name = "buyer"))
        @MapKeyColumn(name = "lang")
        @Column(name = "title")
        public Map<String, String> title;

        @ElementCollection
        @CollectionTable(name = "BUYER_LINK", joinColumns = @JoinColumn(name = "buyer"))
        @MapKeyColumn(name = "site")
        @Column(name = "link")
        public Map<String, String> links;

        @ElementCollection
        @CollectionTable(name = "BUYER_PHONE", joinColumns = @JoinColumn(name = "buyer"))
        @MapKeyColumn(name = "kind")
        @Column(name = "phone")
        public Map<String, String> phones;

        @ElementCollection
        @CollectionTable(name = "BUYER_TAG", joinColumns = @JoinColumn(name = "buyer"))
        public List<Tag> tags;

        @OneToMany(mappedBy = "sponsor")
        @OrderBy("home.city")
        public List<Buyer> wards;

        @OneToMany(mappedBy = "buyer")
        @MapKey(name = "code")
        public Map<String, Sale> byCode;

        @Enumerated(EnumType.STRING)
        public Tier tier;
    }

    @Entity(name = "SALE")
    @Inheritance
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("sale")
    public static class Sale {
        @Id
        public int id;

        @JsonbTransient
        public String code;

        public Integer total;
        public LocalDate sold;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "buyer")
        public Buyer buyer;
    }

    @Entity(name = "GIFT")
    @DiscriminatorValue("gift")
    public static class Gift extends Sale {
        public String note;
    }

    @ViewOf(Sale.class)
    public record Row(
            int id,
            @JsonbProperty("amount") long total,
            @JsonbDateFormat("dd.MM.yyyy") LocalDate sold,
            @From("buyer.name") String buyer,
            @From("buyer.rating") Integer rating,
            @From("buyer.mail") String mail,
            @From("buyer.home.street") String street,
            @From("buyer.sales.count") int siblings) {
        public String getLabel() {
            return buyer.toUpperCase(Locale.ROOT) + " " + total;
        }

        public boolean isTrusted() {
            return rating != null && rating > 3;
        }
    }

    @ViewOf(Sale.class)
    public record Coded(@From("code") String id, Integer total) {}

    @ViewOf(Sale.class)
    public record Amount(
            Integer total, @From("buyer.rating") Integer rating) {}

    @ViewOf(Gift.class)
    public record Present(int id, String note, Optional<Integer> total) {}

    @ViewOf(Place.class)
    public record Town(@From("city") String name, String street) {}

    @ViewOf(Buyer.class)
    @DefaultSort("-name")
    public static final class Card {
        private final long id;
        private final String name;
        private final String title;
        private final Town home;
        private final Set<Amount> sales;

        @From("sales.avg.total")
        private final Double usual;

        @JsonbTransient
        private UUID request;

        Card(long id, String name, String title, Town home, Set<Amount> sales, Double usual) {
            this.id = id;
            this.name = Objects.requireNonNull(name);
            this.title = title;
            this.home = home;
            this.sales = sales;
            this.usual = usual;
        }

        public long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public String getTitle() {
            return title;
        }

        public Town getHome() {
            return home;
        }

        public Set<Amount> getSales() {
            return sales;
        }

        public Double getUsual() {
            return usual;
        }

        public UUID getRequest() {
            return request;
        }

        public String getAddress() {
            return title + " " + name + " of " + home.name() + "/" + home.street();
        }

        public List<String> getRatings() {
            return sales.stream()
                    .map(sale -> sale.total() + "@" + sale.rating())
                    .toList();
        }
    }

    public static class Stars implements JsonbAdapter<String, String> {
        @Override
        public String adaptToJson(String text) {
            return text.charAt(0) + "**";
        }

        @Override
        public String adaptFromJson(String text) {
            return text;
        }
    }

    @ViewOf(Buyer.class)
    public record Masked(
            int id,
            String name,
            @JsonbTypeAdapter(Stars.class) String mail,
            @From("home.city") String city,
            List<Coded> sales) {
        public Masked {
            name = name.substring(0, 2) + ".";
            Objects.requireNonNull(city, "city");
            sales = sales == null ? List.of() : List.copyOf(sales);
        }
    }

    @ViewOf(Buyer.class)
    public record Shared(int id, String name, Integer rating) {
        public String getText() {
            return String.valueOf(this);
        }
    }

    @ViewOf(Buyer.class)
    public record Tree(
            int id,
            Tree sponsor,
            @From("sponsor.name") String sponsorName,
            @From("sponsor.sponsor") Tree elder,
            List<Secretive> sales) {}

    @ViewOf(Sale.class)
    public record Secretive(int id, @VisibleTo("admin") Integer total) {}

    @ViewOf(Sale.class)
    public record Own(
            int id,
            @VisibleTo("admin") Integer total,
            @VisibleTo("admin") String code,
            @From("buyer.mail") String mail) {
        public String getLabel() {
            return "t=" + total;
        }
    }

    @ViewOf(Place.class)
    public record Discreet(@VisibleTo("admin") String city) {}

    @ViewOf(Buyer.class)
    public record Ward(int id, Discreet home) {}

    public enum Rank {
        BASE,
        GOLD,
        PLATINUM
    }

    @ViewOf(Buyer.class)
    public record Wide(
            int id,
            Rank tier,
            List<Own> sales,
            List<Ward> wards,
            Map<String, Own> byCode,
            List<Tag> tags,
            @From("sponsor.sales") List<Own> sponsored) {
        public String getTotals() {
            return sales.stream().map(Own::total).toList() + " " + sponsored.size();
        }

        public List<Own> getFirst() {
            return sales.stream().limit(1).toList();
        }

        public List<String> getWords() {
            return tags.stream().map(tag -> tag.word).toList();
        }
    }

    @ViewOf(Buyer.class)
    public record Checked(
            int id, String name, @From("sponsor.name") String sponsor, Integer rating, List<Checked> wards) {
        public Checked {
            name = name.toUpperCase(Locale.ROOT);
            sponsor = sponsor.trim();
            Objects.requireNonNull(rating);
            if (rating > 4) {
                throw new IllegalArgumentException("too good");
            }
            wards = List.copyOf(wards);
        }
    }

    @ViewOf(Buyer.class)
    public record Decided(int id, String name, Integer rating) {
        public Decided {
            if (rating < 3) {
                Objects.requireNonNull(name);
                name = "?";
            }
        }
    }

    @ViewOf(Sale.class)
    public record Named(@From("buyer.name") String id) {}

    @ViewOf(Buyer.class)
    public record Ruled(int id, String name) {}

    @ViewOf(Sale.class)
    public record Outer(int id, Ruled buyer) {
        public String getText() {
            return buyer == null ? "nobody" : buyer.name();
        }
    }

    @ViewOf(Buyer.class)
    public record Totals(
            int id,
            Optional<String> title,
            @From("sales.count") int sales,
            @From("sponsor.sales.sum.total") long sponsored,
            @From("sales.max.sold") LocalDate latest,
            List<Totals> wards) {
        public String getGreeting() {
            return "Hello " + title.orElse("you");
        }
    }

    @ViewOf(Sale.class)
    public record Behind(
            int id, Totals buyer, @From("buyer.title") String title) {}

    public record Foreign(int id, String who, List<Secretive> sales) {}

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(ViewsTest.class, """
            create table BUYER (id int primary key, name varchar(20), hidden boolean, rating int, mail varchar(20), city varchar(20), street varchar(20), sponsor int, tier varchar(9) default 'BASE');
            create table BUYER_TAG (buyer int, word varchar(9));
            create table SALE (id int primary key, kind varchar(9), code varchar(9), total int, sold date, buyer int, note varchar(20));
            create table BUYER_TITLE (buyer int, lang varchar(5), title varchar(20));
            create table BUYER_LINK (buyer int, site varchar(5), link varchar(20));
            create table BUYER_PHONE (buyer int, kind varchar(5), phone varchar(20));
            insert into BUYER (id, name, hidden, rating, mail, city, street, sponsor) values (1, 'Ann', false, 5, 'ann@x', 'Oslo', 'Storgata', null), (2, 'Bob', true, 1, 'bob@x', 'Rome', 'Corso', 1), (3, 'Cyd', false, 2, 'cyd@x', 'Bern', null, 2), (4, 'Dan', false, 4, 'dan@x', 'Graz', null, 1);
            insert into SALE values (1, 'sale', 'd', 10, '2024-01-02', 1, null), (2, 'gift', 'c', 30, '2024-02-03', 1, 'for you'), (3, 'sale', 'b', 20, null, 2, null), (4, 'sale', 'a', null, null, null, null);
            insert into BUYER_TITLE values (1, 'en', 'Dr'), (1, 'de', 'Frau');
            update BUYER set tier = 'GOLD' where id = 3;
            insert into BUYER_TAG values (1, 'early');
            insert into BUYER_LINK values (1, 'web', 'ann.example');
            insert into BUYER_PHONE values (1, 'home', '555');
            """);

    private static Schema ruled(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        return schema.with(setup -> setup.with(RowRule.of(
                schema.type("Buyer"),
                caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("hidden", false))));
    }

    private static Stream<DynamicTest> table(String lines) {
        return Stream.of(Stack.values()).flatMap(stack -> {
            Schema schema = ruled(stack);
            return lines.lines()
                    .map(line -> line.split(" +→ ", 2))
                    .map(row -> DynamicTest.dynamicTest(
                            stack + " " + row[0],
                            () -> assertThat(schema.rows(row[0])).as(row[0]).startsWith(row[1])));
        });
    }

    @TestFactory
    Stream<DynamicTest> theLanguageWorksInTheViewsNames() {
        return table("""
                Row?fields=amount,sold&search[amount]=>15&sort=-amount → [{id:2,amount:30,sold:03.02.2024},{id:3,amount:20,sold:null}]
                Row?fields=max(sold,siblings),sum(amount) → {max:{sold:03.02.2024,siblings:2},sum:{amount:60}}
                Row?fields=by(sold.month(count)) → {by:{sold:{month:[{key:2024-01,count:1},{key:2024-02,count:1},{key:null,count:2}]}}}
                Row?fields=type&search[type]=row&sort=type&limit=2 → [{id:1,type:row},{id:2,type:row}]
                Row?search[type]=gift → []
                Row?fields=by(type(count)) → {by:{type:[{key:row,count:4}]}}
                Present?fields=* → [{id:2,type:present,note:for you,total:30}]
                Amount?sort=-total&limit=2 → [{total:30},{total:20}]
                Card?fields=name → [{id:4,name:Dan},{id:3,name:Cyd},{id:1,name:Ann}]
                Card?fields=title,home,usual,sales&search[title]=Frau&lang=de → [{id:1,home:{name:Oslo},sales:[{total:30},{total:10}],title:Frau,usual:20.0}]
                Wide?fields=tier&search[tier]=gold → [{id:3,tier:GOLD}]
                Wide?fields=by(tier(count)) → {by:{tier:[{key:BASE,count:2},{key:GOLD,count:1}]}}
                Wide?fields=sponsored(items,count)&limit=2 → [{id:1,sponsored:{items:[],count:0}},{id:3,sponsored:{items:[],count:0}}]
                Card?search[home.name]=Bern → [{id:3}]
                Card?search[usual]=20&search[sales._every.total]=>5 → [{id:1}]
                admin Tree?fields=sponsorName,sponsor(^)&search[id]=3&depth=* → [{id:3,sponsor:{id:2,sponsor:{id:1,sponsor:null,sponsorName:null},sponsorName:Ann},sponsorName:Bob}]
                admin Tree?fields=elder(^)&search[elder]=1&depth=* → [{id:3,elder:{id:1,elder:null}}]
                Tree?fields=by(sponsor(key(sponsorName),count)) → {by:{sponsor:[{key:{id:1,sponsorName:null},count:1},{key:null,count:2}]}}
                """);
    }

    @TestFactory
    Stream<DynamicTest> aTranslationIsOneTextWhereverItStands() {
        return table("""
                Behind?fields=title&limit=3&lang=de → [{id:1,title:Frau},{id:2,title:Frau},{id:3,title:null}]
                Totals?fields=title,greeting&limit=2 → [{id:1,greeting:Hello Dr,title:Dr},{id:3,greeting:Hello you,title:null}]
                """);
    }

    @TestFactory
    Stream<DynamicTest> aTotalIsAValueLikeAnyOtherOfItsView() {
        return table("""
                Behind?search[buyer.sales]=0 → []
                Behind?search[buyer.sales]=null → [{id:3},{id:4}]
                Behind?search[buyer.sponsored]=0 → [{id:1},{id:2}]
                Behind?search[buyer.sponsored]=!0 → [{id:3},{id:4}]
                Behind?sort=buyer.sales,-id → [{id:2},{id:1},{id:4},{id:3}]
                Behind?fields=min(buyer.sales),avg(buyer.sales) → {min:{buyer:{sales:2}},avg:{buyer:{sales:2}}}
                Behind?fields=by(buyer.sponsored) → {by:{buyer:{sponsored:[{key:0,count:2},{key:null,count:2}]}}}
                Behind?fields=by(buyer(count))&search.by.buyer[key.sponsored]=0 → {by:{buyer:[{key:{id:1},count:2}]}}
                Totals?fields=by(wards.sales) → {by:{wards:{sales:[{key:0,count:1},{key:null,count:2}]}}}
                Totals?search[sponsored]=null → []
                Totals?search[sponsored]=!null → [{id:1},{id:3},{id:4}]
                Totals?fields=by(latest.month) → {by:{latest:{month:[{key:2024-02,count:1},{key:null,count:2}]}}}
                Totals?fields=by(latest.year)&search.by.latest.year[key]=2024 → {by:{latest:{year:[{key:2024,count:1}]}}}
                """);
    }

    @ParameterizedTest
    @EnumSource
    void aCursorWalksOverTheTotalOfAnAbsentView(Stack stack) {
        assertThat(ruled(stack).walk("Behind?sort=buyer.sponsored", 1)).isEqualTo("[{id:1},{id:2},{id:3},{id:4}]");
    }

    @TestFactory
    Stream<DynamicTest> nothingElseOfTheEntityIsReached() {
        return table("""
                Row?fields=code,total,note&limit=1 → [{id:1,code:null,total:null,note:null}]
                Row?search[code]=a → unknown-property: row has no property 'code'.
                Row?search[buyer.name]=Ann → unknown-property: There is no property 'name' inside this value.
                Row?fields=gift:note → unknown-property: row has no subtype 'gift'.
                Card?sort=home.city → unknown-property: town has no property 'city'.
                Card?search[request]=null → unknown-property
                """);
    }

    @TestFactory
    Stream<DynamicTest> rulesAndRolesHoldAlongEveryPath() {
        return table("""
                Row?fields=buyer,siblings,rating,street&skip=1 → [{id:2,buyer:Ann,siblings:2,rating:null,street:null},{id:3,buyer:null,siblings:0,rating:null,street:null},{id:4,buyer:null,siblings:0,rating:null,street:null}]
                admin Row?fields=buyer,siblings,rating,street&search[id]=3 → [{id:3,buyer:Bob,rating:1,siblings:1,street:Corso}]
                Row?search[buyer]=Bob → []
                Row?search[buyer]=null&search[siblings]=0 → [{id:3},{id:4}]
                Row?sort=-buyer,-id → [{id:2},{id:1},{id:4},{id:3}]
                Row?fields=by(buyer(count)) → {by:{buyer:[{key:Ann,count:2},{key:null,count:2}]}}
                Row?search[rating]=5 → unknown-property
                Row?sort=street → unknown-property
                Row?fields=mail&limit=1 → [{id:1,mail:ann@x}]
                Row?search[mail]=^a → unsupported: 'mail' can be selected, but not searched
                Tree?fields=elder,sponsor,sponsorName&search[id]=3 → [{id:3,elder:null,sponsor:null,sponsorName:null}]
                Tree?search[elder]=1 → []
                Tree?fields=sales&limit=1 → [{id:1,sales:[{id:1},{id:2}]}]
                admin Wide?fields=wards&limit=1 → [{id:1,wards:[{id:4},{id:2}]}]
                Wide?fields=byCode&limit=1 → [{id:1,byCode:null}]
                admin Wide?fields=byCode(d)&limit=1 → [{id:1,byCode:{d:{id:1}}}]
                admin Tree?fields=sales&limit=1 → [{id:1,sales:[{id:2},{id:1}]}]
                """);
    }

    @TestFactory
    Stream<DynamicTest> theViewsOwnCodeRuns() {
        return table("""
                Row?fields=label,trusted&limit=3 → [{id:1,label:ANN 10,trusted:null},{id:2,label:ANN 30,trusted:null},{id:3,label:null,trusted:null}]
                admin Row?fields=label,trusted&skip=1&limit=2 → [{id:2,label:ANN 30,trusted:true},{id:3,label:BOB 20,trusted:false}]
                Row?sort=label → unsupported: 'label' is computed by its view
                Card?fields=address,ratings&search[id]=1 → [{id:1,address:Dr Ann of Oslo/null,ratings:[30@null,10@null]}]
                admin Card?fields=address,ratings,sales(total,limit=1)&search[id]=1&lang=de → [{id:1,address:Frau Ann of Oslo/Storgata,ratings:[30@5,10@5],sales:[{total:30}]}]
                Masked?fields=name,mail,city,sales&search[city]=Oslo&search[sales.total]=10 → [{id:1,city:Oslo,mail:a**,name:An.,sales:[{id:c},{id:d}]}]
                Masked?search[name]=Ann → unsupported
                Masked?sort=mail → unsupported
                Own?fields=label&limit=1 → [{id:1,label:null}]
                Wide?fields=totals,words&limit=1 → [{id:1,totals:[null, null] 0,words:[early]}]
                admin Wide?fields=totals&limit=1 → [{id:1,totals:[30, 10] 0}]
                Wide?fields=first(*)&limit=1 → [{id:1,first:[{id:1,type:own,mail:ann@x}]}]
                Wide?fields=first&search.first[mail]=^a → unsupported
                Checked?fields=name&limit=2 → [{id:1,name:ANN},{id:3,name:CYD}]
                Decided?fields=name&limit=1 → [{id:1,name:null}]
                admin Decided?fields=name&limit=2 → [{id:1,name:Ann},{id:2,name:?}]
                Shared?fields=text&limit=1 → [{id:1,text:null}]
                admin Shared?fields=text&limit=1 → [{id:1,text:Shared[id=1, name=Ann, rating=5]}]
                """);
    }

    @ParameterizedTest
    @EnumSource
    void aCursorHoldsTheViewsIdAndNotTheEntitys(Stack stack) {
        Schema schema = ruled(stack);
        assertThat(schema.walk("Coded?", 1)).isEqualTo("[{id:a},{id:b},{id:c},{id:d}]");
        assertThat(schema.walk("Row?sort=-buyer,-siblings", 1)).isEqualTo("[{id:1},{id:2},{id:3},{id:4}]");
        String cursor = schema.rows("Coded?fields=next&limit=1").replaceAll("\\{next:|}", "");
        assertThat(new String(Base64.getUrlDecoder().decode(cursor), ISO_8859_1).substring(5))
                .isEqualTo("2:sa");
        assertThat(schema.rows("Named?fields=items,next&limit=3")).startsWith("unsupported");
        assertThat(schema.rows("Amount?fields=items,next"))
                .startsWith("unsupported: 'next' and 'after' need objects with a visible id");
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void theServersOwnConditionsAndOrderKeepTheEntitysNames(Stack stack) {
        Schema schema = ruled(stack);
        BiFunction<String, String, String> answer = (sort, query) -> schema.unit.read(em -> JpaQuery.of(em, Sale.class)
                .where(Condition.in("code", List.of("b", "c", "d")))
                .defaultSort(sort)
                .as(Row.class)
                .list(schema.parse(query))
                .toJson()
                .replace("\"", ""));
        assertThat(answer.apply("code", "")).isEqualTo("[{id:3},{id:2},{id:1}]");
        assertThat(answer.apply("-total", "fields=items,next")).isEqualTo("{items:[{id:2},{id:3},{id:1}],next:null}");
        assertThatThrownBy(() -> answer.apply("code", "fields=items,next")).hasMessageContaining("need a sort here");
    }

    @Test
    void aSetupDeclaresAViewAndARuleMayStandOnIt() {
        Schema schema = ruled(Stack.HIBERNATE)
                .with(setup -> setup.view(Foreign.class, Buyer.class, Map.of("who", "name"))
                        .with(RowRule.of(Secretive.class, caller -> Condition.equal("total", 10))));
        Function<Integer, String> find = id -> schema.unit.read(em -> JpaQuery.of(em, Buyer.class)
                .as(Foreign.class)
                .find(id, schema.parse("fields=who,sales"))
                .toJson());
        assertThat(find.apply(1)).isEqualTo("{\"id\":1,\"sales\":[{\"id\":1}],\"who\":\"Ann\"}");
        assertThatThrownBy(() -> find.apply(2))
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.NOT_FOUND));
        assertThatThrownBy(() -> schema.unit.read(
                        em -> JpaQuery.of(em, Sale.class).as(Foreign.class).list(schema.parse(""))))
                .hasMessageContaining("Foreign is no view of");
    }

    @Test
    void aGetterGetsNoViewThatItsOwnRuleDenies() {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Ruled.class, caller -> Condition.equal("name", "Bob"))));
        assertThat(schema.rows("Outer?fields=text,buyer&skip=1&limit=2"))
                .isEqualTo("[{id:2,buyer:null,text:nobody},{id:3,buyer:{id:2},text:Bob}]");
    }

    @ParameterizedTest
    @EnumSource
    void aMappingsOrderDoesNotGiveAwayWhatANestedViewHides(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Wide?fields=wards&limit=1")).isEqualTo("[{id:1,wards:[{id:2},{id:4}]}]");
    }

    @Test
    void viewsFromMemoryHaveTheirOwnValues() {
        List<Row> rows = List.of(new Row(7, 1, null, "Eve", 4, "e", "Ring", 0));
        assertThat(ruled(Stack.HIBERNATE)
                        .parse("fields=rating,label&search[label]=^eve")
                        .applyTo(rows, Row.class)
                        .toJson())
                .isEqualTo("[{\"id\":7,\"label\":\"EVE 1\",\"rating\":4}]");
    }

    @TestFactory
    Stream<DynamicTest> twoMapsOfOneTypeKeepTheirOwnEntries() {
        return table("Buyer?fields=links,phones&limit=1 → [{id:1,links:{web:ann.example},phones:{home:555}}]");
    }
}
