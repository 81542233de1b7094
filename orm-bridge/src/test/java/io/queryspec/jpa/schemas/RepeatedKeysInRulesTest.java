package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.Map;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A rule's path, where the ids of its targets are unique but the columns that lead to them repeat. The session is tenant A's. */
class RepeatedKeysInRulesTest {
    private static final String OWN = "this.tenant = :tenant";

    @Entity(name = "MAKER")
    @AdditionalCriteria(OWN)
    @FilterDef(name = "own", autoEnabled = true, applyToLoadByKey = true, defaultCondition = "tenant = 'A'")
    @Filter(name = "own")
    public static class Maker {
        @Id
        public int id;

        String tenant;

        @OneToOne(mappedBy = "maker")
        public Badge badge;

        @ManyToOne
        @JoinColumn(name = "region", referencedColumnName = "CODE")
        public Region region;

        @Embedded
        public Address address;
    }

    @Embeddable
    public static class Address {
        @ManyToOne
        @JoinColumn(name = "home", referencedColumnName = "CODE")
        public Region home;
    }

    @Entity(name = "BADGE")
    @AdditionalCriteria(OWN)
    @Filter(name = "own")
    public static class Badge {
        @Id
        public int id;

        String tenant;
        public boolean listed;

        @OneToOne
        public Maker maker;
    }

    @Entity(name = "REGION")
    @AdditionalCriteria(OWN)
    @Filter(name = "own")
    public static class Region {
        @Id
        public int id;

        String tenant;

        @Column(name = "CODE")
        public String code;

        public boolean listed;
    }

    private static final String SCRIPT = """
        create table MAKER (tenant varchar(1), id int, region varchar(2), home varchar(2), primary key (tenant, id));
        create table BADGE (id int primary key, tenant varchar(1), listed boolean, maker_id int);
        create table REGION (id int primary key, tenant varchar(1), code varchar(2), listed boolean, unique (tenant, code));
        insert into MAKER values ('A', 1, 'n', 'n'), ('A', 2, 's', 's'), ('B', 1, 'n', 'n'), ('B', 2, 's', 's');
        insert into BADGE values (1, 'A', false, 1), (2, 'A', true, 2), (3, 'B', true, 1), (4, 'B', true, 2);
        insert into REGION values (1, 'A', 'n', false), (2, 'A', 's', true), (3, 'B', 'n', true), (4, 'B', 's', true);
        """;

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void anotherTenantsRowSatisfiesNoRule(Stack stack) {
        try (Schema schema = new Schema(stack, RepeatedKeysInRulesTest.class, SCRIPT, Map.of("tenant", "A"))) {
            assertThat(new String[] {"badge.listed", "region.listed", "address.home.listed"})
                    .allSatisfy(path -> assertThat(schema.with(setup ->
                                            setup.with(RowRule.of(Maker.class, caller -> Condition.equal(path, true))))
                                    .rows("Maker?"))
                            .isEqualTo("[{id:2}]"));
            assertThat(schema.rows("Maker?fields=address(home),region,badge"))
                    .isEqualTo("[{id:1,address:{home:{id:1}},badge:{id:1},region:{id:1}},"
                            + "{id:2,address:{home:{id:2}},badge:{id:2},region:{id:2}}]");
        }
    }
}
