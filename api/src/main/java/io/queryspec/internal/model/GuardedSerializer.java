package io.queryspec.internal.model;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.mapper.Conversion;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of the application's serializers. What it hands back is written by the mapper alone, which knows no access rule. */
record GuardedSerializer(Model model, Conversion.Serializer serializer) implements Function<Object, @Nullable Object> {

    @Override
    public Object apply(Object value) {
        return apply(value, type -> false);
    }

    /** {@code alsoRestricted} tells the types that an allow-list narrows. */
    Object apply(Object value, Predicate<ObjectType> alsoRestricted) {
        return serializer.write(value, handedBack -> {
            if (new RestrictionFinder(model, alsoRestricted).holdIn(handedBack)) {
                throw new QueryException(
                        Fault.Code.UNSUPPORTED,
                        "fields",
                        "A selected property has a serializer that writes objects with access rules. Leave it out of the fields.");
            }
        });
    }
}
