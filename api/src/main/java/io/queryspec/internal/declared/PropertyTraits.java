package io.queryspec.internal.declared;

import io.queryspec.annotation.DefaultField;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.annotation.FieldGroup;
import io.queryspec.annotation.Translated;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.reflect.Accessor;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What annotations say of a property beyond access.
 *
 * @param groups the groups that it is in, {@code _defaults} among them
 * @param variant the parameter that chooses among its translations
 * @param changedOnLoad whether a callback may change what its column held
 * @param ignored whether an annotation of the mapper's keeps it out
 */
public record PropertyTraits(
        Set<String> groups,
        @Nullable String variant,
        @Nullable String defaultSort,
        Omission omission,
        Concealment hiddenInside,
        Formats formats,
        boolean spread,
        boolean changedOnLoad,
        boolean ignored) {
    /** Those of an ordinary key. */
    public static PropertyTraits of(Accessor accessor, Omission omission, Concealment hiddenInside, Formats formats) {
        Set<String> groups = new HashSet<>();
        accessor.annotations(FieldGroup.class).forEach(group -> groups.addAll(List.of(group.value())));
        accessor.annotation(DefaultField.class).ifPresent(annotation -> groups.add("_defaults"));
        return new PropertyTraits(
                groups,
                accessor.annotation(Translated.class).map(Translated::by).orElse(null),
                accessor.annotation(DefaultSort.class).map(DefaultSort::value).orElse(null),
                omission,
                hiddenInside,
                formats,
                false,
                false,
                false);
    }

    public PropertyTraits with(boolean isSpread, boolean isChangedOnLoad, boolean isIgnored) {
        return new PropertyTraits(
                groups, variant, defaultSort, omission, hiddenInside, formats, isSpread, isChangedOnLoad, isIgnored);
    }

    public PropertyTraits translatedBy(String parameter) {
        return new PropertyTraits(
                groups, parameter, defaultSort, omission, hiddenInside, formats, spread, changedOnLoad, ignored);
    }
}
