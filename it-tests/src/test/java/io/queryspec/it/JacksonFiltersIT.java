package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import io.queryspec.Caller;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.Test;

/** Jackson follows a relation by itself, where a filter of the application's decides what it writes. */
class JacksonFiltersIT {
    @Entity(name = "Paper")
    @FilterDef(
            name = "mine",
            parameters = @ParamDef(name = "who", type = String.class),
            defaultCondition = "tenant = :who")
    @Filter(name = "mine")
    @JsonIgnoreProperties("hibernateLazyInitializer")
    public static class Paper {
        @Id
        private int id;

        private String tenant = "B";

        public String getTenant() {
            return tenant;
        }
    }

    @Entity(name = "Tray")
    @JsonFilter("own")
    public static class Tray {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Paper paper = new Paper();
    }

    @Test
    void aRowThatHibernateWouldLoadPastItsFilterIsRefused() {
        try (TestUnit unit = new TestUnit("trays", Provider.HIBERNATE)) {
            Tray tray = new Tray();
            unit.write(em -> List.of(tray.paper, tray).forEach(em::persist));
            ObjectMapper mapper = new ObjectMapper()
                    .setFilterProvider(new SimpleFilterProvider().addFilter("own", new SimpleBeanPropertyFilter() {}));
            QuerySpec query = QuerySetup.builder()
                    .with(new JacksonSetup(mapper))
                    .with(new JpaUnit(unit.factory()))
                    .build()
                    .parse("fields=paper(tenant)", Caller.anonymous());
            assertThatThrownBy(() -> unit.read(em -> {
                        em.unwrap(Session.class).enableFilter("mine").setParameter("who", "A");
                        return JpaQuery.of(em, Tray.class).list(query).toJson();
                    }))
                    .isInstanceOf(QueryException.class)
                    .hasMessageContaining("objects with access rules");
        }
    }
}
