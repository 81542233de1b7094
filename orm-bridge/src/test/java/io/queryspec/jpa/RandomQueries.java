package io.queryspec.jpa;

import static io.queryspec.jpa.model.RandomData.pick;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
            "date", List.of("2024-01-02", ">02.01.2024", "2024-01-02;2024-01-04"),
            "type", List.of("cheque", "transfer|instalment", "*s"));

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
                        : "items(" + items + "),count" + aggregate(type) + (random.nextBoolean() ? ",next" : "")));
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
                        + (random.nextBoolean() ? items : "items(" + items + "),count" + aggregate(property.kind()))
                        + window + ")");
                options(property.kind(), below);
            } else {
                level.add(property.name() + "(" + fields(property.kind(), below, depth - 1) + ")");
            }
        }
        return level.toString();
    }

    private String aggregate(String type) {
        List<Property> numbers = properties(type).stream()
                .filter(property -> property.kind().equals("number"))
                .toList();
        return numbers.isEmpty() || random.nextBoolean()
                ? ""
                : "," + pick(random, List.of("sum", "avg", "min", "max")) + "("
                        + pick(random, numbers).name() + ")";
    }

    private void options(String type, String path) {
        for (int terms = random.nextInt(path.isEmpty() ? 3 : 2); terms > 0; terms--) {
            parameters.add("search" + path + term(type, "", 3));
        }
        if (random.nextBoolean()) {
            parameters.add("sort" + path + "=" + sort(type));
        }
    }

    private String term(String type, String path, int depth) {
        Property property = comparable(type);
        String not = random.nextInt(3) == 0 ? "!" : "";
        if (property.list() && random.nextInt(4) == 0) {
            return "[" + path + property.name() + ".count]=" + not + pick(random, List.of("0", ">1", "<2", "1;2"));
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
        return property.name() + (property.list() ? ".count" : property.leads() ? "." + key(property.kind()) : "");
    }

    /** Mostly one that can be searched, or nearly every request would be refused. */
    private Property comparable(String type) {
        Property property = pick(random, properties(type));
        return (property.kind().equals("secret") || property.kind().equals("computed")) && random.nextInt(20) > 0
                ? comparable(type)
                : property;
    }
}
