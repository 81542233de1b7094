package io.queryspec.store.data;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.inject.Inject;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads {@code STORE_DATA}, or the store's own catalogue, before the first request. */
@ApplicationScoped
public class Seeder {
    @Inject
    Transactions transactions;

    void seed(@Observes Startup event) {
        AtomicBoolean empty = new AtomicBoolean();
        transactions.run(em -> empty.set(
                em.createQuery("select count(a) from Artist a", Long.class).getSingleResult() == 0));
        if (empty.get()) {
            String folder = System.getenv("STORE_DATA");
            new DataFolder(folder == null || folder.isBlank() ? null : folder).load(transactions::run);
        }
    }
}
