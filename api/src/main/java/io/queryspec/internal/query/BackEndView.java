package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.condition.Conditions;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.describe.BinderProbe;
import io.queryspec.internal.describe.ExposedQuery;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.OptionsDraft;
import io.queryspec.internal.syntax.SortDirections;
import io.queryspec.internal.syntax.SortParser;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The search, the sort and the row conditions as the application reads them. A back end that was written for less of the language
 * would misread the rest or drop it, so the rest is refused unless the setting {@code back-end} names it.
 */
record BackEndView(Query query) {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    Options options(String path) {
        Options given = query.asked(path);
        return OptionsDraft.with(given, search(path, given), sort(path, given));
    }

    /** The parameters, without a direction that a back end could take for a hidden property of that name. */
    Map<String, Options> aimed() {
        Map<String, Options> aimed = new LinkedHashMap<>(query.tree().aimed());
        aimed.replaceAll((path, options) -> options.sort().isEmpty()
                ? options
                : element(path).map(at -> probe().withSortKeys(at, options)).orElse(options));
        return aimed;
    }

    Condition search(String path, Options given) {
        admit(path, OptionsDraft.with(given, given.search(), List.of()));
        return ExposedQuery.condition(given.search(), () -> element(path), probe());
    }

    List<SortKey> sort(String path, Options given) {
        admit(path, OptionsDraft.with(given, Condition.always(), given.sort()));
        if (given.sort().isEmpty()) {
            return List.of();
        }
        List<SortKey> keys = element(path)
                .map(at -> probe().sortKeys(at, given.sort()))
                .orElseGet(() -> SortDirections.settle(given.sort(), unknown -> false, "sort"));
        return keys.stream()
                .map(key -> ExposedQuery.sortKey(key, () -> element(path), probe()))
                .toList();
    }

    Condition rowCondition(Class<?> type) {
        Condition condition = ExposedQuery.rowCondition(
                query.model().objectType(type), query.exchange().policy());
        if (hasElements(condition) && !known().contains(Feature.ELEMENTS)) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A row rule of " + type.getName()
                            + " has a condition on the elements of a list. Once the back end can apply Condition.Elements, set back-end=elements.");
            throw Faults.unsupported("", "This list cannot apply the access rules of its objects.");
        }
        return ExposedQuery.condition(condition, Optional::empty, probe());
    }

    /** Refuses a search or a sort that the back end has not said that it knows. */
    private void admit(String path, Options options) {
        admit(path, options, () -> element(path));
        // The root's are checked with the page, since JpaQuery may yet be the one to search it.
        query.declared()
                .filter(target -> target.form() == Target.Form.PAGE && !path.isEmpty())
                .ifPresent(target -> new OwnSearch(query).check(target.in(query.model()), path, options));
    }

    /** The same for a page, whose type may be known only now. */
    void admitPage(ValueType element) {
        admit(
                "",
                query.asked(""),
                () -> Optional.of(new BinderProbe.Reached(
                        element, Lens.client(query.exchange().policy()))));
    }

    private void admit(String path, Options options, Supplier<Optional<BinderProbe.Reached>> elements) {
        if (options.search().equals(Condition.always()) && options.sort().isEmpty()) {
            return;
        }
        Set<Feature> used = elements.get()
                .map(element -> probe().features(element, options))
                .orElseGet(() -> bySpelling(options));
        for (Feature feature : Feature.values()) {
            if (used.contains(feature) && !known().contains(feature)) {
                LOG.log(
                        System.Logger.Level.DEBUG,
                        "Refused a query that the back end may not know. If it does, set back-end="
                                + feature.name().toLowerCase(Locale.ROOT) + ".");
                throw Faults.unsupported(
                        ElementWord.join(options.search().equals(Condition.always()) ? "sort" : "search", path),
                        "This list is searched and sorted by the application, which does not take "
                                + feature.description() + ".");
            }
        }
    }

    /** Whether the object or the elements at a path have a property called {@code items}. */
    boolean hasItems(String path) {
        return element(path)
                .filter(at -> at.lens().findsInFamily(at.type().unadapted(), "items"))
                .isPresent();
    }

    /** Without a type, a name in a path may be any property's. */
    private static Set<Feature> bySpelling(Options options) {
        Set<Feature> used = EnumSet.noneOf(Feature.class);
        if (hasElements(options.search())) {
            used.add(Feature.ELEMENTS);
        }
        if (options.sort().stream().anyMatch(key -> key.path().endsWith("." + SortParser.LOWER_IF_TEXT))) {
            used.add(Feature.LOWER);
        }
        return used;
    }

    private static boolean hasElements(Condition condition) {
        return Conditions.leaves(condition).anyMatch(Condition.Elements.class::isInstance);
    }

    /** The object or the element that a path's search speaks of; empty where its type is not known. */
    private Optional<BinderProbe.Reached> element(String path) {
        Model model = query.model();
        try {
            return query.declared()
                    .map(target -> probe().aimedAt(
                                    new BinderProbe.Reached(
                                            target.in(model),
                                            Lens.client(query.exchange().policy())),
                                    path))
                    .map(at -> at.type().unadapted() instanceof ValueType.ListType list
                            ? new BinderProbe.Reached(list.element(), at.lens())
                            : at);
        } catch (QueryException e) {
            return Optional.empty();
        }
    }

    private BinderProbe probe() {
        return new BinderProbe(query.model(), query.exchange().policy());
    }

    private Set<Feature> known() {
        return query.exchange().policy().settings().get(Setting.BACK_END);
    }
}
