package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.eclipse.persistence.expressions.Expression;
import org.eclipse.persistence.mappings.OneToManyMapping;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The top of each list, where an index serves it, has only what the list's own mapping admits. */
class RestrictedListsTest {

    public static class OnlyOpen implements DescriptorCustomizer {
        @Override
        public void customize(ClassDescriptor descriptor) {
            OneToManyMapping mapping = (OneToManyMapping) descriptor.getMappingForAttributeName("open");
            Expression own = mapping.buildSelectionCriteria();
            mapping.setSelectionCriteria(own.and(own.getBuilder().get("state").equal("open")));
        }
    }

    @Entity(name = "DESK")
    @Customizer(OnlyOpen.class)
    public static class Desk {
        @Id
        public long id;

        public int code;

        @OneToMany(mappedBy = "desk")
        public List<Task> tasks;

        @OneToMany(mappedBy = "desk")
        @SQLRestriction("state = 'open'")
        public List<Task> open;

        @OneToMany(mappedBy = "backup")
        public List<Task> borrowed;
    }

    @Entity(name = "TASK")
    public static class Task {
        @Id
        public int id;

        public String state;

        @ManyToOne(fetch = FetchType.LAZY)
        public Desk desk;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "backup_code", referencedColumnName = "CODE")
        public Desk backup;
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void aListKeepsItsRestrictionAndItsKey(Stack stack) {
        try (Schema schema = new Schema(stack, RestrictedListsTest.class, """
                create table DESK (id int primary key, code int unique);
                create table TASK (id int primary key, state varchar(9), desk_id int, backup_code int);
                create index by_desk on TASK (desk_id);
                create index by_backup on TASK (backup_code);
                insert into DESK values (1, 2), (2, 1);
                insert into TASK values (1, 'done', 1, 1), (2, 'open', 1, 2), (3, 'done', 2, null);
                """)) {
            assertThat(schema.rows("Desk?fields=tasks(limit=1),open(limit=1),borrowed(limit=1)"))
                    .isEqualTo("[{id:1,borrowed:[{id:2}],open:[{id:2}],tasks:[{id:1}]},"
                            + "{id:2,borrowed:[{id:1}],open:[],tasks:[{id:3}]}]");
        }
    }
}
