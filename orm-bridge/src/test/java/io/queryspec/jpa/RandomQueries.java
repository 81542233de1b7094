package io.queryspec.jpa;

import static io.queryspec.jpa.model.RandomData.pick;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Makes random requests over the library model, hidden names among them. */
final class RandomQueries {
    /** Each property as name:kind, where a kind is a plain type, a type that it leads to, or a list of one. */
    private static final Map<String, String> MODEL = Map.ofEntries(
            Map.entry(
                    "author",
                    "name:text mentorName:alias motto:text salary:secret audit:secret card:computed nicknameCount:computed profile:profile"
                            + " mentor:author pupils:author[] passport:passport books:book[] payments:payment[] nicknames:text[]"),
            Map.entry("profile", "city:text greeting:computed favourite:book education:education[]"),
            Map.entry("education", "school:text startYear:year"),
            Map.entry("passport", "serial:text holder:author"),
            Map.entry(
                    "book",
                    "isbn:text title:text pages:number price:number cover:cover signed:flag released:date draft:secret dimensions:dimensions"
                            + " author:author chapters:chapter[] topics:topic[] reviews:review[] loans:loan[]"),
            Map.entry("dimensions", "width:number height:number"),
            Map.entry("chapter", "id:number heading:text"),
            Map.entry("topic", "label:text books:book[]"),
            Map.entry("review", "id:computed stars:number book:book"),
            Map.entry("loan", "due:date book:book"),
            Map.entry(
                    "payment",
                    "type:type amount:number reference:text part:number advanceFor:book corrects:payment payee:author"));

    private static final Map<String, List<String>> TERMS = Map.of(
            "text",
                    List.of(
                            "ash",
                            "*A",
                            "^b",
                            "*%25",
                            "*_",
                            "~tree",
                            "~ash -tree",
                            "/^[a-c]/i",
                            "/\\blm|\\Bak/",
                            "/[\\W_]|[[:punct:]]$/",
                            "/(a|i)%2Bh?$/",
                            ">b",
                            "<<Cedar",
                            "*ИВ",
                            "birch|Cedar"),
            "number", List.of("2", ">1.5", "<<3", "1;3", "0~4", "1|4", ";2"),
            "year", List.of("2001", ">2000"),
            "cover", List.of("paper", "CLOTH|digital"),
            "flag", List.of("true", "0"),
            "date", List.of("2024-01-02", ">02.01.2024", "2024-01-02;2024-01-04", "2024-01", ">2023"),
            "type", List.of("cheque", "transfer|instalment", "*s"));

    private static final Set<String> IDENTIFIED =
            Set.of("author", "passport", "book", "chapter", "topic", "review", "loan", "payment");

    private record Property(String name, String kind, boolean list) {
        boolean leads() {
            return MODEL.containsKey(kind);
        }
    }

    private final Random random;
    private final List<String> parameters = new ArrayList<>();

    RandomQueries(long seed) {
        random = new Random(seed);
    }

    String request() {
        String type = root();
        parameters.clear();
        String items = fields(type, "", 3);
        parameters.add("fields="
                + (random.nextBoolean()
                        ? items
                        : "items(" + items + "),count" + aggregate(type) + groups(type, "", 1)
                                + (random.nextBoolean() ? ",next" : "")));
        options(type, "");
        parameters.add("limit=" + (1 + random.nextInt(8)));
        parameters.add("lang=" + pick(random, List.of("", "de", "fr", "*")));
        return type + "s?" + String.join("&", parameters);
    }

    /** A list and an order for it. */
    String sorted() {
        String type = root();
        return type + "s?sort=" + sort(type);
    }

    private String root() {
        return pick(random, List.of("author", "book", "book", "payment", "topic"));
    }

    private static List<Property> properties(String type) {
        return Arrays.stream(MODEL.get(type).split(" ", -1))
                .map(each -> each.split(":", -1))
                .map(parts -> new Property(parts[0], parts[1].replace("[]", ""), parts[1].endsWith("[]")))
                .toList();
    }

    private String fields(String type, String path, int depth) {
        StringJoiner level = new StringJoiner(",");
        List<Property> properties = new ArrayList<>(properties(type));
        Collections.shuffle(properties, random);
        if (random.nextInt(6) == 0) {
            level.add("*");
        }
        for (Property property : properties.subList(0, Math.min(properties.size(), 1 + random.nextInt(3)))) {
            String below = path + "." + property.name();
            if (!property.leads() || depth == 0) {
                level.add(property.name());
            } else if (property.kind().equals(type) && random.nextInt(3) == 0) {
                level.add(property.name() + "(^,depth=2)");
            } else if (property.list()) {
                String items = fields(property.kind(), below, depth - 1);
                String window = pick(random, List.of("", "", ",limit=2", ",limit=1,skip=1", ",last=2", ",skip=1"));
                level.add(property.name() + "("
                        + (random.nextBoolean()
                                ? items
                                : "items(" + items + "),count" + aggregate(property.kind())
                                        + groups(property.kind(), below, 1))
                        + window + ")");
                options(property.kind(), below);
            } else {
                level.add(property.name() + "(" + fields(property.kind(), below, depth - 1) + ")");
            }
        }
        return level.toString();
    }

    private String aggregate(String type) {
        String number = number(type, 2);
        return number.isEmpty() || random.nextBoolean() ? "" : "," + total() + "(" + number + ")";
    }

