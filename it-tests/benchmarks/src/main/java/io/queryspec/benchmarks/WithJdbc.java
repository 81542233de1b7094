package io.queryspec.benchmarks;

import jakarta.json.Json;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonGeneratorFactory;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** The baseline: SQL written for each workload, and a JSON-P generator. */
record WithJdbc(DataSource pool) implements Contestant {
    private static final JsonGeneratorFactory GENERATORS = Json.createGeneratorFactory(Map.of());
    private static final String TRACKS = """
            select t.id, t.name, t.unitPrice, a.id, a.title, r.id, r.name
            from track t left join album a on a.id = t.album_id left join artist r on r.id = a.artist_id
            """;
    private static final String ALL_TRACKS = """
            select t.album_id, t.id, t.name, g.id, g.name
            from track t left join genre g on g.id = t.genre_id where t.album_id = any(?) order by t.id""";
    private static final String LONGEST_TRACKS = """
            select a.id, t.id, t.name, g.id, g.name
            from album a
            cross join lateral (select id, name, genre_id, milliseconds from track where album_id = a.id order by milliseconds desc, id limit 3) t
            left join genre g on g.id = t.genre_id where a.id = any(?) order by t.milliseconds desc, t.id""";

    private static final String GENRES = """
            select g.id, g.name, count(*)
            from track t left join genre g on g.id = t.genre_id where t.milliseconds > ? group by g.id order by g.id""";

    private record TrackRow(int id, String name, int genreId, String genre) {}

    @Override
    public byte[] answer(Workload workload, Workload.Call call) throws SQLException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(8192);
        try (Connection connection = pool.getConnection();
                JsonGenerator json = GENERATORS.createGenerator(bytes)) {
            switch (workload) {
                case W1 -> {
                    json.writeStartArray();
                    tracks(
                            connection,
                            TRACKS + "where t.id > ? order by t.id limit 100 offset ?",
                            json,
                            call.id(),
                            call.skip());
                    json.writeEnd();
                }
                case W2 -> albums(connection, ALL_TRACKS, call, json);
                case W3 -> albums(connection, LONGEST_TRACKS, call, json);
                case W4 -> tracks(connection, TRACKS + "where t.id = ?", json, call.id());
                case W5 -> facets(connection, call, json);
            }
        }
        return bytes.toByteArray();
    }

    private interface RowWork {
        void on(ResultSet row) throws SQLException;
    }

    private static void each(Connection connection, String sql, RowWork work, int... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setInt(i + 1, values[i]);
            }
            for (ResultSet row = statement.executeQuery(); row.next(); ) {
                work.on(row);
            }
        }
    }

    private static void tracks(Connection connection, String sql, JsonGenerator json, int... values)
            throws SQLException {
        each(
                connection,
                sql,
                row -> json.writeStartObject()
                        .write("id", row.getInt(1))
                        .write("name", row.getString(2))
                        .write("price", row.getBigDecimal(3))
                        .writeStartObject("album")
                        .write("id", row.getInt(4))
                        .write("title", row.getString(5))
                        .writeStartObject("artist")
                        .write("id", row.getInt(6))
                        .write("name", row.getString(7))
                        .writeEnd()
                        .writeEnd()
                        .writeEnd(),
                values);
    }

    private static void facets(Connection connection, Workload.Call call, JsonGenerator json) throws SQLException {
        json.writeStartObject().writeStartArray("items");
        each(
                connection,
                "select id, name, unitPrice from track where milliseconds > ? order by id limit 20 offset ?",
                row -> json.writeStartObject()
                        .write("id", row.getInt(1))
                        .write("name", row.getString(2))
                        .write("price", row.getBigDecimal(3))
                        .writeEnd(),
                call.milliseconds(),
                call.skip());
        json.writeEnd();
        each(
                connection,
                "select count(*) from track where milliseconds > ?",
                row -> json.write("count", row.getLong(1)),
                call.milliseconds());
        json.writeStartObject("by").writeStartArray("genre");
        each(
                connection,
                GENRES,
                row -> json.writeStartObject()
                        .writeStartObject("key")
                        .write("id", row.getInt(1))
                        .write("name", row.getString(2))
                        .writeEnd()
                        .write("count", row.getLong(3))
                        .writeEnd(),
                call.milliseconds());
        json.writeEnd().writeStartArray("price");
        each(
                connection,
                "select unitPrice, count(*) from track where milliseconds > ? group by unitPrice order by unitPrice",
                row -> json.writeStartObject()
                        .write("key", row.getBigDecimal(1))
                        .write("count", row.getLong(2))
                        .writeEnd(),
                call.milliseconds());
        json.writeEnd().writeEnd().writeEnd();
    }

    private static void albums(Connection connection, String tracksSql, Workload.Call call, JsonGenerator json)
            throws SQLException {
        Map<Integer, String> titles = new LinkedHashMap<>();
        each(
                connection,
                "select id, title from album where id > ? order by id limit 50 offset ?",
                row -> titles.put(row.getInt(1), row.getString(2)),
                call.id(),
                call.skip());
        Map<Integer, List<TrackRow>> tracks = new HashMap<>();
        try (PreparedStatement statement = connection.prepareStatement(tracksSql)) {
            statement.setArray(
                    1, connection.createArrayOf("int4", titles.keySet().toArray()));
            for (ResultSet row = statement.executeQuery(); row.next(); ) {
                tracks.computeIfAbsent(row.getInt(1), album -> new ArrayList<>())
                        .add(new TrackRow(row.getInt(2), row.getString(3), row.getInt(4), row.getString(5)));
            }
        }
        json.writeStartArray();
        titles.forEach((id, title) -> {
            json.writeStartObject().write("id", id).write("title", title).writeStartArray("tracks");
            for (TrackRow track : tracks.getOrDefault(id, List.of())) {
                json.writeStartObject()
                        .write("id", track.id())
                        .write("name", track.name())
                        .writeStartObject("genre")
                        .write("id", track.genreId())
                        .write("name", track.genre())
                        .writeEnd()
                        .writeEnd();
            }
            json.writeEnd().writeEnd();
        });
        json.writeEnd();
    }
}
