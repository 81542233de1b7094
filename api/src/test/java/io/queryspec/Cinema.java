package io.queryspec;

import io.queryspec.annotation.VisibleTo;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Films and their casts, in memory. Some properties are called as words of the language are. */
final class Cinema {
    private Cinema() {}

    public record Actor(
            int id,
            String first,
            String last,
            @VisibleTo("admin") int fee) {}

    public record Change(String by, int max, String _some) {}

    public record Film(
            int id,
            String title,
            Integer length,
            LocalDate shown,
            List<Actor> actors,
            List<Change> changes,
            Map<String, Object> facts,
            List<Map<String, Object>> notes) {}

    static final Actor GUINESS = new Actor(1, "Penelope", "Guiness", 5);
    static final Actor CHASE = new Actor(2, "Ed", "Chase", 7);
    static final Actor BOTH = new Actor(3, "Penelope", "Chase", 9);

    static final List<Film> FILMS = List.of(
            new Film(
                    1,
                    "alien",
                    90,
                    LocalDate.of(2024, 3, 5),
                    List.of(GUINESS, CHASE),
                    List.of(new Change("ann", 3, "x")),
                    Map.of("_some", 1, "range", Map.of("lower", 4), "tags", List.of("a", "b")),
                    List.of(Map.of("by", "bob", "sum", 2, "_none", "x"))),
            new Film(
                    2,
                    "Brazil",
                    120,
                    LocalDate.of(2024, 4, 1),
                    List.of(BOTH, CHASE),
                    List.of(),
                    Map.of("tags", List.of("a")),
                    List.of()),
            new Film(3, "Alien", null, null, List.of(), List.of(), Map.of(), List.of()));

    /** Without its quotes. */
    static String answer(QuerySpec query) {
        return query.applyTo(FILMS, Film.class).toJson().replace("\"", "");
    }

    /** The same, or the fault. */
    static String answer(QuerySetup setup, String query) {
        try {
            return answer(setup.parse(query, Caller.anonymous()));
        } catch (QueryException e) {
            return e.code() + ": " + e.getMessage();
        }
    }
}
