package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.Customizer;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.descriptors.DescriptorCustomizer;
import org.eclipse.persistence.expressions.Expression;
import org.eclipse.persistence.expressions.ExpressionBuilder;
import org.eclipse.persistence.mappings.ForeignReferenceMapping;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** EclipseLink's outer join through a join table compares the keys, and drops what a customizer has added. */
class CriteriaOnJoinTablesTest {
    public static class OnlyOpen implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor desk) {
            restrict(desk, "shared", "SHARED", "TASK");
            restrict(desk, "top", "TOPS", "TASK");
            restrict(desk, "clerk", "STAFF", "CLERK");
        }

        private static void restrict(ClassDescriptor desk, String attribute, String table, String target) {
            Expression row = new ExpressionBuilder();
            Expression link = row.getTable(table);
            ((ForeignReferenceMapping) desk.getMappingForAttributeName(attribute))
                    .setSelectionCriteria(link.getField(table + ".target")
                            .equal(row.getField(target + ".ID"))
                            .and(link.getField(table + ".desk").equal(row.getParameter("DESK.ID")))
                            .and(link.getField(table + ".state").equal("open")));
        }
    }

    @Entity(name = "DESK")
    @Customizer(OnlyOpen.class)
    public static class Desk {
        @Id
        public int id;

        @ManyToMany
        @JoinTable(
                name = "SHARED",
                joinColumns = @JoinColumn(name = "desk"),
                inverseJoinColumns = @JoinColumn(name = "target"))
        public List<Task> shared;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(
                name = "TOPS",
                joinColumns = @JoinColumn(name = "desk"),
                inverseJoinColumns = @JoinColumn(name = "target"))
        public Task top;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(
                name = "STAFF",
                joinColumns = @JoinColumn(name = "desk"),
                inverseJoinColumns = @JoinColumn(name = "target"))
        public Clerk clerk;
    }

    @Entity(name = "TASK")
    public static class Task {
        @Id
        public int id;

        public int pay;

        @ManyToOne(fetch = FetchType.LAZY)
        public Desk desk;
    }

    @Entity(name = "CLERK")
    @AdditionalCriteria("this.listed = true")
    public static class Clerk {
        @Id
        public int id;

        public boolean listed;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(CriteriaOnJoinTablesTest.class, """
            create table DESK (id int primary key);
            insert into DESK values (1), (2);
            create table TASK (id int primary key, pay int, desk_id int);
            insert into TASK values (1, 555, 1), (2, 5, 1), (3, 777, 2);
            create table CLERK (id int primary key, listed boolean);
            insert into CLERK values (1, true), (2, false), (3, true);
            create table SHARED (desk int, target int, state varchar(9));
            insert into SHARED values (1, 1, 'revoked'), (1, 2, 'open'), (2, 3, 'revoked');
            create table TOPS as select * from SHARED;
            create table STAFF as select * from SHARED;
            """);

    @TestFactory
    Stream<DynamicTest> noPathFollowsALinkThatTheCriteriaLeaveOut() {
        return Stream.of(Stack.ECLIPSELINK, Stack.WOVEN).flatMap(stack -> SCHEMAS.rows("""
                Desk?fields=top(pay)                  → [{id:1,top:{id:2,pay:5}},{id:2,top:null}]
                Desk?fields=clerk                     → [{id:1,clerk:null},{id:2,clerk:null}]
                Desk?search[top.pay]=5                → [{id:1}]
                Desk?search[top.pay]=>5               → []
                Desk?search[top.pay]=!555             → [{id:1},{id:2}]
                Desk?search[top]=null                 → [{id:2}]
                Desk?search[clerk]=null               → [{id:1},{id:2}]
                Desk?sort=-top.pay                    → [{id:1},{id:2}]
                Desk?fields=max(top.pay)              → {max:{top:{pay:5}}}
                Desk?fields=by(top.pay)               → {by:{top:{pay:[{key:5,count:1},{key:null,count:1}]}}}
                Desk?fields=by(top(key(pay)))         → {by:{top:[{key:{id:2,pay:5}},{key:null}]}}
                Desk?fields=by(shared.pay)            → {by:{shared:{pay:[{key:5,count:1},{key:null,count:1}]}}}
                Desk?fields=by(top.desk.shared.pay)   → {by:{top:{desk:{shared:{pay:[{key:5,count:1},{key:null,count:1}]}}}}}
                Task?fields=by(desk.shared.pay)       → {by:{desk:{shared:{pay:[{key:5,count:2},{key:null,count:1}]}}}}
                Task?search[desk.shared.desk.top]=1   → []
                """, stack));
    }

    private static String ruled(Condition condition) {
        return SCHEMAS.on(Stack.ECLIPSELINK)
                .with(setup -> setup.with(RowRule.of(Desk.class, caller -> condition)))
                .rows("Desk?");
    }

    @Test
    void norDoesARule() {
        assertThat(ruled(Condition.equal("top.pay", 5))).isEqualTo("[{id:1}]");
        assertThat(ruled(Condition.equal("top.pay", 777))).isEqualTo("[]");
    }

    @Test
    void aRuleThatNeedsAHiddenTargetBehindSuchALinkIsRefused() {
        assertThatThrownBy(() -> ruled(Condition.equal("clerk.listed", true)))
                .hasMessageContainingAll("clerk", "Map its join table as an entity");
    }
}
