package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Hibernate takes the parts of a composite id from the foreign key, whether or not its join finds the row. Payment 2 refers to hidden rows. */
class HiddenCompositeIdsTest {
    @Embeddable
    public record Key(String bank, String iban) implements Serializable {}

    @Embeddable
    public record Serial(String iban) implements Serializable {}

    @Entity(name = "ACCOUNT")
    @SQLRestriction("closed = false")
    public static class Account {
        @EmbeddedId
        public Key id;
    }

    @Entity(name = "CARD")
    public static class Card {
        @EmbeddedId
        public Serial id;

        @TenantId
        String tenant;
    }

    @Entity(name = "BRANCH")
    public static class Branch {
        @EmbeddedId
        public Serial id;

        String tenant;
    }

    @Entity(name = "WALLET")
    @SQLRestriction("tenant = 'a'")
    public static class Wallet {
        @EmbeddedId
        public Serial id;
    }

    @Entity(name = "LABEL")
    public static class Label {
        @EmbeddedId
        public Serial id;
    }

    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;
    }

    @Entity(name = "PROFILE")
    @SQLRestriction("closed = false")
    public static class Profile {
        @Id
        @OneToOne
        @JoinColumn(name = "person")
        public Person person;
    }

    @Entity(name = "PAYMENT")
    public static class Payment {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "bank", referencedColumnName = "bank")
        @JoinColumn(name = "iban", referencedColumnName = "iban")
        public Account account;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "card")
        public Card card;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "profile")
        public Profile profile;

        @ManyToMany
        @JoinTable(
                name = "SPLIT",
                joinColumns = @JoinColumn(name = "payment"),
                inverseJoinColumns = @JoinColumn(name = "iban"))
        public List<Wallet> wallets;

        @ManyToMany
        @JoinTable(
                name = "ROUTE",
                joinColumns = @JoinColumn(name = "payment"),
                inverseJoinColumns = @JoinColumn(name = "iban"))
        @SQLJoinTableRestriction("revoked = false")
        public List<Branch> branches;

        @ManyToMany
        @JoinTable(
                name = "LABELLED",
                joinColumns = @JoinColumn(name = "payment"),
                inverseJoinColumns = @JoinColumn(name = "iban"))
        @SQLJoinTableRestriction("revoked = false")
        public List<Label> labels;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            HiddenCompositeIdsTest.class,
            """
            create table ACCOUNT (bank varchar(9), iban varchar(9), closed boolean, primary key (bank, iban));
            insert into ACCOUNT values ('x', 'open', false), ('x', 'secret', true);
            create table CARD (iban varchar(9) primary key, tenant varchar(1));
            insert into CARD values ('open', 'a'), ('secret', 'b');
            create table BRANCH as select * from CARD;
            create table WALLET as select * from CARD;
            create table SPLIT (payment int, iban varchar(9), revoked boolean);
            insert into SPLIT values (1, 'open', false), (2, 'secret', true);
            create table ROUTE as select * from SPLIT;
            create table PERSON (id int primary key);
            insert into PERSON values (1), (7);
            create table PROFILE (person int primary key, closed boolean);
            insert into PROFILE values (1, false), (7, true);
            create table PAYMENT (id int primary key, bank varchar(9), iban varchar(9), card varchar(9), profile int);
            insert into PAYMENT values (1, 'x', 'open', 'open', 1), (2, 'x', 'secret', 'secret', 7);
            """,
            Map.of("hibernate.tenant_identifier_resolver", new HiddenRowsOnPathsTest.TenantA()));

    @TestFactory
    Stream<DynamicTest> theToOneIsNull() {
        return Stream.of("account", "card", "profile")
                .flatMap(relation -> SCHEMAS.rows("""
                Payment?fields=X&skip=1       → [{id:2,X:null}]
                Payment?search[X]=null        → [{id:2}]
                Payment?search[X]=!null       → [{id:1}]
                """.replace("X", relation), Stack.HIBERNATE));
    }

    @TestFactory
    Stream<DynamicTest> aListLacksTheRow() {
        return Stream.of("wallets", "branches").flatMap(list -> SCHEMAS.rows("""
                Payment?fields=X                 → [{id:1,X:[{id:{iban:open}}]},{id:2,X:[]}]
                Payment?fields=X(count)          → [{id:1,X:{count:1}},{id:2,X:{count:0}}]
                Payment?search[X.id.iban]=secret → []
                Payment?search[X]=null           → [{id:2}]
                Payment?fields=by(X.id.iban)     → {by:{X:{id:{iban:[{key:open,count:1},{key:null,count:1}]}}}}
                """.replace("X", list), Stack.HIBERNATE));
    }

    @Test
    void aRestrictedLinkToNothingButAnIdIsRefused() {
        assertThatThrownBy(() -> SCHEMAS.on(Stack.HIBERNATE).rows("Payment?search[labels]=null"))
                .hasStackTraceContaining("Map that table as an entity");
    }

    @TestFactory
    Stream<DynamicTest> andItsPartsAreNotFound() {
        return SCHEMAS.rows("""
                Payment?fields=account&limit=1         → [{id:1,account:{id:{bank:x,iban:open}}}]
                Payment?search[account.id.iban]=secret → []
                Payment?search[card.id.iban]=secret    → []
                Payment?search[profile.person]=7       → []
                Payment?fields=by(card.id.iban)        → {by:{card:{id:{iban:[{key:open,count:1},{key:null,count:1}]}}}}
                """, Stack.HIBERNATE);
    }
}
