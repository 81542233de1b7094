package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Guest;
import io.queryspec.it.Http;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.support.Provider;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An entity manager of EclipseLink's that stays open, and is told another tenant before the answer is made. */
class ChangedPropertyIT {
    public record Folder(List<Filtered.Bill> bills) {}

    @Path("folder")
    @Queryable
    public record Folders(EntityManager em) {
        @GET
        public Folder folder(@QueryParam("then") String then) {
            em.setProperty("tenant", "A");
            Filtered.Client client = em.createQuery(
                            "select c from "
                                    + em.getMetamodel()
                                            .entity(Filtered.Client.class)
                                            .getName() + " c order by c.id",
                            Filtered.Client.class)
                    .getResultList()
                    .get(0);
            Folder folder = new Folder(Collections.unmodifiableList(client.getBills()));
            em.setProperty("tenant", then);
            return folder;
        }
    }

    @ParameterizedTest
    @CsvSource({"A, 200", "B, 500"})
    void aViewLoadsOnlyForTheTenantThatItsOwnerWasLoadedFor(String then, int status) {
        try (Tenancy tenancy = new Tenancy(Tenancy.Way.FILTER, Provider.ECLIPSELINK, 4, 40);
                EntityManager em = tenancy.units.get("A").factory().createEntityManager();
                Guest guest = new Guest(new Folders(em), tenancy.setup().build())) {
            Http.Answer answer = guest.api.get("/folder?fields=bills&then=" + then);
            assertThat(answer.status()).as(answer::body).isEqualTo(status);
            assertThat(guest.log().contains("turned off or changed"))
                    .as(guest::log)
                    .isEqualTo(status == 500);
        }
    }
}
