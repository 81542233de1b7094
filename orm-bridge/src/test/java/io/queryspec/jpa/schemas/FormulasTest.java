package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.jpa.JpaQuery;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hibernate puts no parentheses around a formula, so its operators would reach the tenant's condition and the rules. */
class FormulasTest {

    public enum State {
        OPEN,
        CLOSED
    }

    public static class StateColumn implements AttributeConverter<State, Boolean> {
        @Override
        public Boolean convertToDatabaseColumn(State state) {
            return state == null ? null : state == State.CLOSED;
        }

        @Override
        public State convertToEntityAttribute(Boolean closed) {
            return closed == null ? null : closed ? State.CLOSED : State.OPEN;
        }
    }

    @Embeddable
    public static class Status {
        @Formula("archived or expired")
        public Boolean done;
    }

    @Entity(name = "TICKET")
    public static class Ticket {
        @Id
        public int id;

        @TenantId
        String tenant;

        public String name;

        @Formula("archived or expired")
        public boolean closed;

        @Formula("archived and expired")
        public Boolean purged;

        @Formula("not archived")
        public Boolean live;

        @Formula("not (archived or expired)")
        public Boolean active;

        @Formula("id > 1")
        public boolean later;

        @Formula("archived or expired")
        @Convert(converter = StateColumn.class)
        public State state;

        @Formula("(archived or expired)")
        @Convert(converter = StateColumn.class)
        public State phase;

        @Formula("not (archived)")
        @Convert(converter = StateColumn.class)
        public State shelf;

        @Formula("archived and expired")
        @Convert(converter = StateColumn.class)
        public State bin;

        @Column(name = "expired")
        @ColumnTransformer(read = "expired or id = 3")
        public boolean gone;

        @Embedded
        public Status status;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "parent")
        public Ticket parent;

        @OneToMany(mappedBy = "parent")
        public List<Ticket> children;
    }

    /** Tickets 2 and 3 are another tenant's. */
    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            FormulasTest.class,
            """
            create table TICKET (id int primary key, tenant varchar(1), name varchar(9), archived boolean, expired boolean, parent int);
            insert into TICKET values (1, 'a', 'shown', false, true, null), (2, 'b', 'secret', false, true, 3), (3, 'b', 'secret', true, false, null);
            insert into TICKET values (4, 'a', 'shown', false, false, 1), (5, 'a', 'denied', true, false, 1), (6, 'a', 'denied', false, true, 4);
            """,
            Map.of("hibernate.tenant_identifier_resolver", new HiddenRowsOnPathsTest.TenantA()));

    @TestFactory
    Stream<DynamicTest> aFormulaIsOneValue() {
        return SCHEMAS.rows("""
                Ticket?search[closed]=true                          → [{id:1},{id:5},{id:6}]
                Ticket?search[closed]=false                         → [{id:4}]
                Ticket?search[closed]=!null                         → [{id:1},{id:4},{id:5},{id:6}]
                Ticket?search[purged]=false                         → [{id:1},{id:4},{id:5},{id:6}]
                Ticket?search[live]=null                            → []
                Ticket?search[active]=null                          → []
                Ticket?search[later]=false                          → [{id:1}]
                Ticket?search[phase]=OPEN                           → [{id:4}]
                Ticket?search[gone]=false                           → [{id:4},{id:5}]
                Ticket?search[status.done]=false                    → [{id:4}]
                Ticket?search[status]=!null                         → [{id:1},{id:4},{id:5},{id:6}]
                Ticket?search[parent.closed]=false                  → [{id:6}]
                Ticket?search[children.closed]=false                → [{id:1}]
                Ticket?fields=children&search.children[closed]=true → [{id:1,children:[{id:5}]},{id:4,children:[{id:6}]},{id:5,children:[]},{id:6,children:[]}]
                Ticket?sort=-phase                                  → [{id:4},{id:1},{id:5},{id:6}]
                Ticket?sort=closed&fields=closed,state&limit=2      → [{id:4,closed:false,state:OPEN},{id:1,closed:true,state:CLOSED}]
                Ticket?fields=by(closed)                            → {by:{closed:[{key:false,count:1},{key:true,count:3}]}}
                Ticket?fields=by(phase)                             → {by:{phase:[{key:CLOSED,count:3},{key:OPEN,count:1}]}}
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"state", "shelf", "bin"})
    void oneWithAConverterNeedsItsOwnParentheses(String name) {
        assertThatThrownBy(() -> SCHEMAS.on(Stack.HIBERNATE).rows("Ticket?search[" + name + "]=OPEN"))
                .rootCause()
                .hasMessageContainingAll(name, "parentheses");
    }

    @Test
    void aCursorStaysWithItsTenant() {
        assertThat(SCHEMAS.on(Stack.HIBERNATE).walk("Ticket?sort=closed", 1))
                .isEqualTo("[{id:4},{id:1},{id:5},{id:6}]");
    }

    @Test
    void aSearchStaysWithinTheRules() {
        assertThat(ruled(Condition.equal("name", "shown")).rows("Ticket?search[closed]=true"))
                .isEqualTo("[{id:1}]");
        assertThat(ruled(Condition.equal("closed", false)).rows("Ticket?")).isEqualTo("[{id:4}]");
    }

    @Test
    void aRuleMayNegateANegation() {
        assertThat(ruled(Condition.equal("active", false).negate()).rows("Ticket?"))
                .isEqualTo("[{id:4}]");
    }

    @Test
    void anApplicationsOwnPredicateStaysWithinTheRules() {
        Schema schema = ruled(Condition.equal("name", "shown"));
        String answer = schema.unit.read(em -> JpaQuery.of(em, Ticket.class)
                .where((root, query, builder) -> builder.isTrue(root.get("closed")))
                .where((root, query, builder) -> builder.and())
                .list(schema.parse("fields=id"))
                .toJson());
        assertThat(answer).isEqualTo("[{\"id\":1}]");
    }

    private static Schema ruled(Condition condition) {
        return SCHEMAS.on(Stack.HIBERNATE).with(setup -> setup.with(RowRule.of(Ticket.class, caller -> condition)));
    }
}
