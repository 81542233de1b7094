package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.Options;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.bind.Binder;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.describe.BinderProbe;
import io.queryspec.internal.describe.ExposedQuery;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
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
    void check(Page<?> page, ValueType element) {
        Options options = query.asked("");
        if (query.exchange().searched().get()
                || (!isSearch(options) && options.sort().isEmpty())) {
            return;
        }
        check(element, "", options);
        for (ValueType hit : typesOfHits(page)) {
            if (hit instanceof ObjectType type && isUnnamedSubtype(type, element) && mayNameHidden(type, "", options)) {
                throw new IllegalStateException("A page was searched or sorted by a name that its "
                        + type.javaType().getName() + " hides. Name that class with QuerySetup.Builder.subtypes.");
            }
        }
    }

    /** The same for what is aimed at a path. */
    void check(ValueType root, String path, Options options) {
        if (mayNameHidden(root, path, options)) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "Refused a search or sort of " + root
                            + " by a name that a subtype may hide, that the allow-list lacks, or that is both a word and a hidden property. Name the subtypes with QuerySetup.Builder.subtypes, and restrict a name in all of them or in none. For a word, write $count or set key.type.");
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
        Set<Fit> fits = typesOfHits(page).stream()
                .map(type -> mayNameHidden(type, "", options) ? Fit.CLOSED : fit(page, type))
                .collect(Collectors.toSet());
        return fits.contains(Fit.OPEN) && !fits.contains(Fit.CLOSED);
    }

    private static boolean isUnnamedSubtype(ObjectType type, ValueType element) {
        return element instanceof ObjectType declared && ExposedQuery.isUndeclaredSubtype(type.javaType(), declared);
    }

    private List<ValueType> typesOfHits(Page<?> page) {
        Model model = query.exchange().setup().model();
        return page.items().stream()
                .map(hit -> Target.sharedClass(List.of(hit), model))
                .distinct()
                .map(model::type)
                .toList();
    }

    private Fit fit(Page<?> page, ValueType element) {
        try {
            return new OwnPage(query, page)
                            .hasRulesAlongPaths(
                                    new Binder(
                                            query.tree(),
                                            query.exchange().setup().model(),
                                            apart()),
                                    element)
                    ? Fit.OPEN
                    : Fit.CLOSED;
        } catch (QueryException e) {
            return e.faults().stream().allMatch(fault -> fault.code() == Fault.Code.UNKNOWN_PROPERTY)
                    ? Fit.UNKNOWN
                    : Fit.CLOSED;
        }
    }

    private boolean mayNameHidden(ValueType root, String path, Options options) {
        RequestPolicy policy = apart();
        return (isSearch(options) || !options.sort().isEmpty())
                && new BinderProbe(query.model(), policy)
                        .mayNameHidden(new BinderProbe.Reached(root, Lens.client(policy)), path, options);
    }

    /** A notice that came from the class of a hit would tell that there was one. */
    private RequestPolicy apart() {
        return query.exchange().policy().apart();
    }

    private static boolean isSearch(Options options) {
        return !options.search().equals(Condition.always());
    }
}
