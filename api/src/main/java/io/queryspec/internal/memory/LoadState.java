package io.queryspec.internal.memory;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import java.util.List;

/** Tells which of an entity's values are in memory, without making its provider load any. */
final class LoadState {
    private final ProviderObjects provider;
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;

    LoadState(ProviderObjects provider, Unwrapper unwrapper, KeyReader keyReader) {
        this.provider = provider;
        this.unwrapper = unwrapper;
        this.keyReader = keyReader;
    }

    /** Whether the getter can be called without a statement. */
    boolean isAtHand(Object instance, Property property) {
        ObjectType owner = property.owner();
        if (!owner.isManaged()) {
            return true;
        }
        if (property.isStored()) {
            return provider.isLoaded(instance, property);
        }
        for (String field : property.fieldsRead()) {
            Property read = unwrapper.realType(instance).javaProperty(field);
            if (read != null && read.attribute() != null && !isWhole(instance, read)) {
                return false;
            }
        }
        // What it reads beyond the object's own fields, only calling it shows.
        List<Runnable> undo = unwrapper.realType(instance).properties().stream()
                .filter(field -> field.attribute() == null)
                .map(field -> field.fieldRestorer(instance))
                .toList();
        boolean atHand = provider.needsNoLoad(() -> new TrialWalk(unwrapper).through(property.read(instance)));
        if (!atHand) {
            // It was stopped halfway, perhaps while filling a field that remembers its result.
            undo.forEach(Runnable::run);
        }
        return atHand;
    }

    /** Whether a callback may have changed an attribute, so that a rule on it must ask the database. */
    boolean hidesWhatIsStored(Object entity, Property property) {
        return property.isChangedOnLoad() && keyReader.key(unwrapper.realType(entity), entity) != null;
    }

    boolean isLoaded(Object instance, Property property) {
        return provider.isLoaded(instance, property);
    }

    /** Whether an attribute is loaded, and so is the entity or the embedded value that it holds. */
    boolean isWhole(Object instance, Property property) {
        return provider.isLoaded(instance, property)
                && !(unwrapper.plain(property.readField(instance)) instanceof Hollow)
                && hasInnards(instance, property);
    }

    /** Whether an embedded value has loaded all its own attributes. */
    boolean hasInnards(Object instance, Property property) {
        Object embedded = property.storage() == OrmMapping.Storage.EMBEDDED ? property.readField(instance) : null;
        return embedded == null
                || unwrapper.realType(embedded).properties().stream()
                        .allMatch(inner -> inner.attribute() == null
                                || (provider.isLoaded(embedded, inner) && hasInnards(embedded, inner)));
    }
}
