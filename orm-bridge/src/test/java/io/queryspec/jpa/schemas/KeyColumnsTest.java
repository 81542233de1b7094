package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Target;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A map whose {@code @MapKeyColumn} is the column of a restricted property is restricted like it. */
class KeyColumnsTest {

    @Embeddable
    public static class Contact {
        @VisibleTo("admin")
        public String phone;
    }

    @Embeddable
    public static class Line {
        @VisibleTo("admin")
        @Column(insertable = false, updatable = false)
        public String phone;

        public String room;
    }

    @Entity(name = "CLERK")
    public static class Clerk {
        @Id
        public int id;

        public String name;

        @VisibleTo("admin")
        public String passport;

        @Embedded
        public Contact contact;

        @ManyToOne
        @JoinColumn(name = "team")
        @JsonbTransient
        public Team team;
    }

    @Entity(name = "TEAM")
    public static class Team {
        @Id
        public int id;

        @OneToMany(mappedBy = "team")
        @MapKeyColumn(name = "passport", insertable = false, updatable = false)
        public Map<String, Clerk> byPassport;

        @OneToMany(mappedBy = "team")
        @MapKeyColumn(name = "phone", insertable = false, updatable = false)
        public Map<String, Clerk> byPhone;

        @OneToMany(mappedBy = "team")
        @MapKeyColumn(name = "name", insertable = false, updatable = false)
        public Map<String, Clerk> byName;

        @ElementCollection
        @CollectionTable(name = "LINE", joinColumns = @JoinColumn(name = "team"))
        @MapKeyColumn(name = "phone")
        public Map<String, Line> extensions;

        /** Its column only has the name of the clerk's. */
        @ManyToMany
        @JoinTable(
                name = "TRIP",
                joinColumns = @JoinColumn(name = "team"),
                inverseJoinColumns = @JoinColumn(name = "clerk"))
        @MapKeyColumn(name = "passport", table = "TRIP")
        public Map<String, Clerk> trips;
    }

    @Entity(name = "SITE")
    public static class Site {
        @Id
        public String code;

        @ElementCollection
        @CollectionTable(name = "DOOR", joinColumns = @JoinColumn(name = "site"))
        @Column(name = "door")
        public List<String> doors;

        @OneToMany
        @JoinColumn(name = "parent")
        @MapKey
        public Map<String, Site> wings;
    }

    @ViewOf(Site.class)
    public record Wing(
            String code,
            @VisibleTo("admin") @From("doors.count") long doors) {}

    @ViewOf(Site.class)
    public record Plan(String code, Map<String, Wing> wings) {}

    @ViewOf(Clerk.class)
    public record Colleague(int id, @From("name") String called) {}

    @ViewOf(Team.class)
    public record Roster(int id, Map<String, Colleague> byName) {}

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(KeyColumnsTest.class, """
            create table TEAM (id int primary key);
            insert into TEAM values (1);
            create table CLERK (id int primary key, name varchar(9), passport varchar(9), phone varchar(9), team int);
            insert into CLERK values (1, 'Ann', 'X123', '555-1', 1);
            create table SITE (code varchar(9) primary key, parent varchar(9));
            insert into SITE values ('east', 'east');
            create table DOOR (site varchar(9), door varchar(9));
            create table LINE (team int, phone varchar(9), room varchar(9));
            insert into LINE values (1, '555-2', 'hall');
            create table TRIP (team int, clerk int, passport varchar(9));
            insert into TRIP values (1, 1, 'group');
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Team?fields=byPassport,byPhone   → [{id:1,byPassport:null,byPhone:null}]
                Team?fields=extensions           → [{id:1,extensions:null}]
                Team?search[byPassport.X123]=null → unknown-property
                Team?fields=byName,trips         → [{id:1,byName:{Ann:{id:1,type:clerk}},trips:{group:{id:1,type:clerk}}}]
                admin Team?fields=byPassport     → [{id:1,byPassport:{X123:{id:1,type:clerk}}}]
                """, Stack.values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            byName            → Team?fields=byName             → [{id:1,byName:{Ann:{id:1
            byName(*,!name)   → Team?fields=byName             → [{id:1,byName:null}]
            byName(*,!name)   → Team?search[byName.Ann.id]=1   → unknown-property
            byName(*,!contact) → Team?fields=byName            → [{id:1,byName:{Ann:{id:1
            byPhone(*,!contact) → admin Team?fields=byPhone    → [{id:1,byPhone:null}]
            byPhone(*,!name)  → admin Team?fields=byPhone      → [{id:1,byPhone:{555-1:{id:1
            wings             → Plan?fields=wings              → [{code:east,wings:{east:
            byName(*,!called) → Roster?fields=byName           → [{id:1,byName:null}]
            """)
    void anAllowListThatTakesTheKeyFromTheValuesTakesTheMap(String allow, String request, String expected) {
        assertThat(SCHEMAS.on(Stack.HIBERNATE).allowed(allow, request)).startsWith(expected);
    }

    @ParameterizedTest
    @CsvSource({"'*,!name', false", "id, false", "name, true"})
    void alsoInAnErrorsBody(String allow, boolean shown) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        ReturnedValue body = new ReturnedValue(Query.of(Schema.narrowed(schema.parse(""), allow)));

        String json =
                schema.unit.read(em -> body.inOwnShape(em.find(Team.class, 1), new Target(Target.Form.ONE, Clerk.class))
                        .toJson());

        assertThat(json.contains("Ann")).as(json).isEqualTo(shown);
    }
}
