package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.QuerySpec;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaQuery;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cursor, the keys of a map and a declared order show nothing that a subtype or an embedded object hides. */
class HiddenKeysTest {
    @Entity(name = "VISIT")
    public static class Visit {
        @Id
        @SelectOnly
        @JsonbDateFormat("yyyy")
        public LocalDate id;
    }

    @Embeddable
    public static class Contact {
        @VisibleTo("admin")
        public String phone;
    }

    @Entity(name = "CLERK")
    @Inheritance
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("C")
    public static class Clerk {
        @Id
        public int id;

        private String email;
        private int salary;

        @Embedded
        public Contact contact;

        @ManyToOne
        @JoinColumn(name = "team")
        @JsonbTransient
        public Team team;

        public String getEmail() {
            return email;
        }

        public int getSalary() {
            return salary;
        }
    }

    @Entity(name = "MANAGER")
    @DiscriminatorValue("M")
    public static class Manager extends Clerk {
        @Override
        @VisibleTo("board")
        public String getEmail() {
            return super.getEmail();
        }

        @Override
        @VisibleTo("board")
        public int getSalary() {
            return super.getSalary();
        }
    }

    @Entity(name = "TRAINEE")
    @DiscriminatorValue("T")
    public static class Trainee extends Clerk {
        @Override
        @VisibleTo("tutor")
        public String getEmail() {
            return super.getEmail();
        }
    }

    @Entity(name = "TEAM")
    public static class Team {
        @Id
        public int id;

        @OneToMany(mappedBy = "team")
        @MapKey(name = "email")
        public Map<String, Clerk> byEmail;

        @OneToMany(mappedBy = "team")
        @MapKey(name = "contact.phone")
        public Map<String, Clerk> byPhone;

        @OneToMany(mappedBy = "team")
        @OrderBy("salary")
        public List<Clerk> bySalary;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(HiddenKeysTest.class, """
            create table VISIT (id date primary key);
            insert into VISIT values ('1980-03-04'), ('1990-05-06');
            create table TEAM (id int primary key);
            insert into TEAM values (1);
            create table CLERK (id int primary key, kind varchar(9), email varchar(9), phone varchar(9), salary int, team int);
            insert into CLERK values (1, 'M', 'm@x', '555-1', 9, 1), (2, 'T', 't@x', '555-2', 1, 1);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Visit?fields=items,next&limit=1 → unsupported: 'next' and 'after' need objects with a visible id
                Team?fields=byEmail,byPhone     → [{id:1,byEmail:null,byPhone:null}]
                Team?fields=bySalary            → [{id:1,bySalary:[{id:1,type:manager},{id:2,type:trainee}]}]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @CsvSource({"board, false", "tutor, false", "board tutor, true"})
    void theKeysOfAMapNeedTheRolesOfEverySubtype(String roles, boolean shown) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        QuerySpec query = schema.setup.parse("fields=byEmail", Caller.of("ann", roles.split(" ", -1)));
        String json =
                schema.unit.read(em -> JpaQuery.of(em, Team.class).list(query).toJson());
        assertThat(json.contains("@x")).as(json).isEqualTo(shown);
    }
}
