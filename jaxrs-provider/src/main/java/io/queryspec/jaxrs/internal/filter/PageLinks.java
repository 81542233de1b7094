package io.queryspec.jaxrs.internal.filter;

import static java.util.stream.Collectors.joining;

import io.queryspec.Options;
import io.queryspec.Window;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.settings.Shorthand;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.internal.syntax.QueryString;
import io.queryspec.internal.write.Answer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code Link} headers of a root list: the request's own query, with another offset, page or cursor. They are relative, since a proxy's address is not known here. */
final class PageLinks {
    /** Servers refuse to send more than about 8 KB of headers. */
    private static final int LONGEST = 2_000;

    private static final Pattern UNSAFE = Pattern.compile("[^\\w.~!$&'()*+,=:@/?%-]");

    /** The parameters that lead to the pages beside one, in the way that the client has asked for it. */
    private record Neighbours(String next, String previous) {
        static Neighbours bySkip(Answer.Position page, Settings settings) {
            String skip = settings.name(Parameter.SKIP) + "=";
            Window window = page.window();
            return new Neighbours(
                    skip + ((long) window.skip() + page.size()), skip + Math.max(0, window.skip() - window.limit()));
        }

        static Neighbours byPage(String name, Window asked, Settings settings) {
            long number = (long) asked.skip() / Math.max(1, asked.limit()) + settings.get(Setting.FIRST_PAGE);
            String page = QueryString.encode(name) + "=";
            return new Neighbours(page + (number + 1), page + Math.max(settings.get(Setting.FIRST_PAGE), number - 1));
        }
    }

    private PageLinks() {}

    static List<String> of(Answer<?> answer, Query query, String raw) {
        Answer.Position page = answer.position().orElse(null);
        if (page == null
                || page.window().from() == Window.End.LAST
                || page.window().limit() == 0) {
            return List.of();
        }
        Settings settings = answer.plan().settings();
        List<String> kept = new ArrayList<>();
        String pageName = null;
        boolean skipIsParameter = false;
        for (String piece : raw.isEmpty() ? new String[0] : raw.split("&", -1)) {
            String key = QueryParser.key(piece);
            Parameter parameter = settings.isClaimed(key) ? null : settings.parameter(key);
            skipIsParameter |= parameter == Parameter.SKIP;
            if (query.isPaged() && !settings.isClaimed(key) && settings.shorthand(key) == Shorthand.PAGE) {
                pageName = key;
            } else if (parameter != Parameter.SKIP && parameter != Parameter.AFTER) {
                kept.add(UNSAFE.matcher(piece).replaceAll(c -> QueryString.encode(c.group())));
            }
        }
        Options options = query.asked("");
        if (options.skip().isPresent() && !skipIsParameter && pageName == null) {
            // It stands inside the fields, where a parameter would conflict with it.
            return List.of();
        }
        Map<String, String> targets = new LinkedHashMap<>();
        Neighbours neighbours = pageName == null
                ? Neighbours.bySkip(page, settings)
                : Neighbours.byPage(pageName, query.window(), settings);
        long end = (long) page.window().skip() + page.size();
        if (page.next() != null) {
            targets.put("next", settings.name(Parameter.AFTER) + "=" + QueryString.encode(page.next()));
        } else if (!page.usesCursors()
                && options.after().isEmpty()
                && (page.count() < 0 ? page.size() == page.window().limit() : end < page.count())) {
            targets.put("next", neighbours.next());
        }
        if (page.window().skip() > 0) {
            targets.put("prev", neighbours.previous());
        }
        return targets.entrySet().stream()
                .map(target -> "<?"
                        + Stream.concat(kept.stream(), Stream.of(target.getValue()))
                                .collect(joining("&")) + ">; rel=\"" + target.getKey() + "\"")
                .filter(link -> link.length() <= LONGEST)
                .toList();
    }
}
