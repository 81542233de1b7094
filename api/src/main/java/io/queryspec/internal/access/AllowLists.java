package io.queryspec.internal.access;

import io.queryspec.Fields;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.Selection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The allow-lists that all hold for an answer.
 *
 * @param fromRoot those that start at its root
 * @param inside those that start wherever an object of {@code target} stands in it
 * @param target what the endpoint answers with; null if it does not say
 */
public record AllowLists(
        List<Fields> fromRoot,
        List<Fields> inside,
        @Nullable ValueType target) {

    public static final AllowLists NONE = of(List.of());

    /** Throws an {@link IllegalStateException} for a list that would allow more than it says. */
    public static AllowLists of(List<Fields> lists) {
        lists.forEach(AllowLists::checkStars);
        return new AllowLists(lists, List.of(), null);
    }

    /** In a map, a star gives each value whole, whatever stands inside it. */
    private static void checkStars(Fields level) {
        for (Fields.Entry entry : level.entries()) {
            if (entry instanceof Fields.Included named) {
                if (Selection.isPreset(named.name()) && !named.inner().entries().isEmpty()) {
                    throw new IllegalStateException(
                            "The allow-list has names inside '" + named.name()
                                    + "', which would do nothing. In a map, name each key, as in addresses(home(city),work(city)).");
                }
                checkStars(named.inner());
            }
        }
    }

    /** Whether an entry of a list takes something away, itself or inside. */
    public static boolean excludes(Fields.Entry entry) {
        return entry instanceof Fields.Included named
                ? named.inner().entries().stream().anyMatch(AllowLists::excludes)
                : entry instanceof Fields.Excluded;
    }

    /** For an answer that may wrap what the lists were written for. */
    public AllowLists alsoInside(@Nullable ValueType declared) {
        return new AllowLists(fromRoot, fromRoot, target != null ? target : declared);
    }

    /** For a body that keeps its own shape. */
    public AllowLists onlyInside(@Nullable ValueType declared) {
        return new AllowLists(List.of(), fromRoot, target != null ? target : declared);
    }

    /** The types at which the lists inside take hold. */
    public Predicate<ObjectType> holdFor(RequestPolicy policy) {
        List<AllowedInside> lists = inside(Lens.server(policy)).toList();
        return type -> lists.stream().anyMatch(list -> list.levels().narrows(type));
    }

    /** Null if all is allowed. */
    @Nullable
    Allowance allowance(RequestPolicy policy) {
        if (fromRoot.isEmpty() && inside.isEmpty()) {
            return null;
        }
        Lens lens = Lens.server(policy);
        return Stream.<Allowance>concat(fromRoot.stream().map(list -> AllowedLevel.of(list, lens)), inside(lens))
                .reduce(Allowance.Both::new)
                .orElseThrow();
    }

    private Stream<AllowedInside> inside(Lens lens) {
        return inside.stream().map(list -> new AllowedInside(new LevelFinder(list, target, lens)));
    }
}
