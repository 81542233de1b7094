package io.queryspec.internal.write;

import io.queryspec.internal.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Finished JSON: its end in a buffer and, if it is large, the rest outside the heap. */
final class Text implements AutoCloseable {

    private static final int FIRST_CAPACITY = 8192;

    private final JsonOutput json = new JsonOutput(FIRST_CAPACITY);
    private final LongConsumer limit;
    private final Spool spool;

    /** {@code limit} throws at a size that is too large. */
    Text(LongConsumer limit) {
        this.limit = limit;
        this.spool = new Spool(limit);
        json.overflowInto(spool);
    }

    /** Adds to it. After a failure it is closed. */
    Text write(Consumer<JsonOutput> writer) {
        try {
            writer.accept(json);
            limit.accept(spool.size() + json.size());
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    void writeTo(OutputStream out) throws IOException {
        spool.writeTo(out);
        json.writeTo(out);
    }

    @Override
    public void close() {
        spool.close();
    }
}
