package io.queryspec.jpa.schemas;

import io.queryspec.jpa.JpaQuery;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;

/** An answer without its quotes, and how many rows and index entries PostgreSQL has looked at for it. */
record RowsRead(long count, String answer) {
    private static final String COUNTER =
            "select sum(pg_stat_get_xact_tuples_returned(oid)) from pg_class where relnamespace = cast(current_schema() as regnamespace)";

    static RowsRead by(Schema schema, String request) {
        String[] parts = request.split("\\?", 2);
        AtomicReference<RowsRead> read = new AtomicReference<>();
        schema.unit.write(em -> {
            // Also makes EclipseLink keep to the transaction's connection.
            em.createNativeQuery("set local max_parallel_workers_per_gather = 0")
                    .setHint("eclipselink.jdbc.allow-native-sql-query", true)
                    .executeUpdate();
            LongSupplier counter = () -> ((Number) em.createNativeQuery(COUNTER)
                            .setHint("eclipselink.jdbc.allow-native-sql-query", true)
                            .getSingleResult())
                    .longValue();
            long before = counter.getAsLong();
            String answer = JpaQuery.of(em, schema.type(parts[0]))
                    .list(schema.parse(parts[1]))
                    .toJson();
            read.set(new RowsRead(counter.getAsLong() - before, answer.replace("\"", "")));
        });
        return read.get();
    }
}
