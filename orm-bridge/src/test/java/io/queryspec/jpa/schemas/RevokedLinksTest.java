package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.FilterJoinTable;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hibernate leaves a target's table out where a join table has its id, and with it the conditions of both. Person 7 is revoked. */
class RevokedLinksTest {
    @Entity(name = "PERSON")
    public static class Person {
        @Id
        public int id;
    }

    @Entity(name = "PROJECT")
    @FilterDef(name = "live", autoEnabled = true)
    public static class Project {
        @Id
        public int id;

        @ManyToMany
        @JoinTable(
                name = "MEMBER",
                joinColumns = @JoinColumn(name = "project"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @SQLJoinTableRestriction("revoked = false")
        public Set<Person> members;

        @OneToMany
        @JoinTable(
                name = "OWNER",
                joinColumns = @JoinColumn(name = "project"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @SQLJoinTableRestriction("revoked = false")
        public List<Person> owners;

        @ManyToMany
        @JoinTable(
                name = "QUEUE",
                joinColumns = @JoinColumn(name = "project"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @OrderColumn(name = "place")
        @SQLJoinTableRestriction("revoked = false")
        public List<Person> queue;

        @ManyToMany
        @JoinTable(
                name = "WATCHER",
                joinColumns = @JoinColumn(name = "project"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @FilterJoinTable(name = "live", condition = "revoked = false", deduceAliasInjectionPoints = false)
        public Set<Person> watchers;

        @ManyToMany
        @JoinTable(
                name = "DUTY",
                joinColumns = @JoinColumn(name = "project"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @MapKeyColumn(name = "duty")
        @SQLJoinTableRestriction("revoked = false")
        public Map<String, Person> duties;

        @OneToOne(mappedBy = "project")
        public Guest guest;
    }

    @Entity(name = "GUEST")
    @SQLRestriction("gone = false")
    public static class Guest {
        @Id
        public int id;

        @OneToOne
        @JoinTable(
                name = "SEAT",
                joinColumns = @JoinColumn(name = "guest"),
                inverseJoinColumns = @JoinColumn(name = "project"))
        public Project project;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(RevokedLinksTest.class, """
            create table PERSON (id int primary key);
            insert into PERSON values (1), (7);
            create table PROJECT (id int primary key);
            insert into PROJECT values (1), (2);
            create table MEMBER (project int, person int, revoked boolean, place int, duty varchar(9));
            insert into MEMBER values (1, 1, false, 0, 'lead'), (1, 7, true, 1, 'pay'), (2, 7, true, 0, 'pay');
            create table OWNER as select * from MEMBER;
            create table QUEUE as select * from MEMBER;
            create table WATCHER as select * from MEMBER;
            create table DUTY as select * from MEMBER;
            create table GUEST (id int primary key, gone boolean);
            insert into GUEST values (1, false), (7, true);
            create table SEAT (guest int, project int);
            insert into SEAT values (1, 1), (7, 2);
            """);

    @TestFactory
    Stream<DynamicTest> aListLacksThem() {
        return Stream.of("members", "owners", "queue", "watchers")
                .flatMap(list -> SCHEMAS.rows("""
                Project?fields=X              → [{id:1,X:[{id:1}]},{id:2,X:[]}]
                Project?fields=X(limit=1)     → [{id:1,X:[{id:1}]},{id:2,X:[]}]
                Project?fields=X(count)       → [{id:1,X:{count:1}},{id:2,X:{count:0}}]
                Project?fields=X(max(id))     → [{id:1,X:{max:{id:1}}},{id:2,X:{max:{id:null}}}]
                Project?fields=sum(X.count)   → {sum:{X:{count:1}}}
                Project?fields=by(X)          → {by:{X:[{key:{id:1},count:1},{key:null,count:1}]}}
                Project?search[X]=7           → []
                Project?search[X]=null        → [{id:2}]
                Project?search[X.count]=1     → [{id:1}]
                Project?search[X._every.id]=1 → [{id:1},{id:2}]
                Project?sort=X.max.id,-id     → [{id:1},{id:2}]
                """.replace("X", list), Stack.HIBERNATE));
    }

    @TestFactory
    Stream<DynamicTest> soDoAMapAndAnInverseToOne() {
        return SCHEMAS.rows("""
                Project?fields=duties(pay)      → [{id:1,duties:{pay:null}},{id:2,duties:{pay:null}}]
                Project?search[duties.pay]=7    → []
                Project?search[duties]=null     → [{id:2}]
                Project?fields=max(duties.pay.id) → {max:{duties:{pay:{id:null}}}}
                Project?fields=guest            → [{id:1,guest:{id:1}},{id:2,guest:null}]
                Project?search[guest]=7         → []
                Project?search[guest]=null      → [{id:2}]
                Project?fields=max(guest.id)    → {max:{guest:{id:1}}}
                Project?fields=guest&search.guest[id]=>0 → [{id:1,guest:{id:1}},{id:2,guest:null}]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"members", "members.id", "owners", "queue", "watchers", "duties.pay", "guest"})
    void aRuleAdmitsNobodyByOne(String path) {
        Schema ruled = SCHEMAS.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Project.class, caller -> Condition.equal(path, 7))));
        assertThat(ruled.rows("Project?")).isEqualTo("[]");
    }
}
