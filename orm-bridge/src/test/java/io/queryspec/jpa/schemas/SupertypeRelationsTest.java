package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.List;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A relation whose getter declares an interface or a mapped superclass has the rules, filters and order of its entity. */
class SupertypeRelationsTest {
    public interface Named {
        String getName();
    }

    @MappedSuperclass
    public abstract static class Party {
        @Id
        public int id;

        private String name;

        public String getName() {
            return name;
        }
    }

    @Entity(name = "CLERK")
    @AdditionalCriteria("this.shown = true")
    @FilterDef(name = "shown", autoEnabled = true)
    @Filter(name = "shown", condition = "shown = true")
    public static class Clerk extends Party implements Named {
        public boolean shown;

        @ManyToOne
        @JoinColumn(name = "team")
        @JsonbTransient
        public Team team;
    }

    @Entity(name = "TEAM")
    public static class Team {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "head")
        private Clerk head;

        @OneToMany(mappedBy = "team", targetEntity = Clerk.class)
        @OrderBy("name")
        public List<Named> members;

        public Party getHead() {
            return head;
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(SupertypeRelationsTest.class, """
            create table TEAM (id int primary key, head int);
            insert into TEAM values (1, 1), (2, 2);
            create table CLERK (id int primary key, name varchar(9), shown boolean, team int);
            insert into CLERK values (1, 'Ann', false, null), (2, 'Cy', true, 1), (3, 'Bob', true, 1);
            """);

    @ParameterizedTest
    @EnumSource
    void theProvidersFilterHolds(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.rows("Team?search[head.name]=Ann|Cy")).isEqualTo("[{id:2}]");
        assertThat(schema.rows("Team?fields=head(name)")).doesNotContain("Ann").contains("Cy");
        assertThat(schema.entities("Team?fields=head(name)"))
                .doesNotContain("Ann")
                .contains("Cy");
    }

    @ParameterizedTest
    @EnumSource
    void theDeclaredOrderHolds(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Team?fields=members(name)&limit=1")).containsSubsequence("Bob", "Cy");
    }
}
