package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The built store under 256 MB, on generated data: writes, abuse, many clients, and a database that goes away. */
class StoreIT {
    private static final int TRACKS = 20_000;

    @TempDir
    static Path data;

    private static StoreProcess store;

    @BeforeAll
    static void start() throws IOException {
        Path own = Path.of("../examples/store/src/main/resources/catalogue");
        try (Stream<Path> files = Files.list(own)) {
            for (Path file : files.toList()) {
                Files.copy(file, data.resolve(file.getFileName()));
            }
        }
        Files.write(
                data.resolve("track.jsonl"),
                IntStream.rangeClosed(1, TRACKS)
                        .mapToObj(id -> "{\"id\":%d,\"name\":\"%s %d\",\"milliseconds\":1,\"price\":1,\"album\":%d}"
                                .formatted(id, "a".repeat(200), id, 1 + id % 9))
                        .toList());
        String first = IntStream.rangeClosed(1, 150).boxed().toList().toString();
        Files.write(
                data.resolve("playlist.jsonl"),
                IntStream.rangeClosed(1, 12)
                        .mapToObj(id -> "{\"id\":" + id + ",\"tracks\":" + first + "}")
                        .toList());
        store = new StoreProcess("256m", StoreProcess.onTestDatabase(data));
    }

    @AfterAll
    static void stop() {
        store.close();
    }

