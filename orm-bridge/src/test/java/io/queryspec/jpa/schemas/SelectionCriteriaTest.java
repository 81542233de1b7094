package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.descriptors.DescriptorCustomizer;
import org.eclipse.persistence.expressions.Expression;
import org.eclipse.persistence.expressions.ExpressionBuilder;
import org.eclipse.persistence.mappings.ForeignReferenceMapping;
import org.eclipse.persistence.mappings.OneToManyMapping;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** EclipseLink's batches go by the keys alone, without the criteria that a customizer has given a relation. */
class SelectionCriteriaTest {
    public static class OnlyOpen implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor desk) {
            restrict(
                    desk,
                    "tasks",
                    ((OneToManyMapping) desk.getMappingForAttributeName("tasks")).buildSelectionCriteria());
            Expression shared = new ExpressionBuilder();
            Expression link = shared.getTable("SHARED");
            restrict(
                    desk,
                    "shared",
                    link.getField("SHARED.task_id")
                            .equal(shared.getField("TASK.ID"))
                            .and(link.getField("SHARED.desk_id").equal(shared.getParameter("DESK.ID"))));
            Expression top = new ExpressionBuilder();
            restrict(desk, "top", top.getField("TASK.ID").equal(top.getParameter("DESK.top_id")));
        }

        private static void restrict(ClassDescriptor descriptor, String attribute, Expression keys) {
            replace(
                    descriptor,
                    attribute,
                    keys.and(keys.getBuilder().getField("TASK.STATE").equal("open")));
        }
    }

    /** No more terms than the relation has keys. The columns whose names start with "open" are null for a secret task. */
    public static class OtherColumns implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor desk) {
            Expression task = new ExpressionBuilder();
            replace(desk, "tasks", task.getField("TASK.open_desk").equal(task.getParameter("DESK.ID")));
            Expression shared = new ExpressionBuilder();
            Expression link = shared.getTable("SHARED");
            replace(
                    desk,
                    "shared",
                    link.getField("SHARED.task_id")
                            .equal(shared.getField("TASK.open_id"))
                            .and(link.getField("SHARED.desk_id").equal(shared.getParameter("DESK.ID"))));
            Expression top = new ExpressionBuilder();
            replace(desk, "top", top.getField("TASK.open_id").equal(top.getParameter("DESK.top_id")));
        }
    }

    private static void replace(ClassDescriptor descriptor, String attribute, Expression criteria) {
        ((ForeignReferenceMapping) descriptor.getMappingForAttributeName(attribute)).setSelectionCriteria(criteria);
    }

    @Entity(name = "DESK")
    public static class Desk {
        @Id
        public int id;

        @OneToMany(mappedBy = "desk")
        public List<Task> tasks;

        @ManyToMany
        @JoinTable(
                name = "SHARED",
                joinColumns = @JoinColumn(name = "desk_id"),
                inverseJoinColumns = @JoinColumn(name = "task_id"))
        public List<Task> shared;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "top_id")
        public Task top;

        public int getLoad() {
            return tasks.size() + shared.size();
        }

        public String getNext() {
            return top == null ? null : top.state;
        }
    }

    @Entity(name = "TASK")
    public static class Task {
        @Id
        public int id;

        public String state;

        @ManyToOne(fetch = FetchType.LAZY)
        public Desk desk;

        @ManyToMany
        @JoinTable(
                name = "WATCH",
                joinColumns = @JoinColumn(name = "task_id"),
                inverseJoinColumns = @JoinColumn(name = "desk_id"))
        public List<Desk> watchers;
    }

    private static final String SCRIPT = """
        create table DESK (id int primary key, top_id int);
        insert into DESK values (1, 2), (2, 3);
        create table TASK (id int primary key, state varchar(9), desk_id int, open_id int, open_desk int);
        insert into TASK values (1, 'secret', 1, null, null), (2, 'open', 1, 2, 1), (3, 'secret', 2, null, null);
        create table SHARED as select desk_id, id as task_id from TASK;
        create table WATCH as select * from SHARED;
        """;

    @Test
    void aJoinTableWithoutCriteriaIsBatched() {
        try (Schema schema = schema(Stack.WOVEN, OtherColumns.class)) {
            assertThat(schema.unit
                            .traffic(() -> schema.entities("Task?fields=watchers"))
                            .statements())
                    .filteredOn(sql -> sql.contains("WATCH"))
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            tasks(state)         → [{id:1,tasks:[{id:2,state:open}]},{id:2,tasks:[]}]
            tasks(state,limit=1) → [{id:1,tasks:[{id:2,state:open}]},{id:2,tasks:[]}]
            shared(state)        → [{id:1,shared:[{id:2,state:open}]},{id:2,shared:[]}]
            top(state)           → [{id:1,top:{id:2,state:open}},{id:2,top:null}]
            load                 → [{id:1,load:2},{id:2,load:0}]
            next                 → [{id:1,next:open},{id:2,next:null}]
            """)
    void aRelationKeepsItsCriteria(String fields, String expected) {
        for (Stack stack : List.of(Stack.ECLIPSELINK, Stack.WOVEN)) {
            for (Class<?> customizer : List.of(OnlyOpen.class, OtherColumns.class)) {
                // A new unit each time, since its shared cache keeps what was loaded.
                for (boolean rowsFirst : List.of(true, false)) {
                    try (Schema schema = schema(stack, customizer)) {
                        if (rowsFirst) {
                            assertThat(schema.rows("Desk?fields=" + fields))
                                    .as("%s %s rows", stack, customizer)
                                    .isEqualTo(expected);
                        }
                        assertThat(schema.entities("Desk?fields=" + fields))
                                .as("%s %s entities", stack, customizer)
                                .isEqualTo(expected);
                        schema.check("Desk?fields=" + fields, expected);
                    }
                }
            }
        }
    }

    private static Schema schema(Stack stack, Class<?> customizer) {
        return new Schema(
                stack,
                SelectionCriteriaTest.class,
                SCRIPT,
                Map.of("eclipselink.descriptor.customizer." + Desk.class.getName(), customizer.getName()));
    }
}
