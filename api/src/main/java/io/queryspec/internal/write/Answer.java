package io.queryspec.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.Result;
import io.queryspec.Window;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.run.Slice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The library's {@link Result}: JSON that is complete, or the first page of an export and the way to the others. */
public final class Answer<T> implements Result<T> {
    private static final int FIRST_CAPACITY = 8192;

    /** Writes an answer's bytes. */
    private interface Body {
        void writeTo(OutputStream out) throws IOException;

        default void release() throws IOException {}
    }

    /**
     * Where a root list stands among its pages.
     *
     * @param count -1 if it is not known
     * @param next the cursor, if one was asked for and there is more
     */
    public record Position(
            Window window,
            int size,
            long count,
            boolean usesCursors,
            @Nullable String next) {}

    private final Object origin;
    private final Plan plan;
    private final @Nullable Position position;
    private final Body body;

    private Answer(Object origin, Plan plan, @Nullable Position position, Body body) {
        this.origin = origin;
        this.plan = plan;
        this.position = position;
        this.body = body;
    }

    /** Writes the JSON now, so that a failure can still become an error. {@code origin} identifies the request. */
    public static <T> Answer<T> of(Object origin, Plan plan, @Nullable Object root) {
        JsonOutput json = new JsonOutput(FIRST_CAPACITY);
        new AnswerWriter(plan, json).answer(root);
        Position position = root instanceof Slice list && list.view().parts().items()
                ? new Position(
                        list.view().window(),
                        list.items().size(),
                        list.count(),
                        list.view().parts().cursors() != null,
                        list.next())
                : null;
        return new Answer<>(origin, plan, position, json::writeTo);
    }

    /**
     * A list that is written a page at a time. If a later page fails, the brackets stay open, so that no client takes
     * the part for the whole.
     *
     * @param rest starts on the pages after the first
     */
    public static <T> Answer<T> streamed(Object origin, Plan plan, Slice first, Supplier<Iterator<Slice>> rest) {
        return new Answer<>(origin, plan, null, out -> {
            JsonOutput json = new JsonOutput(FIRST_CAPACITY);
            AnswerWriter writer = new AnswerWriter(plan, json);
            writer.beginList(first);
            writer.items(first, null, null);
            for (Iterator<Slice> pages = rest.get(); pages.hasNext(); ) {
                json.drainTo(out);
                writer.items(pages.next(), null, null);
            }
            writer.endList(first);
            json.drainTo(out);
        });
    }

    /** The same list, with all its pages read now and kept in a file. */
    public static <T> Answer<T> spooled(Object origin, Plan plan, Slice first, Iterator<Slice> rest) {
        try {
            Spool spool = Spool.of(streamed(origin, plan, first, () -> rest));
            return new Answer<>(origin, plan, null, new Body() {
                @Override
                public void writeTo(OutputStream out) throws IOException {
                    spool.writeTo(out);
                }

                @Override
                public void release() throws IOException {
                    spool.close();
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException("An export could not be kept in the folder java.io.tmpdir", e);
        }
    }

    /** Writes it for the last time, and frees what it holds. */
    public void send(OutputStream out) throws IOException {
        try {
            body.writeTo(out);
        } finally {
            body.release();
        }
    }

    public boolean isFrom(Object request) {
        return origin == request;
    }

    public Plan plan() {
        return plan;
    }

    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        body.writeTo(out);
    }

    @Override
    public String toJson() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(UTF_8);
    }
}
