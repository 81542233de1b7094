package io.queryspec.jpa.schemas;

import static java.util.stream.Collectors.toMap;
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
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.descriptors.DescriptorCustomizer;
import org.eclipse.persistence.descriptors.InheritancePolicy;
import org.hibernate.annotations.SQLOrder;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A provider may store the subclasses of an embeddable in its place, and what they hide stays hidden. */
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

    @Entity(name = "BOOK")
    public static class Book {
        @Id
        public int id;

        @OneToMany
        @JoinColumn(name = "book")
        @MapKey(name = "payment.holder")
        public Map<String, Bill> byHolder;

        @OneToMany
        @JoinColumn(name = "book")
        @MapKey(name = "payment.note")
        public Map<String, Bill> byNote;

        @OneToMany
        @JoinColumn(name = "book")
        @OrderBy("payment.note desc")
        public List<Bill> noted;

        @OneToMany
        @JoinColumn(name = "book")
        @SQLOrder("lower(note) desc")
        public List<Bill> ranked;
    }

    private static final String TABLES = """
            create table BILL (id int primary key, kind varchar(9), account varchar(9), holder varchar(9), note varchar(9), brand varchar(9));
            insert into BILL values (1, 'P', 'DE1', 'ann', 'a', null), (2, 'C', '4111', 'bob', 'b', 'visa'), (3, 'S', 'CH9', 'eve', 'c', null);
            create table PART (bill int, kind varchar(9), account varchar(9), holder varchar(9), note varchar(9), brand varchar(9));
            insert into PART select * from BILL;
            create table BOOK (id int primary key);
            insert into BOOK values (1);
            alter table BILL add book int;
            update BILL set book = 1;
            insert into BILL (id) values (4);
            """;

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(EmbeddableSubtypesTest.class, TABLES);

    @TestFactory
    Stream<DynamicTest> eachIsWrittenAndFoundAsItsOwnClassHasIt() {
        return SCHEMAS.table("""
                Bill?fields=payment&search[id]=2   → [{id:2,payment:{note:b,account:****,brand:visa}}]
                Bill?fields=parts&search[id]=2     → [{id:2,parts:[{note:b,account:****,brand:visa}]}]
                Bill?search[payment.note]=b        → [{id:2}]
                Bill?search[parts.note]=b          → [{id:2}]
                Bill?search[payment.account]=4111  → unsupported
                Bill?search[payment.holder]=bob    → []
                Bill?search[payment.holder]=!ann   → [{id:2},{id:3},{id:4}]
                Bill?search[parts.holder]=bob      → []
                Bill?search[parts.holder]=eve      → [{id:3}]
                Bill?search[payment.brand]=visa    → [{id:2}]
                Bill?search[parts.brand]=visa      → [{id:2}]
                Bill?sort=payment.holder           → [{id:1},{id:3},{id:2},{id:4}]
                Bill?sort=payment.brand            → [{id:2},{id:1},{id:3},{id:4}]
                Bill?fields=by(payment.holder)     → {by:{payment:{holder:[{key:ann,count:1},{key:eve,count:1},{key:null,count:2}]}}}
                admin Bill?search[payment.holder]=bob → unsupported
                Book?fields=byHolder               → [{id:1,byHolder:null}]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            Bill?fields=payment,parts&search[id]=3 → [{id:3,parts:[],payment:null}]
            Bill?search[payment.note]=c            → []
            Bill?search[payment]=null              → [{id:3},{id:4}]
            Bill?search[parts.note]=c              → []
            Bill?search[parts.count]=0             → [{id:3},{id:4}]
            Bill?sort=-payment.note                → [{id:2},{id:1},{id:3},{id:4}]
            Book?fields=byNote                     → [{id:1,byNote:null}]
            Book?fields=noted(id)                  → [{id:1,noted:[{id:2},{id:1},{id:3}]}]
            """)
    void theRuleOfASubclassHolds(String request, String expected) {
        ruled(Secret.class, Condition.never()).check(request, expected);
    }

    @Test
    void anOrderThatMayRestOnADeniedValueIsWithheld() {
        String request = "admin Book?fields=ranked(id)";

        SCHEMAS.on(Stack.HIBERNATE).check(request, "[{id:1,ranked:[{id:3},{id:2},{id:1}]}]");
        ruled(Secret.class, Condition.never()).check(request, "[{id:1,ranked:[{id:1},{id:2},{id:3}]}]");
    }

    @Test
    void aRuleReadsWhatIsStoredForEachClass() {
        ruled(Bill.class, Condition.equal("payment.account", "4111")).check("Bill?fields=id", "[{id:2}]");
    }

    public static class Draft extends Bill {}

    public static class Cheque extends Payment {}

    public record Quote(Payment payment, List<Bill> bills) {}

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void theRuleOfASubclassThatIsNotStoredHoldsForWhatAMethodHasMade(Stack stack) {
        try (Schema plain = new Schema(stack, getClass(), TABLES, Map.of(), Book.class)) {
            Schema ruled = plain.with(setup -> setup.with(RowRule.of(Secret.class, caller -> Condition.never()))
                    .with(RowRule.of(Draft.class, caller -> Condition.never())));

            assertThat(ruled.parse("fields=payment,bills")
                            .applyTo(new Quote(new Secret(), List.of(new Draft())))
                            .toJson())
                    .isEqualTo("{\"bills\":[],\"payment\":null}");
            ruled.check(
                    "Bill?search[payment.note]=a&sort=payment.note&fields=payment(note)", "[{id:1,payment:{note:a}}]");
            Schema unstored = plain.with(setup -> setup.with(RowRule.of(Cheque.class, caller -> Condition.never())));
            unstored.check("Bill?search[parts.note]=a&fields=parts(note)", "[{id:1,parts:[{note:a}]}]");
            ruled.check("Bill?search[parts.note]=a&fields=parts(note)", "[{id:1,parts:[{note:a}]}]");
        }
    }

    public static class Kinds implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor descriptor) {
            InheritancePolicy policy = descriptor.getInheritancePolicy();
            if (!Payment.class.equals(descriptor.getJavaClass())) {
                policy.setParentClass(Payment.class);
                return;
            }
            policy.setClassIndicatorFieldName("KIND");
            Map.of(Payment.class, "P", Card.class, "C", Secret.class, "S").forEach(policy::addClassIndicator);
        }
    }

    @Test
    void eclipseLinkStoresThemIfACustomizerSaysSo() {
        Map<String, Object> customizers = Stream.of(Payment.class, Card.class, Secret.class)
                .collect(toMap(
                        type -> "eclipselink.descriptor.customizer." + type.getName(), type -> Kinds.class.getName()));
        try (Schema schema = new Schema(Stack.ECLIPSELINK, getClass(), TABLES, customizers, Book.class)) {
            assertThat(schema.rows("Bill?search[id]=2&fields=payment(account,holder)"))
                    .contains("****")
                    .doesNotContain("bob");
            assertThat(schema.rows("Bill?search[payment.holder]=bob")).startsWith("unsupported");
        }
    }

    private static Schema ruled(Class<?> type, Condition condition) {
        return SCHEMAS.on(Stack.HIBERNATE).with(setup -> setup.with(RowRule.of(type, caller -> condition)));
    }
}
