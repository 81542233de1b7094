package io.queryspec.benchmarks;

import jakarta.json.Json;
import jakarta.json.stream.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;

/** Reads all tracks with their relations from a running store. */
final class Export {

    static final int TRACKS = 1_000_000;
    static final String HEAP = "-Xmx128m";

    private Export() {}

    static void time(String name, String api) throws IOException {
        long started = System.nanoTime();
        long rows = 0;
        try (JsonParser json = Json.createParser(
                URI.create(api + "/tracks?limit=*&fields=name,album(title,artist(name)),genre(name),playlists(name)")
                        .toURL()
                        .openStream())) {
            while (json.hasNext()) {
                rows += json.next() == JsonParser.Event.KEY_NAME
                                && json.getString().equals("playlists")
                        ? 1
                        : 0;
            }
        }
        if (rows != TRACKS) {
            throw new IllegalStateException(name + " exported " + rows + " tracks of " + TRACKS + ".");
        }
        System.out.printf(
                Locale.ROOT,
                "%s under %s: %,d tracks with their relations in %.0f s%n",
                name,
                HEAP,
                rows,
                (System.nanoTime() - started) / 1e9);
    }
}
