package io.queryspec.internal.bind;

import io.queryspec.internal.model.Declarations;
import io.queryspec.internal.model.Mapping;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a dotted path has led.
 *
 * @param path the dotted path from the root of the query, by which {@code lang.path} is found
 * @param inEntity whether the value is part of an entity, so that only what a database can do is allowed
 * @param converted whether the database has the value in another form, in which only equality means the same
 * @param relations how many relations it has crossed
 */
record Route(
        List<Hop> hops,
        ValueType type,
        Lens lens,
        @Nullable String path,
        Variants variants,
        boolean inEntity,
        boolean converted,
        int relations) {

    /** Where a path ends. */
    sealed interface End {
        Route route();
    }

    /** At a value of a known type. */
    record Value(Route route) implements End {}

    /** At a value whose real type decides what the remaining names mean. */
    record Late(Route route, List<String> rest) implements End {}

    /** At a virtual name that makes a condition of the value. */
    record Virtual(Route route, Declarations.Computation computation) implements End {}

    static Route start(ValueType type, Lens lens, @Nullable String path, Variants variants) {
        return new Route(List.of(), type, lens, path, variants, false, false, 0);
    }

    /** The same place, with the way to it forgotten, for a value of this type. */
    Route restart(ValueType real) {
        return new Route(List.of(), real, lens, path, variants, inEntity, converted, relations);
    }

    Route then(Step step, Filter guard, ValueType next) {
        return new Route(
                Hop.append(hops, new Hop(step, guard)), next, lens, path, variants, inEntity, converted, relations);
    }

    Route through(Lens other) {
        return new Route(hops, type, other, path, variants, inEntity, converted, relations);
    }

    Route within(@Nullable Property stored) {
        Mapping.Attribute attribute = stored == null ? null : stored.attribute();
        return new Route(
                hops,
                type,
                lens,
                path,
                variants,
                stored != null,
                attribute != null && attribute.converted(),
                relations);
    }
}
