package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a property of an unwrapped object one step at a time, so that a relation on the way shows only what a query would find. */
record UnwrappedReader(Model model, Unwrapper unwrapper, FreshCopies copies) {
    /** The value for each holder; {@link Verbatim#ABSENT} for one that has no such object. */
    List<@Nullable Object> read(Property property, List<@Nullable Object> holders) {
        Property.Flattening flat = property.source().flattening();
        if (flat == null) {
            return Batch.each(holders, holder -> unwrapper.plain(copies.read(property, holder)));
        }
        List<@Nullable Object> objects = Batch.each(
                copies.opened(copies.asShown(read(flat.holder(), holders)), Hollow.class::isInstance),
                object -> flat.isIn(object, model) ? object : null);
        List<@Nullable Object> values =
                read(property == property.source() ? flat.inner() : flat.inner().shown(), objects);
        for (int i = 0; i < values.size(); i++) {
            if (holders.get(i) != null && objects.get(i) == null) {
                values.set(i, Verbatim.ABSENT);
            }
        }
        return values;
    }
}
