package io.queryspec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class LimitsTest {
    private static String many(int count, String pattern, String separator) {
        return IntStream.range(0, count)
                .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
                .collect(joining(separator));
    }

    private static String groups(int depth) {
        return "filters=" + "{\"filters\":[".repeat(depth) + "{\"field\":\"id\",\"value\":1}" + "]}".repeat(depth);
    }

    /** Each limit, with a query of a given size and the largest size that it allows. */
    static Stream<Arguments> limits() {
        return Stream.of(
                limit("max.length", 256 * 1024, size -> "x=" + "y".repeat(size - 2)),
                limit("max.nesting", 32, size -> "fields=" + "next(".repeat(size) + "id" + ")".repeat(size)),
                limit("max.nesting", 32, size -> "fields=" + "next.".repeat(size) + "id"),
                limit(
                        "max.nesting",
                        32,
                        size -> "fields=" + "{\"next\":".repeat(size + 1) + "true" + "}".repeat(size + 1)),
                limit("max.nesting", 32, LimitsTest::groups),
                limit("max.names", 2_000, size -> "fields=" + many(size, "n#", ",")),
                limit("max.name-length", 256, size -> "fields=" + "n".repeat(size)),
                limit("max.name-length", 256, size -> "fields={\"" + "n".repeat(size) + "\":true}"),
                limit("max.terms", 200, size -> many(size, "search[id]=>#", "&")),
                limit("max.values", 1_000, size -> "search[id]=" + many(size, "#", "|")),
                limit("max.path-relations", 8, size -> "search[" + "next.".repeat(size) + "name]=x"),
                limit("max.sort-keys", 16, size -> "sort=" + many(size, "name", ",")),
                limit("max.regex-length", 256, size -> "search[name]=/" + "a".repeat(size) + "/"),
                limit("max.depth", 200, size -> "fields=$items(next(^))&depth=" + size),
                limit("max-limit", 1_000, size -> "limit=" + size));
    }

    private static Arguments limit(String name, int most, IntFunction<String> query) {
        return Arguments.of(name, most, query);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("limits")
    void eachLimitIsExactAndNamed(String name, int most, IntFunction<String> query) {
        assertThat(QuerySpec.parse(query.apply(most))
                        .applyTo(Shop.ring(), Shop.Node.class)
                        .toJson())
                .startsWith("{\"result\"");
        refused(query.apply(most + 1), Shop.ring(), name);
    }

    @Test
    void noInputFillsTheStack() {
        for (String query : List.of(
                "fields=" + "(".repeat(100_000),
                "fields=" + "a(".repeat(100_000),
                groups(10_000),
                "sort=" + "[".repeat(100_000),
                "filter" + "[filters][0]".repeat(10_000) + "=1")) {
            refused(query, Shop.ring(), "max.nesting");
        }
    }

    @Test
    void anAnswerIsBoundedHoweverTheDataIsLinked() {
        List<Shop.Node> clique =
                IntStream.range(0, 50).mapToObj(id -> new Shop.Node(id, "n")).toList();
        clique.forEach(node -> node.next.addAll(clique));
        refused("fields=next(^)&depth=*", clique, "max.objects");
        assertThat(QuerySpec.parse("fields=count&search[" + "next.".repeat(8) + "name]=x")
                        .applyTo(clique, Shop.Node.class)
                        .toJson())
                .contains(":0");

        List<Shop.Node> chain =
                IntStream.range(0, 300).mapToObj(id -> new Shop.Node(id, "n")).toList();
        IntStream.range(1, 300).forEach(id -> chain.get(id - 1).next.add(chain.get(id)));
        refused("fields=next(^)&depth=*&limit=1", chain, "max.depth");

        List<Object> itself = new ArrayList<>();
        itself.add(itself);
        assertThatThrownBy(() -> QuerySpec.parse("").applyTo(List.of(itself), Object.class))
                .isInstanceOf(QueryException.class);
    }

    @Test
    void patternsAreBoundedTogether() {
        String pattern = many(20, "(a{99}){19}", "|");
        assertThat(QuerySpec.parse("search[name]=/" + pattern + "/")
                        .applyTo(Shop.ring(), Shop.Node.class)
                        .toJson())
                .contains("[]");
        refused(many(200, "search[name]=/" + pattern + "|z#/", "&"), Shop.ring(), "multiply to more than");
    }

    public record Line(int id, String text) {}

    @Test
    void aRulesPatternsSpendNothingOfTheClients() {
        String pattern = many(20, "(a{99}){19}", "|");
        QuerySetup setup = QuerySetup.builder()
                .with(RowRule.of(
                        Line.class, caller -> Condition.test("text", Condition.Operator.REGEX, pattern + "|^b")))
                .build();

        assertThat(setup.parse("fields=text&search[text]=/" + pattern + "|c$/", Caller.anonymous())
                        .applyTo(List.of(new Line(1, "bc"), new Line(2, "cc"), new Line(3, "bb")), Line.class)
                        .toJson())
                .contains("[{\"id\":1,\"text\":\"bc\"}]");
    }

    /** The longer answer overflows the buffer, and goes through a file. */
    @ParameterizedTest
    @ValueSource(ints = {10, 100_000})
    void anAnswerIsWholeOrRefusedByItsBytes(int length) {
        List<Line> lines = IntStream.range(0, 20)
                .mapToObj(id -> new Line(id, "é".repeat(length)))
                .toList();
        String whole = lines.stream()
                .map(line -> "{\"id\":" + line.id() + ",\"text\":\"" + line.text() + "\"}")
                .collect(joining(",", "[", "]"));
        IntFunction<String> within = most -> QuerySetup.builder()
                .set("envelope", "none")
                .set("max.bytes", Integer.toString(most))
                .build()
                .parse("fields=text", Caller.anonymous())
                .applyTo(lines, Line.class)
                .toJson();
        int bytes = whole.getBytes(UTF_8).length;
        assertThat(within.apply(bytes)).isEqualTo(whole);
        assertThatThrownBy(() -> within.apply(bytes - 1)).hasMessageContaining("max.bytes");
    }

    public record Slow(int id) {
        public String getName() throws InterruptedException {
            Thread.sleep(2);
            return "x";
        }
    }

    @Test
    void aRequestHasADeadline() {
        QuerySpec query = QuerySetup.builder()
                .set("max.request-seconds", "1")
                .build()
                .parse("search[name]=y", Caller.anonymous());
        QueryException fault = catchThrowableOfType(
                QueryException.class,
                () -> query.applyTo(
                        IntStream.range(0, 5_000).mapToObj(Slow::new).toList(), Slow.class));
        assertThat(fault.code()).isEqualTo(Fault.Code.TIMEOUT);
        assertThat(fault).hasMessageContaining("max.request-seconds");
    }

    private static void refused(String query, List<Shop.Node> nodes, String limit) {
        QueryException fault = catchThrowableOfType(
                QueryException.class, () -> QuerySpec.parse(query).applyTo(nodes, Shop.Node.class));
        assertThat(fault.code()).isEqualTo(Fault.Code.LIMIT_EXCEEDED);
        assertThat(fault).hasMessageContaining(limit);
    }

    @Test
    void aListThatManyRowsLeadToIsReadOnce() {
        Shelf shelf = new Shelf();
        List<Copy> copies =
                IntStream.range(0, 50).mapToObj(id -> new Copy(id, shelf)).toList();
        String json = QuerySpec.parse("fields=shelf(years(limit=1))")
                .applyTo(copies, Copy.class)
                .toJson();
        assertThat(json.split("1999", -1)).hasSize(51);
        assertThat(shelf.reads).isEqualTo(1);
    }

    public record Copy(int id, Shelf shelf) {}

    public static final class Shelf {
        private int reads;

        public List<Integer> getYears() {
            reads++;
            return List.of(1999, 2000);
        }
    }
}
