package io.queryspec.jpa.schemas;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A model whose to-ones are all eager, as the standard's default has them. No two rows share what they refer to. */
class EagerRelationsTest {

    private static final int ROWS = 40;

    @Entity(name = "COUNTRY")
    public static class Country {
        @Id
        public int id;

        public String name;
    }

    @Entity(name = "CITY")
    public static class City {
        @Id
        public int id;

        @ManyToOne
        public Country country;
    }

    @Embeddable
    public static class Place {
        @ManyToOne
        public City city;
    }

    @Entity(name = "ADDRESS")
    public static class Address {
        @Id
        public int id;

        @Embedded
        public Place place;
    }

    @Entity(name = "STORE")
    public static class Store {
        @Id
        public int id;

        @ManyToOne
        public Address address;

        @ManyToOne
        public Staff manager;
    }

    @Entity(name = "STAFF")
    public static class Staff {
        @Id
        public int id;

        @ManyToOne
        public Address address;

        @ManyToOne
        public Store store;

        @ManyToOne
        public Staff boss;

        public int getRank() {
            return boss == null ? 0 : 1 + boss.getRank();
        }
    }

    @Entity(name = "CARD")
    public static class Card {
        @Id
        public int id;

        @OneToOne
        public Customer holder;
    }

    @Entity(name = "CUSTOMER")
    public static class Customer {
        @Id
        public int id;

        @ManyToOne
        public Address address;

        @ManyToOne
        @JsonbTransient
        Store store;

        @OneToOne(mappedBy = "holder")
        public Card card;

        @OneToMany(mappedBy = "customer")
        public List<Rental> rentals;

        public String getLabel() {
            return id + " of " + address.place.city.country.name;
        }

        public int getFilms() {
            return rentals.stream().mapToInt(rental -> rental.item.film.id).sum();
        }
    }

    @Entity(name = "FILM")
    public static class Film {
        @Id
        public int id;

