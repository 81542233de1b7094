package io.queryspec.internal.query;

import io.queryspec.Page;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.bind.Binder;
import io.queryspec.internal.describe.ExposedQuery;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page that the application has searched itself. It is shown only where the access rules are sure to hold in it. */
record OwnPage(Query query, Page<?> page) {
    Slice project(ValueType element, Run run) {
        if (!query.exchange().searched().get()) {
            // A back end that has not even asked for the search has dropped it.
            new BackEndView(query).admitPage(element);
        }
        View.Many list = run.plan().list();
        Binder binder = query.binder(run.plan().model());
        for (Rights.Rule rule : query.exchange().policy().rules()) {
            check(rule.type(), element, binder, run);
        }
        if (!query.exchange().policy().rules().isEmpty() && !hasRulesAlongPaths(binder, element)) {
            throw Faults.unsupported(
                    "search", "This list cannot be searched or sorted through objects that have access rules.");
        }
        List<@Nullable Object> items =
                run.memory().project(list.element(), list.parts().items() ? new ArrayList<>(page.items()) : List.of());
        return new Slice(list, items, page.total(), Figures.NONE, page.next().orElse(null));
    }

    private void check(Class<?> ruled, ValueType element, Binder binder, Run run) {
        List<ObjectType> named = element instanceof ObjectType type
                ? type.family().stream()
                        .filter(member -> ruled.isAssignableFrom(member.javaType()))
                        .toList()
                : List.of();
        boolean declared = !named.isEmpty();
        boolean below = element instanceof ObjectType type && ExposedQuery.isUndeclaredSubtype(ruled, type);
        boolean covered = element instanceof ObjectType type
                && declared
                && (type.isManaged() || ruled.isAssignableFrom(type.javaType()));
        // The condition tells subtypes by their names, and so passes over one that it does not know.
        List<?> concerned = covered
                ? List.of()
                : page.items().stream()
                        .filter(item -> item != null
                                && run.memory().mayBeA(ruled, item)
                                && named.stream().noneMatch(type -> type.javaType() == item.getClass()))
                        .toList();
        if ((declared || below || !concerned.isEmpty()) && !page.rowRulesApplied(query.withAnyRule(), ruled)) {
            throw new IllegalStateException(ruled.getName()
                    + " has a row rule. Apply this request's QuerySpec.rowCondition to the page and its total, and say so with Page.withRowRulesApplied()."
                    + " For JpaQuery.entities, derive the query from the injected one, with toBuilder().");
        }
        if (!concerned.isEmpty()
                && run.memory()
                                .passing(binder.guard(run.plan().model().type(Object.class)), concerned)
                                .size()
                        < concerned.size()) {
            throw new IllegalStateException(
                    "A page holds a " + ruled.getName()
                            + " that its row rule denies. The rowCondition of a supertype covers it only once QuerySetup.Builder.subtypes names it.");
        }
    }

    boolean hasRulesAlongPaths(Binder binder, ValueType element) {
        return binder.ruledAlongPaths(element).stream()
                .allMatch(type -> page.rowRulesAppliedAlongPaths(query.withAnyRule(), type));
    }
}
