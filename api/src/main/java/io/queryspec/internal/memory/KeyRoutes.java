package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the path of a grouping to the values and objects that are its keys. */
record KeyRoutes(Evaluator evaluator, FreshCopies copies, Budget budget) {

    /** All that a route through lists leads to from each of these, with a null for each way that ends early. */
    List<List<@Nullable Object>> reached(List<Hop> route, List<@Nullable Object> values) {
        if (route.isEmpty()) {
            return values.stream()
                    .map(Collections::<@Nullable Object>singletonList)
                    .toList();
        }
        Hop hop = route.get(0);
        List<Hop> rest = route.subList(1, route.size());
        if (!(hop.step() instanceof Step.Each)) {
            List<@Nullable Object> loaded = copies.opened(values, value -> needsDatabase(hop, value));
            return reached(
                    rest,
                    evaluator.passing(
                            hop.guard(), evaluator.existing(evaluator.steps().step(hop.step(), loaded))));
        }
        ElementLists elements = evaluator.steps().elements(values);
        List<@Nullable Object> shown =
                evaluator.passing(hop.guard(), evaluator.existing(copies.asShown(elements.distinct())));
        List<List<@Nullable Object>> below = reached(rest, shown);
        return IntStream.range(0, values.size())
                .mapToObj(list -> {
                    Set<@Nullable Object> all = Collections.newSetFromMap(new IdentityHashMap<>());
                    elements.places(list)
                            .filter(place -> shown.get(place) != null)
                            .forEach(place -> {
                                budget.step();
                                all.addAll(below.get(place));
                            });
                    return all.isEmpty() ? Collections.<@Nullable Object>singletonList(null) : new ArrayList<>(all);
                })
                .toList();
    }

    /** What the routes of an operand lead to from each of these, where no database need be asked. */
    List<@Nullable Object> atHand(Operand operand, List<@Nullable Object> objects) {
        List<@Nullable Object> found = new ArrayList<>(Collections.nCopies(objects.size(), null));
        for (List<Hop> route : operand.routes()) {
            List<@Nullable Object> at = objects;
            for (Hop hop : route) {
                at = evaluator
                        .steps()
                        .step(hop.step(), Batch.each(at, value -> needsDatabase(hop, value) ? null : value));
            }
            Batch.overlay(found, at);
        }
        return found;
    }

    private boolean needsDatabase(Hop hop, Object value) {
        return evaluator.steps().site(hop.step(), value).isPresent();
    }
}
