package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.JpaQuery;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.eclipse.persistence.annotations.JoinFetch;
import org.eclipse.persistence.annotations.JoinFetchType;
import org.eclipse.persistence.annotations.ReadOnly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** EclipseLink gives some relations their targets without asking for the tenant: from its cache, or by a mapping's own join. */
class UnaskedLoadsTest {
    @MappedSuperclass
    public static class Owned {
        @Id
        public int id;

        public String tenant;
    }

    @Entity(name = "TARIFF")
    @ReadOnly
    @AdditionalCriteria("this.tenant = :tenant")
    public static class Tariff extends Owned {}

    /** Its relation to an entity that is not cached makes it protected. */
    @Entity(name = "RATE")
    @AdditionalCriteria("this.tenant = :tenant")
    public static class Rate extends Owned {
        @ManyToOne
        @JoinColumn(name = "agent")
        public Agent agent;
    }

    @Entity(name = "AGENT")
    @Cacheable(false)
    @AdditionalCriteria("this.tenant = :tenant")
    public static class Agent extends Owned {}

    @Entity(name = "DEAL")
    public static class Deal {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "tariff")
        public Tariff tariff;

        @ManyToOne
        @JoinColumn(name = "rate")
        public Rate rate;

        @ManyToOne
        @JoinColumn(name = "agent")
        @JoinFetch(JoinFetchType.OUTER)
        public Agent agent;

        public List<Owned> getParties() {
            return Stream.of(tariff, rate, agent).filter(Objects::nonNull).toList();
        }

        public List<Tariff> getOffers() {
            return List.of(offer(0), offer(1));
        }

        private static Tariff offer(int id) {
            Tariff made = new Tariff();
            made.id = id;
            made.tenant = "any";
            return made;
        }

        /** Its groups are then made from loaded entities. */
        @PostLoad
        void check() {
            if (id < 0) {
                throw new IllegalStateException();
            }
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(UnaskedLoadsTest.class, """
            create table TARIFF (id int primary key, tenant varchar(9));
            create table RATE (id int primary key, tenant varchar(9), agent int);
            create table AGENT (id int primary key, tenant varchar(9));
            create table DEAL (id int primary key, tariff int, rate int, agent int);
            insert into TARIFF values (1, 'ann');
            insert into RATE values (1, 'ann', null);
            insert into AGENT values (1, 'ann');
            insert into DEAL values (1, 1, 1, 1);
            """);

    @ParameterizedTest
    @ValueSource(strings = {"by(tariff.tenant)", "by(rate.tenant)", "by(agent.tenant)", "parties(tenant)"})
    void theLibraryShowsThemToTheirTenantAlone(String fields) {
        Schema schema = SCHEMAS.on(Stack.ECLIPSELINK);

        assertThat(answer(schema, "ann", fields)).contains("ann");
        assertThat(answer(schema, "bob", fields)).doesNotContain("ann");
    }

    @Test
    void whatAGetterHasMadeIsWrittenAsItIs() {
        assertThat(answer(SCHEMAS.on(Stack.ECLIPSELINK), "ann", "offers(tenant)")
                        .replace("\"", ""))
                .contains("[{id:0,tenant:any},{id:1,tenant:any}]");
    }

    private static String answer(Schema schema, String tenant, String fields) {
        try (EntityManager em = schema.unit.factory().createEntityManager(new HashMap<>(Map.of("tenant", tenant)))) {
            Stream.of("TARIFF", "RATE")
                    .forEach(cached ->
                            em.createQuery("select e from " + cached + " e").getResultList());
            return JpaQuery.of(em, Deal.class)
                    .list(schema.parse("fields=" + fields))
                    .toJson();
        }
    }
}
