package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.SelectOnly;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can only be selected is not compared from inside either, or by a cursor. */
class SelectOnlyTest {
    public record Visit(@JsonbDateFormat("yyyy") LocalDate day) {}

    public record History(List<Visit> visits, Map<String, List<Visit>> byWard) {}

    public record Doctor(int id, String name, List<Visit> rounds) {}

    public record Patient(
            int id,
            @SelectOnly List<Visit> visits,
            @SelectOnly History history,
            @SelectOnly @JsonbDateFormat("yyyy") List<Map<String, LocalDate>> stays,
            @SelectOnly List<List<Visit>> cures,
            @SelectOnly Object file,
            @SelectOnly List<Doctor> doctors) {}

    public record Account(
            @SelectOnly @JsonbNumberFormat("0E0") long id) {}

    public record Key(@JsonbDateFormat("yyyy") LocalDate born) {}

    public record Person(@SelectOnly Key id) {}

    private static final LocalDate DAY = LocalDate.of(2024, 3, 5);
    private static final List<Visit> VISITS = List.of(new Visit(DAY));
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").build();

    private static String answer(String query) {
        Patient patient = new Patient(
                1,
                VISITS,
                new History(VISITS, Map.of("east", VISITS)),
                List.of(Map.of("from", DAY)),
                List.of(VISITS),
                VISITS,
                List.of(new Doctor(1, "Ann", VISITS), new Doctor(2, "Bob", VISITS)));
        return answer(query, List.of(patient), Patient.class);
    }

    private static <T> String answer(String query, List<T> objects, Class<T> type) {
        return SETUP.parse(query, Caller.anonymous())
                .applyTo(objects, type)
                .toJson()
                .replace("\"", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fields=visits&search.visits[day]=2024-03-05",
                "fields=visits(sort=day)",
                "fields=visits(max(day))",
                "fields=visits(by(day.day))",
                "fields=history&search.history.visits[day]=2024-03-05",
                "fields=history(visits(by(day.day)))",
                "fields=history(byWard(east(min(day))))",
                "fields=history&sort.history.byWard.east=day",
                "fields=stays&search.stays[from]=2024-03-05",
                "fields=stays($by(from.day))",
                "fields=cures(by(day.day))",
                "fields=file&search.file[day]=2024-03-05"
            })
    void itsValuesAreNotCompared(String query) {
        assertThatThrownBy(() -> answer(query)).hasMessageContaining("can be selected, but not searched");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            fields=visits(items,count,limit=1)      → visits:{items:[{day:2024}],count:1}
            fields=doctors&search.doctors[name]=Bob → doctors:[{id:2}]
            fields=doctors(rounds(sort=day),last=1) → doctors:[{id:2,rounds:[{day:2024}]}]
            """)
    void itIsStillPagedAndItsRelatedObjectsSpeakForThemselves(String query, String expected) {
        assertThat(answer(query)).isEqualTo("[{id:1," + expected + "}]");
    }

    @Test
    void noCursorHoldsSuchAnId() {
        String query = "fields=items,next&limit=1";
        assertThatThrownBy(() -> answer(query, List.of(new Account(123456), new Account(923457)), Account.class))
                .hasMessageContaining("need objects with a visible id");
        assertThatThrownBy(() -> answer(query, List.of(new Person(new Key(DAY))), Person.class))
                .hasMessageContaining("need objects with a visible id");
    }
}
