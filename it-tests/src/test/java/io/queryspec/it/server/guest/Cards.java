package io.queryspec.it.server.guest;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.JpaQuery;
import jakarta.enterprise.context.RequestScoped;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PostLoad;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** Masks in callbacks, which each server wraps in its own way. */
@Path("cards")
@RequestScoped
public class Cards {

    @Entity(name = "masked_card")
    @EntityListeners(PinMask.class)
    public static class Card {
        @Id
        public int id;

        public String holder;
        public String code;
        public String pin;

        @PostLoad
        void mask() {
            code = "###";
        }
    }

    public static class PinMask {
        @PostLoad
        void mask(Card card) {
            card.pin = "####";
        }
    }

    @PersistenceContext(unitName = "masked")
    EntityManager em;

    @POST
    @Transactional
    public void fill() {
        em.createNativeQuery("insert into masked_card (id, holder, code, pin) values (1, 'Ann', '123', '4567')")
                .executeUpdate();
    }

    @GET
    public Result<List<Card>> list(@Context QuerySpec query) {
        return JpaQuery.of(em, Card.class).list(query);
    }
}
