package io.queryspec.jaxrs.internal.client;

import io.queryspec.internal.describe.Description;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** An endpoint at its path, as one caller sees it. */
record Route(Endpoint endpoint, String path, Settings settings, Description description) {
    private static final Pattern TEMPLATE = Pattern.compile("\\{([^}]*)}");

    String method() {
        return endpoint.method().httpMethod().orElseThrow();
    }

    /** The names of the values in its path. */
    List<String> variables() {
        return TEMPLATE.matcher(path)
                .results()
                .map((MatchResult match) -> match.group(1))
                .toList();
    }

    /** The one that answers the same query from a body. A POST anywhere else might change what the query finds. */
    Optional<Route> bodyAmong(List<Route> routes) {
        String below = path.equals("/") ? "" : path;
        return routes.stream()
                .filter(other -> other.endpoint.takesBody()
                        && other.endpoint.method().resource()
                                == endpoint.method().resource()
                        && other.endpoint.declaration().equals(endpoint.declaration())
                        && other.description.equals(description))
                .filter(other -> other.method().equals("QUERY")
                        ? other.path.equals(path)
                        : other.method().equals("POST")
                                && List.of(below + "/query", below + "/search").contains(other.path))
                .findFirst();
    }
}
