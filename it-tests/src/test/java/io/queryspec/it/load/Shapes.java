package io.queryspec.it.load;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random requests to the store. Each stretches one thing that has a limit, often to the limit and now and then past it. */
final class Shapes {
    /** A list of the store, and a query string that is not yet escaped. */
    record Request(String list, String query) {
        String url() {
            return "/" + list + "?" + query;
        }
    }

    private record Type(List<String> texts, List<String> numbers, List<String> toOne, List<String> toMany) {}

    private static final Map<String, Type> TYPES = Map.of(
            "track",
                    new Type(
                            List.of("name", "composer"),
                            List.of("id", "milliseconds", "bytes", "price"),
                            List.of("album", "genre"),
                            List.of("playlists")),
            "album", new Type(List.of("title"), List.of("id"), List.of("artist"), List.of("tracks", "comments")),
            "artist", new Type(List.of("name"), List.of("id"), List.of(), List.of("albums")),
            "genre", new Type(List.of("name"), List.of("id"), List.of(), List.of("tracks")),
            "playlist", new Type(List.of("name"), List.of("id"), List.of(), List.of("tracks")),
            "comment",
                    new Type(List.of("text"), List.of("id", "stars"), List.of("album", "parent"), List.of("children")));
    private static final List<String> ROOTS =
            List.of("track", "track", "album", "artist", "genre", "playlist", "comment");
    private static final List<String> PIECES =
            List.of("a", "e", "o", " ", ".?", ".*", "[a-m]", "[^x]{0,3}", "(l|d|r)", "(.?){9}", "(a%2B)*", "x?");

    private final Random random;

    Shapes(long seed) {
        random = new Random(seed);
    }

    Request next() {
        String type = any(ROOTS);
        String page =
                "&limit=" + size(20) + "&fields=items(" + any(TYPES.get(type).texts()) + "),count";
        return switch (random.nextInt(14)) {
            case 0 ->
                request(
                        type,
                        "search[id]=" + many(size(1_000), "|", () -> "" + random.nextInt(MadeUpData.TRACKS)) + page);
            case 1 -> request(type, many(size(200), "&", () -> search(type, random.nextInt(2), 1)) + page);
            case 2 -> request(type, search(type, random.nextInt(3), size(200)) + page);
            case 3 -> request(type, search(type, size(8), size(3)) + page);
            case 4 -> request(type, "filters=" + tree(size(32)) + page);
            case 5 ->
                request(
                        type,
                        "sort=" + many(size(16), ",", () -> sortKey(type)) + "&skip=" + random.nextInt(50) + page);
            case 6 ->
                request(
                        type,
                        "search[" + any(TYPES.get(type).texts()) + "]=/" + pattern(size(256)) + any(List.of("/", "/i"))
                                + page);
            case 7 -> request(type, "limit=" + size(20) + "&fields=" + chain(type, size(32)));
            case 8 -> request(type, "limit=" + size(1_000) + "&fields=" + fields(type, 3));
            case 9 ->
                request(
                        type,
                        "limit=" + size(1_000) + "&fields="
                                + many(size(2_000), ",", () -> "n" + random.nextInt(100_000)) + ","
                                + "n".repeat(size(256)));
            case 10 ->
                request(
                        "comment",
                        "limit=" + size(100) + "&fields=text," + any(List.of("children", "parent")) + "(^)&depth="
                                + size(200));
            case 11 -> request(type, many(size(40), "&", () -> search(type, size(8), 1)) + page);
            case 12 ->
                request(
                        type,
                        many(
                                        size(200),
                                        "&",
                                        () -> "search[" + any(TYPES.get(type).texts()) + "]=!/" + pattern(size(64))
                                                + "q/")
                                + page);
            default ->
                request(
                        "track",
                        "limit=*&sort=" + sortKey("track") + "&fields=" + fields("track", 0) + ",album(title)");
        };
    }

    private static Request request(String type, String query) {
        return new Request(type + "s", query);
    }

    /** As likely between 1 and 10 as between 10 and 100. */
    private int size(int limit) {
        int kind = random.nextInt(40);
        return kind == 0 ? limit + 1 : kind < 6 ? limit : (int) Math.pow(limit + 1, random.nextDouble());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String many(int count, String separator, Supplier<String> one) {
        return Stream.generate(one).limit(count).collect(joining(separator));
    }

    private String relation(String type) {
        return any(Stream.concat(TYPES.get(type).toOne().stream(), TYPES.get(type).toMany().stream())
                .toList());
    }

    private static String target(String relation) {
        return relation.matches("parent|children") ? "comment" : relation.replaceFirst("s$", "");
    }

    private String search(String root, int relations, int alternatives) {
        StringBuilder path = new StringBuilder();
        String type = root;
        for (int i = 0; i < relations; i++) {
            String relation = relation(type);
            path.append(relation).append('.');
            type = target(relation);
        }
        boolean text = random.nextBoolean();
        path.append(any(text ? TYPES.get(type).texts() : TYPES.get(type).numbers()));
        // A lone term is mostly true, so that many together still match something.
        String sign = alternatives == 1 && random.nextInt(8) > 0 ? "!" : "";
        return "search[" + path + "]=" + many(alternatives, "|", () -> sign + (text ? textTerm() : numberTerm()));
    }

    private String textTerm() {
        return any(List.of("*", "^", "~", "")) + any(MadeUpData.WORDS) + " " + any(MadeUpData.WORDS);
    }

    private String numberTerm() {
        int value = random.nextInt(4_000);
        return any(List.of(">" + value, "<<" + value / 100, value + ";" + (value + 9), value + "~" + (value + 99)));
    }

    private String tree(int depth) {
        String test = "{\"field\":\"id\",\"operator\":\"%s\",\"value\":%d}"
                .formatted(any(List.of("gt", "lte", "neq")), random.nextInt(300));
        return depth == 0
                ? test
                : "{\"logic\":\"%s\",\"filters\":[%s,%s]}".formatted(any(List.of("and", "or")), test, tree(depth - 1));
    }

    private String sortKey(String type) {
        return any(List.of("", "-")) + sortPath(type, 8);
    }

    private String sortPath(String name, int relations) {
        Type type = TYPES.get(name);
        if (relations > 1 && !type.toOne().isEmpty() && random.nextBoolean()) {
            String relation = any(type.toOne());
            return relation + "." + sortPath(target(relation), relations - 1);
        }
        return any(List.of(any(type.texts()), any(type.numbers()), any(type.toMany()) + ".count"));
    }

    private String pattern(int length) {
        StringBuilder pattern = new StringBuilder("e");
        for (String piece = any(PIECES); pattern.length() + piece.length() <= length; piece = any(PIECES)) {
            pattern.append(piece);
        }
        return pattern.toString();
    }

    private String chain(String type, int depth) {
        String relation = relation(type);
        String limit = TYPES.get(type).toMany().contains(relation) ? "limit=" + any(List.of(1, 1, 1, 2)) + "," : "";
        return any(TYPES.get(type).texts())
                + (depth == 0 ? "" : "," + relation + "(" + limit + chain(target(relation), depth - 1) + ")");
    }

    private String fields(String type, int depth) {
        String own = any(
                List.of("*", any(TYPES.get(type).texts()), any(TYPES.get(type).numbers())));
        if (depth == 0 || random.nextInt(4) == 0) {
            return own;
        }
        String relation = relation(type);
        String options = TYPES.get(type).toMany().contains(relation)
                ? "limit=" + size(1_000) + ",sort=" + sortKey(target(relation)) + ","
                : "";
        return own + "," + relation + "(" + options + fields(target(relation), depth - 1) + ")";
    }
}
