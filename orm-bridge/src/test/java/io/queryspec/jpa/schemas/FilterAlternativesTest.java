package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.RowRule;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.FilterJoinTable;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hibernate puts no parentheses around a filter, so a bare {@code or} in it cancels a join's condition, or a rule. */
class FilterAlternativesTest {

    @Entity(name = "CUSTOMER")
    @FilterDef(name = "running", defaultCondition = "ends is null or ends > 2020")
    public static class Customer {
        @Id
        public int id;

        @OneToMany
        @JoinColumn(name = "customer")
        @Filter(name = "running")
        public List<Contract> contracts;

        @ManyToMany
        @JoinTable(
                name = "SIGNED",
                joinColumns = @JoinColumn(name = "signer"),
                inverseJoinColumns = @JoinColumn(name = "contract"))
        @Filter(name = "running", condition = "(ends is null)OR(ends > 2020)")
        public List<Contract> signed;

        @ManyToMany
        @JoinTable(
                name = "WATCHED",
                joinColumns = @JoinColumn(name = "watcher"),
                inverseJoinColumns = @JoinColumn(name = "contract"))
        @FilterJoinTable(
                name = "running",
                condition = "till is null or till > 2020",
                deduceAliasInjectionPoints = false)
        public List<Contract> watched;

        @OneToMany
        @JoinColumn(name = "keeper")
        @Filter(name = "running", condition = "ends is null /* hasn't ended */ or ends > 2020 /* won't soon */")
        public List<Contract> kept;

        @OneToMany
        @JoinColumn(name = "payer")
        @Filter(name = "running", condition = "ends is null || ends > 2020")
        public List<Contract> paid;

        @ElementCollection
        @CollectionTable(name = "NOTE", joinColumns = @JoinColumn(name = "customer"))
        @Column(name = "name")
        @Filter(name = "running")
        public List<String> notes;

        @OneToMany
        @JoinColumn(name = "holder")
        @Filter(
                name = "running",
                condition =
                        "((ends is null) or ends > 2020) and name <> 'this or that' and case when id > 0 or id < 0 then 1 end = 1")
        public List<Contract> held;

        @ManyToOne(fetch = FetchType.LAZY)
        public Tariff tariff;

        @ManyToMany
        @JoinTable(
                name = "OFFERED",
                joinColumns = @JoinColumn(name = "customer"),
                inverseJoinColumns = @JoinColumn(name = "tariff"))
        public List<Tariff> offers;

        @OneToMany
        @JoinColumn(name = "customer")
        @Filter(name = "running", condition = "tenant = 'a'")
        public List<Meter> meters;
    }

    @Entity(name = "CONTRACT")
    public static class Contract {
        @Id
        public int id;

        public String name;
        public Integer ends;
    }

    @Entity(name = "TARIFF")
    @Filter(name = "running", condition = "ends is null or ends > 2020")
    public static class Tariff {
        @Id
        public int id;

        public String name;
        public Integer ends;

        public String getLabel() {
            return name + "!";
        }
    }

    /** Each tenant numbers its own. */
    @Entity(name = "METER")
    @Filter(name = "running", condition = "ends is null or ends > 2020")
    public static class Meter {
        @Id
        public int id;

        @TenantId
        String tenant;

        public String name;
        public Integer ends;

        public String getLabel() {
            return name + "!";
        }
    }

