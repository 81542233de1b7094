package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways around the binder: parts of a query that it passes over, and values that are handed on whole. */
class HiddenNamesTest {

    public record Line(int id, int cost) {}

    public record Order(
            int id,
            @VisibleTo("admin") int cost,
            List<Line> items,
            List<Cinema.Actor> actors,
            Map<String, Cinema.Actor> roles) {}

    private static final QuerySetup SETUP = QuerySetup.builder()
            .set("style", "grid")
            .searchFunction(Order.class, "dear", value -> Condition.equal("cost", 1))
            .subtypes(Text.class, Advert.class, Review.class)
            .build();

    private static QuerySpec forPage(String text) {
        return QueryReader.read(
                text,
                null,
                Query.of(SETUP.parse("", Caller.anonymous())).exchange(),
                new Target(Target.Form.PAGE, Order.class));
    }

    @Test
    void theOptionsOfAPropertyCalledItemsAreNotItsListsOwn() {
        QuerySpec query = forPage("fields=id,items(sort=cost)");

        assertThat(query.sort()).isEmpty();
        assertThat(query.options("items").sort()).map(SortKey::path).containsExactly("cost");
        assertThat(forPage("fields=$items(id,sort=-id)").sort())
                .map(SortKey::path)
                .containsExactly("id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,items(sort=fee),!items",
                "actors(sort=fee),!actors",
                "actors(count,sum(fee)),!actors",
                "actors(count,by(fee),!by)",
                "actors(count,sum(fee),!sum)",
                "roles(lead(fee))",
                "roles(lead(sort=fee),!lead)"
            })
    void aBackEndIsNotShownANameThatWasNeverChecked(String fields) {
        QuerySpec query = forPage("fields=" + fields);

        assertThat(query.toQueryString()).doesNotContain("fee");
        assertThat(query.sort()).isEmpty();
        assertThat(query.options("actors").sort()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search[X]=>1",
                "sort=X",
                "fields=by(X)",
                "fields=sum(X)",
                "search[X._some]=1",
                "aggregate[0][field]=X&aggregate[0][aggregate]=count"
            })
    void aSearchFunctionOverAHiddenPropertyIsLikeAnUnknownName(String query) {
        assertThat(fault(query.replace("X", "dear")).replace("dear", "nope"))
                .isEqualTo(fault(query.replace("X", "nope")));
    }

    private static String fault(String query) {
        QueryException fault = catchThrowableOfType(
                QueryException.class,
                () -> SETUP.parse(query, Caller.anonymous()).applyTo(List.of(), Order.class));
        return fault.code() + ": " + fault.getMessage();
    }

    public abstract static class Text {
        public int id;
    }

    public static class Advert extends Text {
        public Line line = new Line(1, 5);
    }

    public static class Review extends Text {
        @JsonIgnoreProperties("cost")
        public Line line = new Line(2, 555);
    }

    @Test
    void aKeyThatSubtypesShowDifferentlyIsRefused() {
        QuerySpec query = SETUP.parse("fields=by(line(key(cost)))", Caller.anonymous());

        assertThatThrownBy(() -> query.applyTo(List.of(new Advert(), new Review()), Text.class))
                .hasMessageContaining("so it has no one key");
    }

    public record Box(
            int id, @JsonbTypeAdapter(AsText.class) Object content) {}

    public static class AsText implements JsonbAdapter<Object, String> {
        @Override
        public String adaptToJson(Object content) {
            return content.toString();
        }

        @Override
        public Object adaptFromJson(String text) {
            throw new UnsupportedOperationException();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fields=content", "fields=by(content)"})
    void anAdapterIsNotGivenADeniedObjectInsideUntypedLists(String query) {
        List<Box> boxes = List.of(
                new Box(1, List.of(new Line(1, 5))),
                new Box(2, List.of(new Line(2, 555))),
                new Box(3, Map.of("k", List.of(List.of(new Line(2, 555))))));
        QuerySetup ruled = QuerySetup.builder()
                .with(RowRule.of(Line.class, caller -> Condition.equal("id", 1)))
                .build();

        assertThat(ruled.parse(query, Caller.anonymous())
                        .applyTo(boxes, Box.class)
                        .toJson())
                .contains("cost=5]")
                .doesNotContain("555");
    }
}
