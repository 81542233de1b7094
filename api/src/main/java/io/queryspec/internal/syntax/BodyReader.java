package io.queryspec.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.QueryBody;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes a body apart into parameters. A body is sent for its query alone, so keys that say nothing are faults here. */
record BodyReader(Tally tally, Faults faults) {
    private static final String BODY = "body";

    /** Hands each of the library's parameters that has a value to {@code parameter}. */
    void read(QueryBody body, Predicate<String> isSearch, BiConsumer<String, Tree> parameter) {
        Settings settings = tally.settings();
        settings.check(Setting.MAX_LENGTH, body.bytes().remaining(), BODY, "bytes in the body");
        Charset charset = body.actualCharset();
        String text = body.text()
                .orElseThrow(() -> Faults.syntax(
                        BODY, "The body is not " + charset.name() + ". Name its charset in the header Content-Type."));
        List<String> keys = new ArrayList<>();
        if (body.format() == QueryBody.Format.FORM && !JsonTrees.isJson(text)) {
            // A percent sign stands for a byte, which is no unit of the charsets that need a mark.
            Charset escaped = charset.name().startsWith("UTF-") ? UTF_8 : charset;
            for (String piece : QueryString.pieces(text.strip(), isSearch)) {
                String key = QueryParser.key(piece, escaped);
                keys.add(key);
                if (ParameterName.of(key, settings).isKnown()) {
                    faults.attempt(() -> parameter.accept(key, value(piece, key, escaped)));
                }
            }
        } else if (!text.isBlank()) {
            members(text).forEach((key, value) -> {
                keys.add(key);
                if (ParameterName.of(key, settings).isKnown()
                        && !(value instanceof Tree.Leaf leaf && leaf.kind() == Tree.Leaf.Kind.NULL)) {
                    faults.attempt(() -> parameter.accept(key, value));
                }
            });
        }
        check(keys.stream()
                .filter(key -> !key.isEmpty())
                .map(key -> ParameterName.of(key, settings))
                .toList());
    }

    /** The value in one piece of a query string or a form. */
    static Tree value(String piece, String key, Charset charset) {
        int equals = piece.indexOf('=');
        String value = equals < 0 ? "" : QueryString.decode(piece.substring(equals + 1), charset);
        if (value == null) {
            throw Faults.syntax(
                    key, "The value is not percent-encoded " + charset.name() + ". A percent sign is written %25.");
        }
        return new Tree.Leaf(value, Tree.Leaf.Kind.UNTYPED);
    }

    private Map<String, Tree> members(String json) {
        if (JsonTrees.read(json, BODY, tally) instanceof Tree.Keyed keyed) {
            return keyed.members();
        }
        throw Faults.syntax(BODY, "The body is a JSON object whose keys are the parameters' names.");
    }

    private void check(List<ParameterName> names) {
        Settings settings = tally.settings();
        boolean refusesAny = settings.get(Setting.STRICT) || names.stream().noneMatch(ParameterName::isKnown);
        for (ParameterName name : names) {
            Optional<String> meant = name.isKnown() ? Optional.empty() : name.meant();
            if (meant.isPresent() || (refusesAny && !name.isKnown())) {
                faults.add(Faults.syntax(
                        BODY,
                        "The body's key " + Faults.quote(name.base()) + " is no parameter. "
                                + meant.map(other -> "Did you mean '" + other + "'?")
                                        .orElseGet(this::examples)));
            }
        }
    }

    private String examples() {
        Settings settings = tally.settings().claiming(Set.of());
        return Stream.of(Parameter.FIELDS, Parameter.SEARCH, Parameter.SORT, Parameter.LIMIT, Parameter.SKIP)
                .map(settings::name)
                .collect(joining(", ", "It takes keys such as ", "."));
    }
}