        @ManyToOne
        public Country origin;

        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "FILM_FEATURES")
        public Set<String> features;
    }

    @Entity(name = "ITEM")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("own")
    public static class Item {
        @Id
        public int id;

        @ManyToOne
        public Film film;

        @ManyToOne
        public Store store;

        public String getLabel() {
            return "item " + id;
        }
    }

    @Entity(name = "IMPORT")
    @DiscriminatorValue("import")
    public static class Import extends Item {
        @ManyToOne
        public City port;
    }

    @Entity(name = "RENTAL")
    public static class Rental {
        @Id
        public int id;

        @ManyToOne
        public Item item;

        @ManyToOne
        public Customer customer;

        @ManyToOne
        public Staff staff;
    }

    @Entity(name = "PAYMENT")
    public static class Payment {
        @Id
        public int id;

        @ManyToOne
        public Rental rental;

        @ManyToOne
        public Customer customer;

        @ManyToOne
        public Staff staff;

        /** No row has this id. */
        @ManyToOne
        @NotFound(action = NotFoundAction.IGNORE)
        public Country lost;

        public String getLabel() {
            return "payment " + id;
        }
    }

    @Entity(name = "EDITION")
    public static class Edition {
        @Id
        public int id;

        @ManyToOne
        public Edition earlier;

        public int getNumber() {
            return earlier == null ? 1 : 1 + earlier.getNumber();
        }
    }

    /** As many rows as {@code sets} times {@link #ROWS}. In the values, {@code #2} is the id in the same place of the third set. */
    private static String rows(String table, String... sets) {
        IntFunction<String> row = n -> "(" + (n + 1) + ", "
                + Pattern.compile("#(\\d+)")
                        .matcher(sets[n / ROWS])
                        .replaceAll(set -> String.valueOf(Integer.parseInt(set.group(1)) * ROWS + n % ROWS + 1))
                + ")";
        return IntStream.range(0, sets.length * ROWS)
                .mapToObj(row)
                .collect(joining(", ", "insert into " + table + " values ", ";\n"));
    }

    private static String[] sets(int count, UnaryOperator<String> values) {
        return IntStream.range(0, count)
                .mapToObj(set -> values.apply("#" + set))
                .toArray(String[]::new);
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            EagerRelationsTest.class,
            """
            create table COUNTRY (id int primary key, name varchar(9));
            create table CITY (id int primary key, country_id int);
            create table ADDRESS (id int primary key, city_id int);
            create table STORE (id int primary key, address_id int, manager_id int);
            create table STAFF (id int primary key, address_id int, store_id int, boss_id int);
            create table CARD (id int primary key, holder_id int);
            create table CUSTOMER (id int primary key, address_id int, store_id int);
            create table FILM (id int primary key, origin_id int);
            create table FILM_FEATURES (Film_id int, features varchar(9));
            create table ITEM (id int primary key, kind varchar(9), film_id int, store_id int, port_id int);
            create table RENTAL (id int primary key, item_id int, customer_id int, staff_id int);
            create table PAYMENT (id int primary key, rental_id int, customer_id int, staff_id int, lost_id int);
            create table EDITION (id int primary key, earlier_id int);
            """
                    + rows("COUNTRY", sets(12, id -> "'Peru'"))
                    + rows("CITY", sets(11, id -> id))
                    + rows("ADDRESS", sets(10, id -> id))
                    + rows("STORE", "#0, #2", "#1, #3", "#2, #4")
                    + rows("STAFF", "#3, #0, #1", "#4, #0, #2", "#5, #0, null", "#6, #1, null", "#7, #2, null")
                    + rows("CARD", "#0", "#1")
                    + rows("CUSTOMER", "#8, #1", "#9, #1")
                    + rows("FILM", "#11")
                    + rows("FILM_FEATURES", "'sound'")
                    + rows("ITEM", "'import', #0, #2, #10")
                    + rows("RENTAL", "#0, #0, #0")
                    + rows("PAYMENT", "#0, #1, #1, #99")
                    + rows("EDITION", "nullif(#0 - 1, 0)"));

    private static int statements(Schema schema, String request, String part) {
        return schema.unit
                .traffic(() -> assertThat(schema.rows(request)).contains(part))
                .statements()
                .size();
    }

    @TestFactory
    Stream<DynamicTest> theStatementsOfAGetterDoNotGrowWithTheRows() {
        return Stream.of(Stack.values()).flatMap(stack -> """
                Payment?fields=label  → 27 → {id:3,label:payment 3}
                Customer?fields=label → 14 → {id:3,label:3 of Peru}
                Customer?fields=films → 34 → {id:3,films:3}
                Item?fields=label     → 15 → {id:3,type:import,label:item 3}
                Staff?fields=rank     → 13 → {id:3,rank:2}
                """.lines().map(line -> line.split(" +→ ", 3)).map(row ->
                DynamicTest.dynamicTest(stack + " " + row[0], () -> {
                    Schema schema = SCHEMAS.on(stack);
                    assertThat(statements(schema, row[0] + "&limit=" + ROWS, row[2]))
                            .isEqualTo(statements(schema, row[0] + "&limit=3", row[2]))
                            .isLessThanOrEqualTo(Integer.parseInt(row[1]));
                })));
    }

    @ParameterizedTest
    @EnumSource
    void aChainInsideThePageDoesNotTakeAStatementForEachLink(Stack stack) {
        assertThat(statements(SCHEMAS.on(stack), "Edition?fields=number", "{id:40,number:40}"))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void whatIsLoadedFirstCountsAgainstTheLimit(Stack stack) {
        Schema schema = SCHEMAS.on(stack).with(setup -> setup.set("max.objects", "200"));
        assertThat(schema.rows("Payment?fields=label&limit=2"))
                .isEqualTo("[{id:1,label:payment 1},{id:2,label:payment 2}]");
        assertThat(schema.rows("Payment?fields=label&limit=40")).startsWith("limit-exceeded");
    }
}
