package io.queryspec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.raw.QueryBody;
import java.util.List;
import java.util.function.Supplier;

/**
 * Any input gives a query or a query error. In a normal run these replay the inputs in {@code ParserFuzzTestInputs};
 * with {@code JAZZER_FUZZ=1} one of them fuzzes.
 */
class ParserFuzzTest {
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("variants", "unit:metric").build();

    @FuzzTest(maxDuration = "5m")
    void queryString(byte[] input) {
        exercise(() -> SETUP.parse(new String(input, UTF_8), Caller.anonymous()));
    }

    @FuzzTest(maxDuration = "5m")
    void body(byte[] input) {
        exercise(() -> QueryReader.read(
                "",
                QueryBody.json(input),
                Query.of(SETUP.parse("", Caller.anonymous())).exchange(),
                null));
    }

    private static void exercise(Supplier<QuerySpec> parser) {
        try {
            QuerySpec query = parser.get();
            assertThat(query.toQueryString()).doesNotContain(" ");
            assertThat(query.toJson()).isNotNull();
            for (Runnable application : List.<Runnable>of(
                    () -> query.applyTo(Shop.FAVOURITES, Shop.Favourite.class),
                    () -> query.applyTo(Shop.ring(), Shop.Node.class),
                    () -> query.applyTo(List.of(new JsonbFidelityTest.Times()), JsonbFidelityTest.Times.class),
                    () -> query.applyTo(new JsonbFidelityTest.Scalars()))) {
                try {
                    application.run();
                } catch (QueryException refused) {
                    assertThat(refused.code().status()).isLessThan(500);
                }
            }
        } catch (QueryException refused) {
            assertThat(refused.code().status()).isEqualTo(400);
        }
    }
}
