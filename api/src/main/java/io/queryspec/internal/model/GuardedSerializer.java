package io.queryspec.internal.model;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One of the application's serializers. What it hands back is written by the mapper alone, which knows no access rule. */
public record GuardedSerializer(Model model, Conversion.Serializer serializer)
        implements Function<Object, @Nullable Object> {
    /** For a query that looks inside. */
    @Override
    public Object apply(Object value) {
        return whole(value).parsed();
    }

    public Verbatim whole(Object value) {
        return whole(value, Restrictions.all(model));
    }

    Verbatim whole(Object value, Restrictions restrictions) {
        List<Object> sources = new ArrayList<>(value instanceof Verbatim rendered ? rendered.sources() : List.of());
        WrittenObjects objects = new WrittenObjects(model, restrictions);
        return serializer
                .write(value, new Conversion.Check() {
                    @Override
                    public void whole(Object written) {
                        refuseIf(new RestrictionFinder(model, restrictions).holdIn(written));
                        sources.add(written);
                    }

                    // The value itself has passed its row rule on the way here.
                    @Override
                    public void own(Object written) {
                        refuseIf(objects.isRestricted(written, written == value)
                                || (written != value && objects.mayBeFiltered(written)));
                        sources.add(written);
                    }

                    @Override
                    public void standIn(Object written) {
                        refuseIf(objects.hasRestrictedStandIn(written));
                    }
                })
                .from(sources);
    }

    /** Refuses a value that would show what it may not. */
    public static void refuseIf(boolean restricted) {
        if (restricted) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "fields",
                    "A selected property has a serializer that writes objects with access rules. Leave it out of the fields.");
        }
    }
}
