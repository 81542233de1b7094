package io.queryspec.jpa.schemas;

import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A mapping file that the provider reads, though no {@code persistence.xml} beside the entities names it. */
class UnlistedMappingFileTest {

    @Entity(name = "Person")
    @Table(name = "Person")
    public static class Person {
        @Id
        public int id;

        public String name;
        public Integer pay;
        public String note;

        @VisibleTo("admin")
        public String passport;

        @ManyToOne
        public Team team;

        void hide() {
            pay = null;
        }
    }

    @Entity(name = "Chief")
    public static class Chief extends Person {}

    @Entity(name = "Team")
    @Table(name = "Team")
    public static class Team {
        @Id
        public int id;

        public Map<String, Person> byPassport;
        public Map<String, Person> byName;
        public Map<String, Badge> byCode;
        public Map<String, Badge> lent;
        public Staff staff;
    }

    @Embeddable
    public static class Staff {
        public Map<String, Person> byPassport;
    }

    @Entity(name = "Badge")
    @Table(name = "Badge")
    public static class Badge {
        @Id
        @VisibleTo("admin")
        public String code;

        public String colour;

        @ManyToOne
        public Team team;
    }

    public static class Censor {
        public void strike(Object entity) {
            if (entity instanceof Person person) {
                person.note = "***";
            }
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(
            UnlistedMappingFileTest.class,
            """
            create table Team (id int primary key);
            create table Person (id int primary key, dtype varchar(20), name varchar(20), pay int, note varchar(20), passport varchar(20), team_id int);
            create table Badge (code varchar(9) primary key, colour varchar(9), team_id int);
            insert into Team values (1);
            create table Team_Badge (Team_id int, code varchar(9));
            insert into Team_Badge values (1, 'Z789');
            insert into Badge values ('Z789', 'red', 1);
            insert into Person values (1, 'Person', 'Ann', 9001, 'ill', 'X123', 1), (2, 'Chief', 'Bob', 9002, 'late', 'Y456', null);
            """,
            Map.of(
                    "hibernate.orm_xml_files", List.of("META-INF/unlisted.xml"),
                    "eclipselink.metadata-source", "XML",
                    "eclipselink.metadata-source.xml.file", "META-INF/unlisted-eclipselink.xml"));

    @TestFactory
    Stream<DynamicTest> whatItDeclaresHolds() {
        return SCHEMAS.table("""
                Person?fields=pay&search[id]=1   → [{id:1,type:person,pay:null}]
                Person?fields=note&search[id]=1  → [{id:1,type:person,note:***}]
                Chief?fields=pay,note            → [{id:2,note:***,pay:null}]
                Person?search[pay]=9001          → unsupported
                Person?search[name]=Ann          → [{id:1,type:person}]
                Team?fields=byPassport           → [{id:1,byPassport:null}]
                Team?fields=byCode,lent          → [{id:1,byCode:null,lent:null}]
                Team?fields=staff(byPassport)    → [{id:1,staff:{byPassport:null}}]
                Team?fields=byName               → [{id:1,byName:{Ann:{id:1,type:person}}}]
                admin Team?fields=byPassport     → [{id:1,byPassport:{X123:{id:1,type:person}}}]
                """, Stack.values());
    }
}
