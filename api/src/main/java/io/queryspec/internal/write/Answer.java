package io.queryspec.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.Result;
import io.queryspec.Window;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.json.InnerAnswer;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Finish;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The library's {@link Result}: JSON that is complete, or the first page of an export and the way to the others. */
public final class Answer<T> implements Result<T>, InnerAnswer {
    /** Writes an answer's bytes. */
    private interface Body {
        void writeTo(OutputStream out) throws IOException;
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
    private final Text start;
    private final Body rest;
    private volatile boolean allowedInside;

    private Answer(Object origin, Plan plan, @Nullable Position position, Text start, Body rest) {
        this.origin = origin;
        this.plan = plan;
        this.position = position;
        this.start = start;
        this.rest = rest;
    }

    /**
     * Writes the JSON now, so that a failure can still become an error.
     *
     * @param origin identifies the request
     * @param finish what the mapper does to a whole answer
     */
    public static <T> Answer<T> of(Object origin, Plan plan, @Nullable Object root, Optional<Finish> finish) {
        Consumer<JsonOutput> writer = json -> new AnswerWriter(plan, json).answer(root);
        Text text = finish.isEmpty() ? ofAnswer(plan).write(writer) : finished(plan, writer, finish.get());
        Position position = root instanceof Slice list && list.view().parts().items()
                ? new Position(
                        list.view().window(),
                        list.items().size(),
                        list.count(),
                        list.view().parts().cursors() != null,
                        list.next())
                : null;
        return new Answer<>(origin, plan, position, text, out -> {});
    }

    /**
     * A list that is written a page at a time. If a later page fails, the brackets stay open, so that no client takes
     * the part for the whole.
     *
     * @param now its pages, of which the first is read now
     * @param later asked if there are more: what starts on them, or empty if they must be read now too
     */
    public static <T> Answer<T> export(Object origin, Plan plan, Pages now, Supplier<Optional<Supplier<Pages>>> later) {
        Text start = ofExport(plan);
        AtomicReference<@Nullable Slice> totals = new AtomicReference<>();
        try {
            now.next(page -> {
                Slice about = new Slice(plan.list(), List.of(), page.count(), page.figures(), null);
                totals.set(about);
                start.write(json -> new AnswerWriter(plan, json).beginList(about));
                items(start, plan, page);
            });
            Supplier<Pages> rest = now.hasNext() ? later.get().orElse(null) : null;
            Consumer<JsonOutput> end = json -> new AnswerWriter(plan, json).endList(requireNonNull(totals.get()));
            if (rest != null) {
                return new Answer<>(origin, plan, null, start, out -> stream(plan, rest.get(), end, out));
            }
            while (now.hasNext()) {
                now.next(page -> items(start, plan, page));
            }
            return new Answer<>(origin, plan, null, start.write(end), out -> {});
        } catch (RuntimeException e) {
            start.close();
            throw e;
        }
    }

    private static void stream(Plan plan, Pages pages, Consumer<JsonOutput> end, OutputStream out) throws IOException {
        while (pages.hasNext()) {
            try (Text text = ofExport(plan).write(JsonOutput::goOn)) {
                pages.next(page -> items(text, plan, page));
                (pages.hasNext() ? text : text.write(end)).writeTo(out);
            }
        }
    }

    private static Text ofAnswer(Plan plan) {
        return new Text(bytes -> plan.settings().check(Setting.MAX_BYTES, bytes, "fields", "bytes in the answer"));
    }

    private static Text finished(Plan plan, Consumer<JsonOutput> writer, Finish finish) {
        ByteArrayOutputStream draft = new ByteArrayOutputStream();
        Map<Long, String> untouchable = new HashMap<>();
        try (Text text =
                ofAnswer(plan).write(json -> json.noteUntouchable(untouchable)).write(writer)) {
            text.writeTo(draft);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ofAnswer(plan).write(json -> json.raw(finish.apply(draft.toByteArray(), untouchable)));
    }

    private static Text ofExport(Plan plan) {
        return new Text(bytes -> plan.settings()
                .check(Setting.MAX_EXPORT_FILE, bytes >> 20, "limit", "MiB of an export to keep at once"));
    }

    private static void items(Text text, Plan plan, Slice page) {
        text.write(json -> new AnswerWriter(plan, json).items(page, null, null));
    }

    /** Writes it for the last time, and frees what it holds. */
    public void send(OutputStream out) throws IOException {
        try (start) {
            writeTo(out);
        }
    }

    /** Lets it stand in an envelope of the application's, once it is known to be the request's own. */
    public void allowInside() {
        allowedInside = true;
    }

    @Override
    public Optional<Verbatim> embedded() {
        return allowedInside ? Optional.of(Verbatim.of(toJson().getBytes(UTF_8))) : Optional.empty();
    }

    public boolean isFrom(Object request) {
        return origin == request;
    }

    /** The class of its one object; empty for a list. */
    public Optional<Class<?>> soleClass() {
        return plan.root() instanceof View.One one
                ? Optional.of(one.level().type().javaType())
                : Optional.empty();
    }

    public Plan plan() {
        return plan;
    }

    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        start.writeTo(out);
        rest.writeTo(out);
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