    private String total() {
        return pick(random, List.of("sum", "avg", "min", "max"));
    }

    /** A path that can be sorted by and ends in a number; empty if none is found. */
    private String number(String type, int depth) {
        List<Property> all = properties(type).stream()
                .filter(property ->
                        property.kind().equals("number") || (depth > 0 && (property.leads() || property.list())))
                .toList();
        if (all.isEmpty()) {
            return "";
        }
        Property property = pick(random, all);
        if (property.list()) {
            return property.name() + "." + ofList(property, depth - 1);
        }
        String rest = property.leads() ? number(property.kind(), depth - 1) : "";
        return !property.leads() ? property.name() : rest.isEmpty() ? "" : property.name() + "." + rest;
    }

    private String ofList(Property list, int depth) {
        String number = list.leads() && random.nextBoolean() ? number(list.kind(), depth) : "";
        return number.isEmpty() ? "count" : total() + "." + number;
    }

    /** A grouping, with a comma before it, or nothing. */
    private String groups(String type, String list, int subgroups) {
        if (random.nextInt(3) == 0) {
            return "";
        }
        StringJoiner path = new StringJoiner(".");
        boolean spreads = false;
        Property end = new Property("", type, false);
        do {
            end = comparable(end.kind());
            path.add(end.name());
            spreads |= end.list();
        } while (end.leads() && (!IDENTIFIED.contains(end.kind()) || (path.length() < 16 && random.nextBoolean())));
        String kind = end.kind();
        if (random.nextBoolean() && (kind.equals("date") || kind.equals("text"))) {
            path.add(kind.equals("date") ? pick(random, List.of("year", "month", "day")) : "lower");
        }
        String aim = list + ".by." + path;
        String number = spreads ? "" : number(type, 1);
        String measure = number.isEmpty() ? "count" : pick(random, List.of("count", total() + "." + number));
        if (random.nextBoolean()) {
            parameters.add("sort" + aim + "="
                    + pick(random, List.of("-key", measure, "-" + measure, end.leads() ? "key." + key(kind) : "key")));
        }
        if (random.nextInt(3) == 0) {
            parameters.add("search" + aim
                    + pick(
                            random,
                            List.of(
                                    "[key]=null",
                                    "[key]=!null",
                                    "[" + measure + "]=>1",
                                    "[" + measure + "]=!2;3",
                                    end.leads()
                                            ? term(kind, "key.", 1)
                                            : "[key]="
                                                    + (kind.equals("text")
                                                            ? pick(random, TERMS.get(kind))
                                                            : "!null"))));
        }
        return ",by(" + path + "($key" + (end.leads() ? "(" + fields(kind, aim + ".key", 0) + ")" : "") + ",count"
                + (spreads ? "" : aggregate(type) + (subgroups > 0 ? groups(type, aim, subgroups - 1) : ""))
                + pick(random, List.of("", "", ",limit=2", ",limit=1,skip=1", ",last=2", ",skip=1")) + "))";
    }

    private void options(String type, String path) {
        for (int terms = random.nextInt(path.isEmpty() ? 3 : 2); terms > 0; terms--) {
            String term = term(type, "", 3);
            parameters.add("search" + path + term);
            // A second term on the same element.
            if (term.contains("._") && random.nextBoolean()) {
                parameters.add("search" + path + term.substring(0, term.indexOf("]=")) + "]=!null");
            }
        }
        if (random.nextBoolean()) {
            parameters.add("sort" + path + "=" + sort(type));
        }
    }

    private String term(String type, String path, int depth) {
        Property property = comparable(type);
        String not = random.nextInt(3) == 0 ? "!" : "";
        if (property.list() && random.nextInt(4) == 0) {
            return "[" + path + property.name() + "." + ofList(property, 1) + "]=" + not
                    + pick(random, List.of("0", ">1", "<2", "1;2", "null"));
        }
        if (property.list() && depth > 0 && random.nextBoolean()) {
            String element = path + property.name() + "." + pick(random, List.of("_some", "_every", "_none"));
            return property.leads()
                    ? term(property.kind(), element + ".", depth - 1)
                    : "[" + element + "]=" + not + pick(random, TERMS.get("text"));
        }
        if (property.leads() && depth > 0 && random.nextInt(5) > 0) {
            return term(property.kind(), path + property.name() + ".", depth - 1);
        }
        List<String> terms = TERMS.get(property.kind().equals("alias") ? "text" : property.kind());
        return "[" + path + property.name() + "]=" + not
                + (terms == null || random.nextInt(5) == 0 ? "null" : pick(random, terms));
    }

    private String sort(String type) {
        return IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(key -> (random.nextBoolean() ? "-" : "") + key(type))
                .collect(joining(","));
    }

    private String key(String type) {
        Property property = comparable(type);
        return property.name()
                + (property.list()
                        ? "." + ofList(property, 1)
                        : property.leads()
                                ? "." + key(property.kind())
                                : property.kind().equals("text") && random.nextInt(4) == 0 ? ".lower" : "");
    }

    /** Mostly one that can be searched, or nearly every request would be refused. */
    private Property comparable(String type) {
        Property property = pick(random, properties(type));
        return (property.kind().equals("secret") || property.kind().equals("computed")) && random.nextInt(20) > 0
                ? comparable(type)
                : property;
    }
}
