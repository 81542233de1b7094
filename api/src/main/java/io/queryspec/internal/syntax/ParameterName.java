package io.queryspec.internal.syntax;

import io.queryspec.internal.fault.Suggestion;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.settings.Shorthand;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parameter's name taken apart: {@code search.tracks[name]} has the head "search.tracks", the base "search" and the path "tracks". */
record ParameterName(String head, String base, String path, Settings settings) {
    static ParameterName of(String key, Settings settings) {
        int bracket = key.indexOf('[');
        String head = bracket < 0 ? key : key.substring(0, bracket);
        int dot = head.indexOf('.');
        return dot < 0
                ? new ParameterName(head, head, "", settings)
                : new ParameterName(head, head.substring(0, dot), head.substring(dot + 1), settings);
    }

    @Nullable
    Parameter kind() {
        return settings.parameter(base);
    }

    @Nullable
    Shorthand shorthand() {
        return settings.shorthand(base);
    }

    boolean isOfGrid() {
        return GridParameters.isTaken(head, settings);
    }

    /** Whether it is one of the library's. */
    boolean isKnown() {
        return kind() != null
                || shorthand() != null
                || settings.get(Setting.VARIANTS).containsKey(base)
                || isOfGrid();
    }

    /** Whether the application reads it from the URL, as this {@code key}. */
    boolean isClaimed(String key) {
        return settings.isClaimed(key) || settings.isClaimed(head) || (shorthand() != null && settings.isClaimed(base));
    }

    /** The library's parameter that an unknown one is a slip away from. */
    Optional<String> meant() {
        Stream<String> ofGrid = Stream.of(GridParameters.GROUP, GridParameters.AGGREGATE)
                .filter(name -> GridParameters.isTaken(name, settings));
        return Suggestion.slip(Stream.concat(settings.allNames(), ofGrid), base);
    }
}
