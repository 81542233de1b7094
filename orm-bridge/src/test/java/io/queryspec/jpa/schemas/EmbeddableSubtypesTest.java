package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Hibernate stores the subclasses of an embeddable in its place, and what they hide stays hidden. */
class EmbeddableSubtypesTest {
    @Embeddable
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("P")
    public static class Payment {
        private String account;
        private String holder;
        public String note;

        public String getAccount() {
            return account;
        }

        public String getHolder() {
            return holder;
        }
    }

    @Embeddable
    @DiscriminatorValue("C")
    public static class Card extends Payment {
        public String brand;

        @Override
        public String getAccount() {
            return "****";
        }

        @Override
        @VisibleTo("admin")
        public String getHolder() {
            return super.getHolder();
        }
    }

    @Embeddable
    @DiscriminatorValue("S")
    public static class Secret extends Payment {}

    @Entity(name = "BILL")
    public static class Bill {
        @Id
        public int id;

        @Embedded
        public Payment payment;

        @ElementCollection
        @CollectionTable(name = "PART", joinColumns = @JoinColumn(name = "bill"))
        public List<Payment> parts;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(EmbeddableSubtypesTest.class, """
            create table BILL (id int primary key, kind varchar(9), account varchar(9), holder varchar(9), note varchar(9), brand varchar(9));
            insert into BILL values (1, 'P', 'DE1', 'ann', 'a', null), (2, 'C', '4111', 'bob', 'b', 'visa'), (3, 'S', 'CH9', 'eve', 'c', null);
            create table PART (bill int, kind varchar(9), account varchar(9), holder varchar(9), note varchar(9), brand varchar(9));
            insert into PART select * from BILL;
            """);

    @TestFactory
    Stream<DynamicTest> eachIsWrittenAsItsOwnClassHasIt() {
        return SCHEMAS.table("""
                Bill?fields=payment&search[id]=2 → [{id:2,payment:{note:b,account:****,brand:visa}}]
                Bill?fields=parts&search[id]=2   → [{id:2,parts:[{note:b,account:****,brand:visa}]}]
                Bill?search[payment.note]=b      → [{id:2}]
                Bill?search[parts.note]=b        → [{id:2}]
                Bill?sort=-payment.note          → [{id:3},{id:2},{id:1}]
                Bill?search[payment.account]=4111 → unsupported
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> theDatabaseIsNotAskedForWhatDependsOnTheClass() {
        return SCHEMAS.rows("""
                Bill?search[payment.holder]=bob → unsupported
                Bill?search[parts.holder]=bob   → unsupported
                Bill?sort=payment.holder        → unsupported
                Bill?fields=by(payment.holder)  → unsupported
                """, Stack.HIBERNATE);
    }

    @Test
    void theRuleOfASubclassHolds() {
        Schema ruled = SCHEMAS.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Secret.class, caller -> Condition.never())));

        ruled.check("Bill?fields=payment,parts&search[id]=3", "[{id:3,parts:[],payment:null}]");
        assertThat(ruled.rows("Bill?search[payment.note]=c")).startsWith("unsupported");
    }
}
