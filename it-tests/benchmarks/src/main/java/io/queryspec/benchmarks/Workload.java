package io.queryspec.benchmarks;

/** The requests that are timed. Each call has another search value and page. */
public enum Workload {
    W1("fields=name,price,album(title,artist(name))&limit=100"),
    W2("fields=title,tracks(name,genre(name))&limit=50"),
    W3("fields=title,tracks(name,genre(name))&limit=50&limit.tracks=3&sort.tracks=-milliseconds"),
    W4("fields=name,price,album(title,artist(name))");

    /** For a list, the objects with an id above {@code id}, less the first {@code skip}; for W4, the track {@code id}. */
    public record Call(int id, int skip) {
        static Call number(int n) {
            return new Call(1 + n * 37 % 200, 1 + n * 11 % 20);
        }
    }

    private final String query;

    Workload(String query) {
        this.query = query;
    }

    String query(Call call) {
        return this == W4 ? query : query + "&search%5Bid%5D=%3E" + call.id() + "&skip=" + call.skip();
    }
}