    /** A rule denies customer 2, and the tariffs that are called secret. */
    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            FilterAlternativesTest.class,
            """
            create table CUSTOMER (id int primary key, tariff_id int);
            insert into CUSTOMER values (1, 2), (2, 1);
            create table CONTRACT (id int primary key, name varchar(9), ends int, customer int, holder int, keeper int, payer int);
            insert into CONTRACT values (1, 'open', null, 1, 1, 1, 1), (2, 'ended', 2000, 1, 1, 1, 1), (3, 'secret', null, 2, 2, 2, 2), (4, 'secret', 2030, 2, 2, 2, 2);
            create table SIGNED as select customer as signer, id as contract from CONTRACT;
            create table WATCHED as select customer as watcher, id as contract, ends as till from CONTRACT;
            create table NOTE as select customer, name, ends from CONTRACT;
            create table TARIFF (id int primary key, name varchar(9), ends int);
            insert into TARIFF values (1, 'open', null), (2, 'ended', 2000), (3, 'secret', null);
            create table OFFERED (customer int, tariff int);
            insert into OFFERED values (1, 1), (2, 3);
            create table METER (tenant varchar(1), id int, name varchar(9), ends int, customer int, primary key (tenant, id));
            insert into METER values ('0', 1, 'secret', null, 1), ('a', 1, 'own', null, 1);
            """,
            Map.of("hibernate.tenant_identifier_resolver", new HiddenRowsOnPathsTest.TenantA()));

    private static Schema ruled() {
        return SCHEMAS.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Customer.class, caller -> Condition.equal("id", 1)))
                        .with(RowRule.of(
                                Tariff.class,
                                caller -> Condition.equal("name", "secret").negate())));
    }

    private static EntityManager filtering(EntityManager em) {
        em.unwrap(Session.class).enableFilter("running");
        return em;
    }

    private static String filtered(Schema schema, String request) {
        String[] parts = request.split("\\?", 2);
        return schema.unit
                .read(em -> JpaQuery.of(filtering(em), schema.type(parts[0]))
                        .list(schema.parse(parts[1]))
                        .toJson())
                .replace("\"", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Customer?fields=contracts(name)",
                "Customer?fields=signed(name)",
                "Customer?fields=watched(name)",
                "Customer?fields=kept(name)",
                "Customer?fields=notes",
                "Customer?fields=contracts(count)",
                "Customer?search[contracts.name]=secret",
                "Customer?fields=by(contracts.name)",
                "Customer?fields=tariff(name)",
                "Tariff?fields=name"
            })
    void aStatementThatItWouldWidenIsRefused(String request) {
        assertThat(ruled().rows(request)).as("with the filter off").doesNotContain("secret");
        assertThatThrownBy(() -> assertThat(filtered(ruled(), request)).doesNotContain("secret"))
                .isInstanceOf(QueryException.class)
                .rootCause()
                .hasMessageContainingAll("'running'", "parentheses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Customer?fields=meters(label)", "Meter?fields=name"})
    void soIsOneWhoseTenantItWouldCancel(String request) {
        assertThatThrownBy(() -> assertThat(filtered(ruled(), request)).doesNotContain("secret"))
                .isInstanceOf(QueryException.class)
                .rootCause()
                .hasMessageContainingAll("Meter", "parentheses");
    }

    @Test
    void soIsOneWithPipesOnMariaDb() {
        assumeTrue(TestDatabase.KIND.equals("mariadb"), "elsewhere they join texts");
        assertThatThrownBy(() -> filtered(ruled(), "Customer?fields=paid(name)"))
                .rootCause()
                .hasMessageContainingAll("Customer.paid", "parentheses");
    }

    @Test
    void soIsOneForAReturnedEntity() {
        Schema schema = ruled();
        assertThatThrownBy(() -> schema.unit.read(em -> schema.parse("fields=contracts(name)")
                        .applyTo(filtering(em).find(Customer.class, 1))
                        .toJson()))
                .rootCause()
                .hasMessageContainingAll("Customer.contracts", "parentheses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            Customer?fields=held(name)&limit=1   → [{id:1,held:[{id:1,name:open}]}]
            Customer?fields=offers(name)&limit=1 → [{id:1,offers:[{id:1,name:open}]}]
            Tariff?fields=label&limit=1          → [{id:1,label:open!}]
            """)
    void anyOtherIsAnswered(String request, String expected) {
        assertThat(filtered(SCHEMAS.on(Stack.HIBERNATE), request)).isEqualTo(expected);
    }
}
