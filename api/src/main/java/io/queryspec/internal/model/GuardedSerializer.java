package io.queryspec.internal.model;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import java.util.function.Function;
import java.util.function.Predicate;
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
        return whole(value, restrictions, restrictions);
    }

    /** For a query that looks inside, under an allow-list that hides properties of these types. */
    public Object applyNarrowed(Object value, Predicate<ObjectType> narrowed) {
        return whole(value, Restrictions.all(model), Restrictions.all(model).narrowing(narrowed))
                .parsed();
    }

    private Verbatim whole(Object value, Restrictions ofWhole, Restrictions ofOwn) {
        return serializer.write(value, new Conversion.Check() {
            @Override
            public void whole(Object written) {
                refuseIf(new RestrictionFinder(model, ofWhole).holdIn(written));
            }

            // The value itself has passed its row rule on the way here.
            @Override
            public void own(Object written) {
                refuseIf(ofOwn.concern(written, model, written == value));
            }
        });
    }

    private static void refuseIf(boolean restricted) {
        if (restricted) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "fields",
                    "A selected property has a serializer that writes objects with access rules. Leave it out of the fields.");
        }
    }
}
