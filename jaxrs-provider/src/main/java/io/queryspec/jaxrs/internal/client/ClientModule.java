package io.queryspec.jaxrs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.describe.Description;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the module: the parts that every application has, then its models and a function for each route. */
final class ClientModule {
    private static final List<String> PARTS =
            List.of("header", "conditions", "queries", "checks", "answers", "request", "transport");
    private static final Pattern FUNCTION = Pattern.compile("(get|list|all)\\d*_*");

    /** The functions at one path, and the paths that go on from it. */
    private record Namespace(Map<String, String> functions, Map<String, Namespace> below) {
        Namespace() {
            this(new LinkedHashMap<>(), new TreeMap<>());
        }

        Namespace at(String path) {
            Namespace at = this;
            for (String segment : path.split("/", -1)) {
                if (!segment.isEmpty() && !segment.contains("{")) {
                    at = at.below.computeIfAbsent(
                            FUNCTION.matcher(segment).matches() ? segment + "_" : segment, unused -> new Namespace());
                }
            }
            return at;
        }

        /** Routes that differ only in their templates have the same path here, and the later ones get numbers. */
        void add(String name, String function) {
            long earlier = functions.keySet().stream()
                    .filter(other -> other.startsWith(name))
                    .count();
            functions.put(earlier == 0 ? name : name + (earlier + 1), function);
        }

        String code(String indent) {
            Map<String, String> all = new LinkedHashMap<>(functions);
            below.forEach((name, inner) -> all.put(name, inner.code(indent + "  ")));
            return all.entrySet().stream()
                    .map(each -> indent + "  " + Code.key(each.getKey()) + ": " + each.getValue() + ",\n")
                    .collect(joining("", "{\n", indent + "}"));
        }
    }

    private final List<Route> routes;
    private final Set<String> interfaces = new HashSet<>();
    private final List<ModelTypes> models = new ArrayList<>();
    private final List<String> styles = new ArrayList<>();

    ClientModule(List<Route> routes) {
        this.routes = routes;
    }

    /** {@code basePath} is the application's path. */
    String write(String basePath) throws IOException {
        Namespace api = new Namespace();
        routes.stream()
                .filter(route -> route.method().equals(HttpMethod.GET))
                .sorted(Comparator.<Route>comparingInt(
                                route -> route.variables().size())
                        .thenComparing(Route::path))
                .forEach(route -> add(route, api.at(route.path())));
        StringBuilder module = new StringBuilder();
        for (String part : PARTS) {
            try (InputStream in = requireNonNull(ClientModule.class.getResourceAsStream(part + ".ts"))) {
                module.append(new String(in.readAllBytes(), UTF_8)).append('\n');
            }
        }
        module.append("// This application.\n\nconst BASE_PATH = " + Code.text(basePath) + ";\n\n");
        models.forEach(types -> module.append(types.interfaces()).append('\n'));
        return module
                + """
            const STYLES: Style[] = [
            %s];

            export function createClient(options: ClientOptions = {}) {
              const make = endpoints(options);
              return %s;
            }

            /** For a page of the same origin as the application. */
            export const api = createClient();
            """.formatted(
                        styles.stream().map(style -> "  " + style + ",\n").collect(joining()), api.code("  "));
    }

    private void add(Route route, Namespace namespace) {
        Description.Value root = route.description().root();
        ModelTypes types = types(route.description());
        String variables = route.variables().stream()
                .map(name -> Code.identifier(name, "Value") + ": string | number | bigint")
                .collect(joining(", ", "[", "]"));
        String call = "<" + types.root(root) + ", " + variables + ">({ path: " + Code.text(route.path())
                + ", style: STYLES[" + style(route.settings()) + "]!"
                + route.bodyAmong(routes)
                        .map(body -> ", body: { method: " + Code.text(body.method()) + ", path: "
                                + Code.text(body.path()) + " }")
                        .orElse("")
                + " }";
        if (root.lists() == 0) {
            boolean object = root.type() != null || root.kind().equals("map");
            namespace.add("get", "make.get" + call + ", " + Code.text(object ? root.kind() : "value") + ")");
            return;
        }
        namespace.add("list", "make.list" + call + ")");
        if (types.takesFields(root)
                && requireNonNull(route.description().types().get(root.type())).identified()) {
            namespace.add("all", "make.all" + call + ")");
        }
    }

    private ModelTypes types(Description description) {
        for (ModelTypes known : models) {
            if (known.admit(description)) {
                return known;
            }
        }
        models.add(new ModelTypes(interfaces));
        return types(description);
    }

    /** Its place among the styles. */
    private int style(Settings settings) {
        String keys = Stream.of(
                        Setting.RESULT_KEY, Setting.ITEMS_KEY, Setting.COUNT_KEY, Setting.META_KEY, Setting.TOTAL_KEY)
                .map(key -> key.name().substring("key.".length()) + ": " + Code.text(settings.get(key)))
                .collect(joining(", "));
        String names = Stream.of(Parameter.FIELDS, Parameter.SEARCH, Parameter.AFTER, Parameter.LANG)
                .filter(parameter -> !settings.names(parameter).isEmpty())
                .map(parameter -> parameter + ": " + Code.text(settings.name(parameter)))
                .collect(joining(", "));
        String style =
                "{ envelope: " + Code.text(settings.get(Setting.ENVELOPE).name().toLowerCase(Locale.ROOT))
                        + ", keys: { " + keys + " }, names: { " + names + " } }";
        if (!styles.contains(style)) {
            styles.add(style);
        }
        return styles.indexOf(style);
    }
}
