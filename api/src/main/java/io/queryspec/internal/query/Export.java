package io.queryspec.internal.query;

import static java.util.Objects.requireNonNull;

import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.bind.Binder;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.write.Answer;
import io.queryspec.internal.write.Pages;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A root list without a limit, read a page at a time by keyset, so that neither its size nor a slow client holds memory
 * or a connection. Pages shrink when their objects are large.
 */
public final class Export implements Pages {
    private static final int LARGEST_PAGE = 4_000;
    private static final int SHRINK = 8;

    /** Reads one page of a root list, within a run that it may open a database for. */
    public interface Source {
        Slice page(Run run);
    }

    private final Exchange exchange;
    private final Plan plan;
    private final Source source;
    private int size = LARGEST_PAGE / 4;
    private boolean first;
    private long objects;
    private @Nullable Filter after;
    private List<@Nullable Object> lastValues = List.of();

    private Export(Exchange exchange, Plan plan, Source source, Filter after) {
        this.exchange = exchange;
        this.plan = plan;
        this.source = source;
        this.after = after;
    }

    /** Whether the endpoint has opted in, the client asks for everything, and keyset paging can serve the order. */
    public static boolean serves(Plan plan) {
        View.Many list = plan.list();
        return plan.settings().get(Setting.MAX_LIMIT) == Window.UNLIMITED
                && list.window().limit() == Window.UNLIMITED
                && list.window().from() == Window.End.FIRST
                && list.parts().items()
                && list.parts().labels() == 0
                && list.ordering().keys().stream()
                        .map(key -> key.operand().type())
                        .allMatch(type -> type != null && type.kind() != PlainType.Kind.OTHER);
    }

    /**
     * Reads the first page now, so that most faults still get their status, and the others while the answer is written.
     *
     * @param later asked if there is more than one page; empty if no later read would see what {@code now} sees, so that all must be read now
     */
    public static <T> Answer<T> answer(Exchange exchange, Plan plan, Source now, Supplier<Optional<Source>> later) {
        Export start = new Export(exchange, plan, now, plan.list().after());
        start.first = true;
        return Answer.export(
                exchange.policy().rights(),
                plan,
                start,
                () -> later.get().map(source -> () -> start.continuedBy(source)));
    }

    private Export continuedBy(Source other) {
        Export rest = new Export(exchange, plan, other, requireNonNull(after));
        rest.objects = objects;
        rest.size = size;
        rest.lastValues = lastValues;
        return rest;
    }

    @Override
    public boolean hasNext() {
        return after != null;
    }

    @Override
    public void next(Consumer<Slice> writer) {
        ListParts asked = first ? plan.list().parts() : ListParts.ITEMS;
        int skip = first ? plan.list().window().skip() : 0;
        first = false;
        Settings settings = plan.settings();
        View.Many list = plan.list();
        AtomicReference<List<@Nullable Object>> reached = new AtomicReference<>(List.of());
        ListParts parts = new ListParts(
                false,
                true,
                asked.count(),
                asked.summary(),
                values -> {
                    if (values.equals(lastValues)) {
                        throw Faults.inexactCursor("sort");
                    }
                    reached.set(values);
                    return "";
                },
                null);
        while (true) {
            View.Many page = list.showing(list.element(), parts)
                    .page(requireNonNull(after), new Window(skip, size, Window.End.FIRST));
            try (Run run = exchange.run(new Plan(page, plan.model(), settings), Setting.EXPORT_SECONDS)) {
                Slice slice;
                try {
                    slice = run.completeExport(source.page(run));
                } catch (QueryException e) {
                    if (!run.budget().isOverdrawn() || size == 1) {
                        throw e;
                    }
                    size = Math.max(1, size / SHRINK);
                    continue;
                }
                objects += run.budget().spent();
                settings.check(Setting.MAX_EXPORT_OBJECTS, objects, "limit", "objects in an export");
                size = run.budget().spent() < run.budget().remaining() / 3 ? Math.min(LARGEST_PAGE, size * 2) : size;
                lastValues = requireNonNull(reached.get());
                after = slice.next() == null ? null : Binder.after(plan, lastValues);
                writer.accept(slice);
                return;
            }
        }
    }
}
