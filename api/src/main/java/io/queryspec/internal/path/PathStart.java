package io.queryspec.internal.path;

import java.util.List;

/** Where the paths of a search or a sort start: at an object, an element or a group. */
public interface PathStart {
    /** The ends that these names lead to from here. */
    List<ResolvedPath.End> resolve(PathResolver resolver, List<String> names);

    /** At an element, which the empty path stands for. */
    static PathStart element(ResolvedPath element) {
        return (resolver, names) -> resolver.resolve(element, names.equals(List.of("")) ? List.of() : names);
    }
}
