package io.queryspec.benchmarks;

/** The requests that are timed. Each call has another search value and page. */
public enum Workload {
    W1("fields=name,price,album(title,artist(name))&limit=100"),
    W2("fields=title,tracks(name,genre(name))&limit=50"),
    W3("fields=title,tracks(name,genre(name))&limit=50&limit.tracks=3&sort.tracks=-milliseconds"),
    W4("fields=name,price,album(title,artist(name))"),
    W5("fields=items(name,price),count,by(genre(key(name),count),price)&limit=20");

    /** For a list, the objects with an id above {@code id}, less the first {@code skip}; for W4, the track {@code id}; for W5, the long tracks. */
    public record Call(int id, int skip) {
        int milliseconds() {
            return 400_000 + 100 * id;
        }

        static Call number(int n) {
            return new Call(1 + n * 37 % 200, 1 + n * 11 % 20);
        }
    }

    private final String query;

    Workload(String query) {
        this.query = query;
    }

    String query(Call call) {
        return switch (this) {
            case W1, W2, W3 -> query + "&search%5Bid%5D=%3E" + call.id() + "&skip=" + call.skip();
            case W4 -> query;
            case W5 -> query + "&search%5Bmilliseconds%5D=%3E" + call.milliseconds() + "&skip=" + call.skip();
        };
    }
}
