package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row that its {@code @PostLoad} refuses is in no answer, also where none of its own columns is asked for. Person 1 is such a row. */
class RefusedRowsTest {
    @Embeddable
    public static class Place {
        public String city;
    }

    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;

        public String tenant;
        public Integer pay;

        @Embedded
        public Place home;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "bank")
        public Bank bank;

        @ElementCollection
        @CollectionTable(name = "PHONE", joinColumns = @JoinColumn(name = "person"))
        @Column(name = "phone")
        public List<String> phones;

        @PostLoad
        void check() {
            if (!tenant.equals("A")) {
                throw new SecurityException("another tenant's");
            }
        }
    }

    @Entity(name = "BANK")
    public static class Bank {
        @Id
        public int id;

        public String name;

        @OneToMany(mappedBy = "bank")
        public List<Person> clients;
    }

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "owner")
        public Person owner;
    }

    @Embeddable
    public static class Key implements Serializable {
        private static final long serialVersionUID = 1L;
        public int id;

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && key.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    @Entity(name = "KEYED")
    @Table(name = "PERSON")
    public static class Keyed {
        @EmbeddedId
        public Key key;

        public String tenant;

        @Embedded
        public Place home;

        @PostLoad
        void check() {
            if (!tenant.equals("A")) {
                throw new SecurityException("another tenant's");
            }
        }
    }

    @Entity(name = "QUIET")
    @Table(name = "PERSON")
    public static class Quiet {
        @Id
        @JsonbTransient
        public int id;

        public String tenant;

        @Embedded
        public Place home;

        @PostLoad
        void check() {
            if (!tenant.equals("A")) {
                throw new SecurityException("another tenant's");
            }
        }
    }

    @ViewOf(Shop.class)
    public record ShopView(
            int id,
            @From("owner.home.city") String city,
            @From("owner.phones") List<String> phones,
            @From("owner.bank.name") String bank) {}

    @ViewOf(Person.class)
    public record Contact(Place home, List<String> phones) {}

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(RefusedRowsTest.class, """
            create table PERSON (id int primary key, tenant varchar(5), pay int, city varchar(20), bank int);
            create table PHONE (person int, phone varchar(20));
            create table BANK (id int primary key, name varchar(20));
            create table SHOP (id int primary key, owner int);
            insert into PERSON values (1, 'B', 9001, 'Bern', 1), (2, 'A', 10, 'Zug', 2), (3, 'A', 20, 'Zug', 2);
            insert into PHONE values (1, '111'), (2, '222');
            insert into BANK values (1, 'First'), (2, 'Second');
            insert into SHOP values (1, 1), (2, 2);
            """);

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            ShopView?fields=city                    → Zug
            ShopView?fields=phones                  → 222
            ShopView?fields=bank                    → Second
            Contact?fields=home(city),phones        → Zug
            Keyed?fields=home(city)                 → Zug
            Quiet?fields=home(city)                 → Zug
            Person?fields=items,next&sort=home.city → {items:[{id:2}],next:
            """)
    void theCallbackRunsForEachRowOnTheWay(String request, String ofTheSecond) {
        for (Stack stack : Stack.values()) {
            Schema schema = SCHEMAS.on(stack);
            assertThatThrownBy(() -> schema.rows(request + "&limit=1"), stack.name())
                    .hasStackTraceContaining("another tenant's");
            assertThat(schema.rows(request + "&skip=1&limit=1"))
                    .as(stack.name())
                    .contains(ofTheSecond);
        }
    }

    @TestFactory
    Stream<DynamicTest> aCursorHasNoValueOfARowThatIsNotLoaded() {
        return SCHEMAS.rows("""
            Person?fields=next&sort=pay&limit=1                  → unsupported: These objects are checked one by one
            Shop?fields=items,next&sort=owner.pay&limit=1        → unsupported: This sort leads to objects that are checked
            ShopView?fields=items,next&sort=city&limit=1         → unsupported: This sort leads to objects that are checked
            Bank?fields=items,next&sort=-clients.max.pay&limit=1 → unsupported: This sort leads to objects that are checked
            Bank?fields=items,next&sort=clients.count&limit=1    → {items:[{id:1}],next:
            Shop?sort=-owner.pay                                 → [{id:1},{id:2}]
            """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> noKeyIsReadFromARowThatIsNotLoaded() {
        return SCHEMAS.rows("""
                Shop?fields=by(owner.bank(key(name),count)) → unsupported: This path leads to objects that are checked
                Bank?fields=by(clients.bank)                → unsupported: This path leads to objects that are checked
                """, Stack.HIBERNATE);
    }
}
