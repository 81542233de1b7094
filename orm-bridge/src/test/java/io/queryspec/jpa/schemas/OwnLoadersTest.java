package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import org.eclipse.persistence.annotations.Customizer;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.descriptors.DescriptorCustomizer;
import org.eclipse.persistence.mappings.ForeignReferenceMapping;
import org.hibernate.annotations.HQLSelect;
import org.hibernate.annotations.SQLSelect;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A join knows nothing of the query that a relation is loaded with. On EclipseLink it then has no condition at all. */
class OwnLoadersTest {
    public static class Loaders implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor desk) {
            load(desk, "tasks", "select * from TASK where desk_id = #ID and state = 'open'");
            load(desk, "notes", "select state from NOTE where desk_id = #ID and state = 'open'");
            load(desk, "top", "select * from TASK where id = #top_id and state = 'open'");
        }

        private static void load(ClassDescriptor descriptor, String attribute, String sql) {
            ((ForeignReferenceMapping) descriptor.getMappingForAttributeName(attribute)).setSelectionSQLString(sql);
        }
    }

    @Entity(name = "DESK")
    @Customizer(Loaders.class)
    public static class Desk {
        @Id
        public int id;

        @OneToMany(mappedBy = "desk")
        @HQLSelect(query = "select t from TASK t where t.desk.id = ?1 and t.state = 'open'")
        public List<Task> tasks;

        @ElementCollection
        @CollectionTable(name = "NOTE", joinColumns = @JoinColumn(name = "desk_id"))
        @Column(name = "state")
        @SQLSelect(sql = "select state from NOTE where desk_id = ? and state = 'open'")
        public List<String> notes;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "top_id")
        public Task top;

        public int getLoad() {
            return tasks.size();
        }
    }

    @Entity(name = "TASK")
    public static class Task {
        @Id
        public int id;

        public String state;

        @ManyToOne(fetch = FetchType.LAZY)
        public Desk desk;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(OwnLoadersTest.class, """
            create table DESK (id int primary key, top_id int);
            insert into DESK values (1, 2), (2, 3);
            create table TASK (id int primary key, state varchar(9), desk_id int);
            insert into TASK values (1, 'secret', 1), (2, 'open', 1), (3, 'secret', 2);
            create table NOTE as select desk_id, state from TASK;
            """);

    private static void check(Stack stack, String request, String expected) {
        SCHEMAS.on(stack).check(request, expected);
        assertThat(SCHEMAS.on(stack).entities(request)).isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource
    void aListHasWhatItsLoaderFinds(Stack stack) {
        check(stack, "Desk?fields=tasks(state)", "[{id:1,tasks:[{id:2,state:open}]},{id:2,tasks:[]}]");
        check(stack, "Desk?fields=tasks(count)", "[{id:1,tasks:{count:1}},{id:2,tasks:{count:0}}]");
        check(stack, "Desk?fields=notes", "[{id:1,notes:[open]},{id:2,notes:[]}]");
        check(stack, "Desk?fields=load", "[{id:1,load:1},{id:2,load:0}]");
    }

    @ParameterizedTest
    @EnumSource(names = {"ECLIPSELINK", "WOVEN"})
    void soHasAToOne(Stack stack) {
        check(stack, "Desk?fields=top(state)", "[{id:1,top:{id:2,state:open}},{id:2,top:null}]");
    }

    @ParameterizedTest
    @EnumSource
    void noSearchOrRuleGoesPastALoader(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.rows("Desk?search[tasks.state]=secret")).startsWith("unsupported");
        Schema ruled = schema.with(
                setup -> setup.with(RowRule.of(schema.type("Desk"), caller -> Condition.equal("tasks.id", 3))));
        assertThatThrownBy(() -> ruled.rows("Desk?")).hasMessageContainingAll("row rule", "'tasks'");
    }
}
