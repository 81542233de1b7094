package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.Options;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderProbe;
import io.queryspec.internal.syntax.Faults;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The search and the sort that an application's own back end runs. It goes by names alone, so its hits and their number tell
 * of every property that has such a name.
 */
record OwnSearch(Query query) {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private enum Fit {
        OPEN,
        UNKNOWN,
        CLOSED
    }

    /** Refuses the names in a page's search and sort that the declared type of its elements cannot vouch for. */
    void check(ValueType element) {
        if (!query.exchange().searched().get()) {
            check(element, "", query.asked(""));
        }
    }

    /** The same for what is aimed at a path. */
    void check(ValueType root, String path, Options options) {
        if (mayNameHidden(root, path, options)) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "Refused a search or sort of " + root
                            + " by a name that a subtype may hide, or that the allow-list lacks. Name the subtypes with QuerySetup.Builder.subtypes, and restrict a name in all of them or in none.");
            throw Faults.unsupported(
                    ElementWord.join(isSearch(options) ? "search" : "sort", path),
                    "This list is searched and sorted by the application, which takes only what all its objects may show.");
        }
    }

    /**
     * Whether a page of no declared type was searched and sorted only by what the caller may use. Only the hits tell, so a
     * fault would tell that there were some.
     *
     * @param shared the nearest class of the hits
     */
    boolean wasOpen(Page<?> page, ValueType shared) {
        Options options = query.asked("");
        boolean own = !query.exchange().searched().get();
        if (own && isSearch(options) && query.window().limit() == 0) {
            LOG.log(System.Logger.Level.INFO, "Refused a count alone. Give the method @Queryable(listOf).");
            throw Faults.unsupported("limit", "This list counts the hits of a search only with a limit of at least 1.");
        }
        boolean open = fit(page, shared) == Fit.OPEN && (!own || hitsVouch(page, options));
        if (!open && (page.total() > 0 || !page.items().isEmpty())) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A page of " + shared
                            + " may have been searched or sorted by what the caller may not use, and is answered as empty. Give the method @Queryable(listOf), so that the query is checked first.");
        }
        return open;
    }

    /** Some class among them has all the names, and none keeps one from the caller. */
    private boolean hitsVouch(Page<?> page, Options options) {
        if (!isSearch(options) && (options.sort().isEmpty() || page.items().isEmpty())) {
            return true;
        }
        Model model = query.exchange().setup().model();
        Set<Fit> fits = page.items().stream()
                .map(hit -> Target.sharedClass(List.of(hit), model))
                .distinct()
                .map(model::type)
                .map(type -> mayNameHidden(type, "", options) ? Fit.CLOSED : fit(page, type))
                .collect(Collectors.toSet());
        return fits.contains(Fit.OPEN) && !fits.contains(Fit.CLOSED);
    }

    private Fit fit(Page<?> page, ValueType element) {
        try {
            return new OwnPage(query, page)
                            .hasRulesAlongPaths(
                                    query.binder(query.exchange().setup().model()), element)
                    ? Fit.OPEN
                    : Fit.CLOSED;
        } catch (QueryException e) {
            return e.faults().stream().allMatch(fault -> fault.code() == Fault.Code.UNKNOWN_PROPERTY)
                    ? Fit.UNKNOWN
                    : Fit.CLOSED;
        }
    }

    private boolean mayNameHidden(ValueType root, String path, Options options) {
        return (isSearch(options) || !options.sort().isEmpty())
                && new BinderProbe(query.model(), query.exchange().policy())
                        .mayNameHidden(
                                new BinderProbe.Reached(
                                        root, Lens.client(query.exchange().policy())),
                                path,
                                options);
    }

    private static boolean isSearch(Options options) {
        return !options.search().equals(Condition.always());
    }
}
