package io.queryspec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition.Operator;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.raw.QueryBody;
import java.net.URI;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundTripTest {
    private static final List<String> NAMES = List.of(
            "a", "title", "field", "value", "é", "\"two words\"", "\"a.b\"", "\"$\"", "\"q\\\"\"", "*", "items");
    private static final List<String> VALUES = List.of(
            "", " ", "x", "null", "1;2", "a~b", "*", "!", "\"", "a|b", "a&*b", "100%", "+", "\\", "/", "{}", "🎸",
            "a\nb");

    private final Random random = new Random(3);

    @Test
    void whatIsPrintedParsesBackToAnEqualQuery() {
        for (int i = 0; i < 3_000; i++) {
            QuerySpec query = query();
            assertThat(QuerySpec.parse(query.toQueryString())).isEqualTo(query).hasSameHashCodeAs(query);
            assertThat(URI.create("/?" + query.toQueryString()).getRawQuery()).isEqualTo(query.toQueryString());
            assertThat(QueryReader.read(
                            "",
                            QueryBody.json(query.toJson().toString().getBytes(UTF_8)),
                            Query.of(query).exchange(),
                            null))
                    .isEqualTo(query);
        }
    }

    private QuerySpec query() {
        QuerySpec.Builder builder = QuerySpec.builder().fields(fields(0));
        for (String path : List.of("", "a", "a.title")) {
            builder = builder.at(path);
            builder = random.nextBoolean() ? builder.search(condition(3)) : builder;
            builder = random.nextInt(3) == 0
                    ? builder.search("a._every.b", "!1").search("a._every.c", pick(List.of("^x", "x|y")))
                    : builder;
            builder = random.nextInt(3) == 0
                    ? builder.sort(pick(List.of("a", "-a.b,c"))).limit(pick(List.of(0, 7, Window.UNLIMITED)))
                    : builder;
            builder = random.nextInt(3) == 0
                    ? builder.skip(3).depth(2).variant("lang", "en,de")
                    : random.nextInt(5) == 0 ? builder.after("Ab-_") : builder;
        }
        return builder.build();
    }

    private String fields(int depth) {
        if (depth > 0 && random.nextInt(8) == 0) {
            return "^".repeat(1 + random.nextInt(depth));
        }
        return IntStream.range(0, random.nextInt(4))
                .mapToObj(i -> {
                    // The index keeps names apart, since two levels of one name may not merge.
                    String name = pick(List.of("", "", "", "t" + i + ":"))
                            + (depth < 3 && random.nextBoolean()
                                    ? "n" + i + "(" + fields(depth + 1) + ")"
                                    : pick(NAMES));
                    return random.nextInt(6) == 0
                            ? "!" + name
                            : random.nextInt(8) == 0
                                    ? pick(List.of("last=2", "sort=\"a,-b\"", "own='x, (y)'", "depth=*"))
                                    : name;
                })
                .collect(joining(","));
    }

    private Condition condition(int depth) {
        if (depth > 0 && random.nextBoolean()) {
            List<Condition> parts = Stream.generate(() -> condition(depth - 1))
                    .limit(random.nextInt(4))
                    .toList();
            return random.nextBoolean() ? Condition.allOf(parts) : Condition.anyOf(parts);
        }
        if (depth > 0 && random.nextInt(3) == 0) {
            return new Condition.Elements(
                    pick(List.of("a", "a._some.b", "a._none")),
                    pick(List.of(Condition.Quantifier.values())),
                    condition(depth - 1));
        }
        Operator operator = pick(List.of(Operator.values()));
        int values = switch (operator) {
            case IS_NULL, IS_EMPTY -> 0;
            case RANGE, OPEN_RANGE, IN -> 2;
            default -> 1;
        };
        Condition test = Condition.test(
                pick(List.of("a", "a.b", "field", "x y", "0", "a._some.b", "a._some.c._every", "a._none")),
                operator,
                Stream.generate(() -> pick(VALUES)).limit(values).toArray());
        return random.nextBoolean() ? test : test.negate();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
