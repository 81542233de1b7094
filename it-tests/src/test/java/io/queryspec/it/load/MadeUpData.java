package io.queryspec.it.load;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A seeded catalogue for the store, of about the size and the links of the Chinook sample. */
final class MadeUpData {
    static final int TRACKS = 3_500;
    static final List<String> WORDS = List.of(
            "amber", "Blue", "cold", "Dawn", "ember", "far", "Gold", "home", "iron", "June", "kite", "love", "a1",
            "a22");
    private static final int ALBUMS = 350;
    private static final int ARTISTS = 200;
    private static final int GENRES = 25;
    private static final int PLAYLISTS = 18;
    private static final int COMMENTS = 300;

    private final Random random = new Random(1);
    private final Path folder;

    private MadeUpData(Path folder) {
        this.folder = folder;
    }

    static Path writeTo(Path folder) throws IOException {
        new MadeUpData(folder).write();
        return folder;
    }

    private void write() throws IOException {
        write("artist", ARTISTS, id -> "'name':'%s'".formatted(words(2)));
        write("album", ALBUMS, id -> "'title':'%s','artist':%d".formatted(words(3), any(ARTISTS)));
        write("genre", GENRES, id -> "'name':'%s'".formatted(words(1)));
        write("mediaType", 5, id -> "'name':'%s'".formatted(words(1)));
        write(
                "track",
                TRACKS,
                id ->
                        "'name':'%s','composer':%s,'milliseconds':%d,'bytes':%d,'price':%d.99,'album':%d,'genre':%d,'mediaType':%d"
                                .formatted(
                                        words(4),
                                        id % 4 == 0 ? "null" : "'" + words(8) + "'",
                                        any(4_000),
                                        any(4_000),
                                        any(2),
                                        any(ALBUMS),
                                        any(any(GENRES)),
                                        any(5)));
        write(
                "playlist",
                PLAYLISTS,
                id -> "'name':'%s','tracks':%s"
                        .formatted(
                                words(2),
                                IntStream.rangeClosed(1, TRACKS)
                                        .filter(track -> any(id * id) <= 2)
                                        .boxed()
                                        .toList()));
        // The first 200 are one thread, as deep as a recursion may go.
        write(
                "comment",
                COMMENTS,
                id -> "'text':'%s','stars':%d,'approved':true,'createdAt':'2024-01-01T10:00:00','uid':'%s','tags':[],%s"
                        .formatted(
                                words(5),
                                any(5),
                                new UUID(0, id),
                                id > 1 && id <= 200 ? "'parent':" + (id - 1) : "'album':" + any(ALBUMS)));
    }

    private void write(String type, int count, IntFunction<String> members) throws IOException {
        Files.write(
                folder.resolve(type + ".jsonl"),
                IntStream.rangeClosed(1, count)
                        .mapToObj(id -> ("{'id':" + id + "," + members.apply(id) + "}").replace('\'', '"'))
                        .toList());
    }

    private int any(int most) {
        return 1 + random.nextInt(most);
    }

    private String words(int count) {
        return random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).collect(joining(" "));
    }
}
