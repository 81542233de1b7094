package io.queryspec.benchmarks;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.Result;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.store.model.Album;
import io.queryspec.store.model.Track;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** The library, from the raw query string on. */
record WithQuerySpec(EntityManagerFactory factory, QuerySetup setup) implements Contestant {
    WithQuerySpec(EntityManagerFactory factory) {
        this(
                factory,
                QuerySetup.builder()
                        .set("envelope", "none")
                        .with(new JpaUnit(factory))
                        .build());
    }

    @Override
    public byte[] answer(Workload workload, Workload.Call call) throws IOException {
        if (workload != Workload.W4) {
            return list(
                    workload == Workload.W2 || workload == Workload.W3 ? Album.class : Track.class,
                    workload.query(call));
        }
        try (EntityManager em = factory.createEntityManager()) {
            return bytes(JpaQuery.of(em, Track.class)
                    .find(call.id(), setup.parse(workload.query(call), Caller.anonymous())));
        }
    }

    byte[] list(Class<?> entity, String query) throws IOException {
        try (EntityManager em = factory.createEntityManager()) {
            return bytes(JpaQuery.of(em, entity).list(setup.parse(query, Caller.anonymous())));
        }
    }

    static byte[] bytes(Result<?> result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        result.writeTo(bytes);
        return bytes.toByteArray();
    }
}
