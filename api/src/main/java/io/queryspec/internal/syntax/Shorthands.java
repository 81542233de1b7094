package io.queryspec.internal.syntax;

import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Notices;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.settings.Shorthand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Turns {@code page}, {@code pageSize} and {@code sortDir} into the skip, limit and sort that they stand for. */
public final class Shorthands {
    /** {@code parameter} is its name as it was sent. */
    private record Given(Shorthand kind, String path, String parameter, String value) {}

    private final Tally tally;
    private final Settings settings;
    private final Notices notices;
    private final List<Given> all = new ArrayList<>(0);
    private final List<QueryException> unread = new ArrayList<>(0);
    private boolean sizeIsApplications;
    private boolean skipIsApplications;

    Shorthands(Tally tally, Notices notices) {
        this.tally = tally;
        this.settings = tally.settings();
        this.notices = notices;
    }

    void add(Shorthand kind, String path, String parameter, Tree value) {
        settings.check(Setting.MAX_NAMES, all.size(), parameter, "paths in parameter names");
        all.add(new Given(
                kind,
                path,
                parameter,
                Tree.text(value, parameter, "a plain value").strip()));
    }

    /** Reads one, and holds its fault back: to an existing API, it may be part of a request that is no query. */
    void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (QueryException e) {
            unread.add(e);
        }
    }

    /** Is told of each parameter that was left to the application. */
    void claimed(String name) {
        sizeIsApplications |=
                settings.shorthand(name) == Shorthand.PAGE_SIZE || settings.parameter(name) == Parameter.LIMIT;
        skipIsApplications |= settings.parameter(name) == Parameter.SKIP;
    }

    public boolean isEmpty() {
        return all.isEmpty() && unread.isEmpty();
    }

    /** Whether a setting names one of those given. Only then does it make a query of a request to an existing API. */
    public boolean areNamed() {
        return all.stream().anyMatch(given -> settings.isNamed(given.kind()));
    }

    /** The tree with all that are aimed at a property. */
    public QueryTree belowRoot(QueryTree tree, Faults faults) {
        unread.forEach(faults::add);
        QueryTree changed = tree;
        for (String path : all.stream().map(Given::path).distinct().toList()) {
            changed = path.isEmpty() ? changed : apply(path, changed, faults);
        }
        return changed;
    }

    /** The tree with those of the root, which is a list. */
    public QueryTree atRoot(QueryTree tree, Faults faults) {
        return apply("", tree, faults);
    }

    /** Says that those of the root are passed over. */
    public void rootIsNoList() {
        all.stream()
                .filter(given -> given.path().isEmpty())
                .forEach(given -> notices.add(Faults.quote(given.parameter())
                        + " is ignored, since the answer is no list. Aim it at one with a dot and that list's name."));
    }

    private QueryTree apply(String path, QueryTree tree, Faults faults) {
        return faults.attempt(
                () -> {
                    OptionsDraft added = new OptionsDraft();
                    Options asked = tree.options(path);
                    turn(path, asked, added);
                    page(path, asked, added);
                    String parameter = ElementWord.join("sortDir", path);
                    return tree.with(path, OptionsDraft.merge(tree.at(path), added.finish(parameter), parameter));
                },
                tree);
    }

    private void turn(String path, Options asked, OptionsDraft added) {
        for (Given direction : given(Shorthand.SORT_DIR, path)) {
            if (asked.sort().isEmpty()) {
                notices.add(Faults.quote(direction.parameter())
                        + " is ignored, since there is no sort. Name a property in '" + settings.name(Parameter.SORT)
                        + (path.isEmpty() ? "" : "." + Faults.clip(path))
                        + "'.");
            } else {
                added.option(OptionsDraft.SORT_DIRECTION, leaf(direction.value()), direction.parameter(), tally);
            }
        }
    }

    private void page(String path, Options asked, OptionsDraft added) {
        OptionalInt size = asked.limit().isPresent() ? asked.limit() : asked.last();
        if (size.isEmpty()) {
            given(Shorthand.PAGE_SIZE, path)
                    .forEach(each -> added.parameter(Parameter.LIMIT, leaf(each.value()), each.parameter(), tally));
            size = added.limit();
        }
        Optional<Given> page = asked.skip().isPresent() || asked.after().isPresent() ? Optional.empty() : page(path);
        if (page.isEmpty()) {
            return;
        }
        String parameter = page.get().parameter();
        if (path.isEmpty() && skipIsApplications) {
            notices.add(Faults.quote(parameter)
                    + " is ignored, since the application reads how many to pass over. Send only one of the two.");
            return;
        }
        if (size.isEmpty() && path.isEmpty() && sizeIsApplications) {
            notices.add(Faults.quote(parameter) + " is ignored, since the application reads the size of a page. Use '"
                    + settings.name(Parameter.SKIP) + "'.");
            return;
        }
        int limit = size.orElse(path.isEmpty() ? settings.defaultLimit() : settings.defaultNestedLimit());
        boolean fromEnd = !path.isEmpty() && settings.get(Setting.NESTED_FROM) == Window.End.LAST;
        if (size.isEmpty() && (settings.passesThrough() || !path.isEmpty())) {
            // Such a list may have no default limit, and a page needs an end.
            String bound = limit == Window.UNLIMITED ? "*" : Integer.toString(limit);
            added.option(fromEnd ? "last" : "limit", leaf(bound), parameter, tally);
        }
        added.parameter(Parameter.SKIP, leaf(Long.toString((long) before(page.get()) * limit)), parameter, tally);
    }

    private Optional<Given> page(String path) {
        List<Given> pages = given(Shorthand.PAGE, path);
        if (pages.stream().map(this::before).distinct().count() > 1) {
            throw Faults.conflict(pages.get(0).parameter(), "The page is given twice with different values. Keep one.");
        }
        return pages.stream().findFirst();
    }

    /** How many pages come before one. */
    private int before(Given page) {
        int first = settings.get(Setting.FIRST_PAGE);
        int number = OptionsDraft.wholeNumber(page.value());
        if (number < first) {
            throw Faults.badValue(
                    page.parameter(),
                    "Expected the number of a page, counted from " + first + ", not " + Faults.quote(page.value()) + "."
                            + (number == 0 ? " With the setting first-page=0, the server counts from 0." : ""));
        }
        return number - first;
    }

    private List<Given> given(Shorthand kind, String path) {
        return all.stream()
                .filter(given -> given.kind() == kind && given.path().equals(path))
                .toList();
    }

    private static Tree leaf(String text) {
        return new Tree.Leaf(text, Tree.Leaf.Kind.UNTYPED);
    }
}