    @Test
    void fieldsShapeTheAnswersOfWrites() {
        Http.Answer created = store.api.send(
                "POST", "/comments?fields=text,album(title)", "{\"text\":\"Good\",\"album\":2,\"tags\":[\"z\",\"a\"]}");
        int id = created.json().getJsonObject("result").getInt("id");
        assertThat(created.status()).isEqualTo(201);
        assertThat(created.header("Location")).endsWith("/api/comments/" + id);
        assertThat(created.bare()).isEqualTo("{result:{id:" + id + ",album:{id:2,title:Night Ferry},text:Good}}");

        String url = "/comments/" + id;
        assertThat(store.api
                        .send("PUT", url + "?fields=text(", "{\"text\":\"Lost\"}")
                        .status())
                .isEqualTo(400);
        assertThat(store.api
                        .send("PUT", url + "?sort.children=nothing", "{\"text\":\"Lost\"}")
                        .status())
                .isEqualTo(400);
        assertThat(store.api
                        .send(
                                "PUT",
                                url + "?fields=album(tracks(playlists(tracks(playlists(tracks)))))",
                                "{\"text\":\"Lost\"}")
                        .status())
                .isEqualTo(400);
        assertThat(store.api.get(url + "?fields=text,tags").bare()).endsWith("tags:[a,z],text:Good}}");
        assertThat(store.api
                        .send("PUT", url + "?fields=stars,album(artist(name))", "{\"text\":\"Better\",\"stars\":5}")
                        .bare())
                .contains("name:Ledger Lines", "stars:5");
        assertThat(store.api.send("DELETE", url + "?fields=text", null).bare()).endsWith("text:Better}}");
        assertThat(Stream.of("GET", "DELETE")
                        .map(method -> store.api.send(method, url, null).status()))
                .containsOnly(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            {"text":" ","stars":9}      → path:stars
            {"text":"x","album":999}    → no album with the id 999
            {"text":"x","stars":2.7}    → 400.syntax
            {"text":"x","approved":"y"} → 400.syntax
            {"text":"x","mood":"MEH"}   → 400.syntax
            {"text":                    → 400.syntax
            """)
    void aBadCommentIsRefused(String body, String message) {
        Http.Answer answer = store.api.send("POST", "/comments", body);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.bare()).contains(message).doesNotContain("queryspec");
    }

    static Stream<Arguments> abuse() {
        String deepTree = "{\"filters\":[".repeat(10_000) + "]}".repeat(10_000);
        return Stream.of(
                Arguments.of("/albums?fields=" + "(".repeat(100_000), null),
                Arguments.of("/albums?fields=" + "a(".repeat(100_000), null),
                Arguments.of("/albums/query", deepTree),
                Arguments.of("/albums/query", "{\"fields\":\"" + "a".repeat(10 << 20) + "\"}"),
                Arguments.of("/playlists?fields=tracks(playlists(tracks(playlists(tracks))))", null),
                Arguments.of("/playlists?fields=tracks(playlists(%5E%5E))&depth=*", null));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("abuse")
    void abuseIsRefusedAndChangesNothing(String url, String body) {
        String before = store.api.get("/albums?fields=*").body();
        Http.Answer refusal = store.api.send(body == null ? "GET" : "POST", url, body);
        assertThat(refusal.json().getJsonObject("error").getString("code")).isEqualTo("400.limit-exceeded");
        assertThat(store.api.get("/albums?fields=*").body()).isEqualTo(before).startsWith("{\"result\"");
    }

    @Test
    void aSearchThroughManyListsDoesNotMultiply() {
        assertThat(store.api
                        .get("/tracks?fields=count&search[playlists.tracks.playlists.tracks.playlists.name]=!x")
                        .bare())
                .isEqualTo("{result:{count:" + TRACKS + "}}");
    }

    @Test
    void clientsWithDifferentRightsEachGetTheirOwnAnswer() throws Exception {
        Map<String, String> expected = Map.of(
                Http.as("admin"),
                "{result:{customers:{count:4},employees:[{id:%d,birthDate:19",
                Http.as("jane"),
                "{result:{customers:{count:2},employees:[{id:%d,birthDate:null",
                "Accept: */*",
                "{result:{customers:{count:0},employees:[{id:%d,birthDate:null");
        List<String> accounts = List.copyOf(expected.keySet());
        ExecutorService clients = Executors.newFixedThreadPool(32);
        try {
            for (Future<Object> client : clients.invokeAll(IntStream.range(0, 32)
                    .mapToObj(number -> Executors.callable(() -> {
                        for (int request = number; request < number + 30; request++) {
                            String account = accounts.get(number % 3);
                            assertThat(store.api
                                            .get(
                                                    "/root?fields=customers(count),employees(birthDate)&search.employees[id]="
                                                            + (1 + request % 4),
                                                    account)
                                            .bare())
                                    .startsWith(expected.get(account).formatted(1 + request % 4));
                        }
                    }))
                    .toList())) {
                client.get();
            }
        } finally {
            clients.shutdownNow();
        }
    }

    @Test
    void clientsThatLeaveAnExportFreeTheirConnections() throws IOException {
        String export = "/tracks?limit=*&fields=name,album(title)";
        for (int client = 0; client < 40; client++) {
            try (Socket socket = store.api.open("GET", export, null)) {
                assertThat(socket.getInputStream().readNBytes(1_000)).hasSize(1_000);
            }
        }
        assertThat(store.api.get(export).json().getJsonObject("result").getJsonArray("items"))
                .hasSize(TRACKS);
    }

    @Test
    void aDatabaseThatGoesAwayIsAnErrorUntilItIsBack() throws Exception {
        System.setProperty("h2.bindAddress", "127.0.0.1");
        String port = Integer.toString(StoreProcess.freePort());
        org.h2.tools.Server database = org.h2.tools.Server.createTcpServer("-tcpPort", port, "-ifNotExists")
                .start();
        try (StoreProcess own = new StoreProcess(
                "256m", Map.of("STORE_JDBC_URL", "jdbc:h2:tcp://127.0.0.1:" + port + "/mem:away;DB_CLOSE_DELAY=-1"))) {
            String before = own.api.get("/albums?fields=title").body();
            database.stop();
            for (Http.Answer failure : List.of(
                    own.api.get("/albums?fields=title"), own.api.send("PUT", "/comments/1", "{\"text\":\"x\"}"))) {
                assertThat(failure.status()).isEqualTo(500);
                assertThat(failure.bare())
                        .startsWith("{error:{code:500.internal")
                        .doesNotContainIgnoringCase("select")
                        .doesNotContain("Exception", "org.", "Connection");
            }
            database = org.h2.tools.Server.createTcpServer("-tcpPort", port, "-ifNotExists")
                    .start();
            assertThat(own.api.get("/albums?fields=title").body()).isEqualTo(before);
        } finally {
            database.stop();
        }
    }
}
