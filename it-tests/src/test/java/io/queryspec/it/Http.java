package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** A client for a server of these tests. It sends a URL as it is given, whatever characters it has. */
public record Http(String base) {
    public record Answer(int status, String body, Map<String, List<String>> headers) {
        public JsonObject json() {
            return Json.createReader(new StringReader(body)).readObject();
        }

        /** The body without its quotes, which is how tests write what they expect. */
        public String bare() {
            return body.replace("\"", "");
        }

        public String header(String name) {
            return String.join(", ", headers.getOrDefault(name, List.of()));
        }
    }

    /** Escapes what a URL may not hold; {@code % & = +} already mean what they mean on the wire. */
    public static String escaped(String url) {
        return Pattern.compile("[^\\w%&=+/?,()*.!~:;$-]")
                .matcher(url)
                .replaceAll(c -> URLEncoder.encode(c.group(), UTF_8).replace("+", "%20"));
    }

    public Answer get(String url, String... headers) {
        return send("GET", escaped(url), null, headers);
    }

    public static String as(String account) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString((account + ":" + account).getBytes(UTF_8));
    }

    public Answer send(String method, String url, String json, String... headers) {
        try (Socket socket = open(method, url, json, headers)) {
            return read(new BufferedInputStream(socket.getInputStream()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a request, and leaves its answer unread. */
    public Socket open(String method, String url, String json, String... headers) throws IOException {
        URI server = URI.create(base);
        Socket socket = new Socket(server.getHost(), server.getPort());
        socket.setSoTimeout(120_000);
        byte[] body = json == null ? new byte[0] : json.getBytes(UTF_8);
        List<String> head = new ArrayList<>(List.of(
                method + " " + server.getPath() + url + " HTTP/1.1",
                "Connection: close",
                "Host: " + server.getAuthority()));
        head.addAll(List.of(headers));
        if (json != null) {
            head.add("Content-Length: " + body.length);
            if (head.stream().noneMatch(header -> header.startsWith("Content-Type:"))) {
                head.add("Content-Type: application/json");
            }
        }
        socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n").getBytes(UTF_8));
        // A server may answer, and stop reading, before the body has been sent.
        new Thread(new FutureTask<>(() -> {
                    socket.getOutputStream().write(body);
                    return null;
                }))
                .start();
        return socket;
    }

    private static Answer read(InputStream in) throws IOException {
        int status = Integer.parseInt(line(in).split(" ", -1)[1]);
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            String[] parts = line.split(":", 2);
            headers.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1].strip());
        }
        List<String> length = headers.get("Content-Length");
        byte[] body = headers.containsKey("Transfer-Encoding")
                ? chunks(in)
                : length == null ? in.readAllBytes() : in.readNBytes(Integer.parseInt(length.get(0)));
        return new Answer(status, new String(body, UTF_8), headers);
    }

    private static byte[] chunks(InputStream in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int size = Integer.parseInt(line(in), 16); size > 0; size = Integer.parseInt(line(in), 16)) {
            body.write(in.readNBytes(size));
            line(in);
        }
        return body.toByteArray();
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    /** Waits until a URL answers in a way. */
    public void await(String url, IntPredicate status, BooleanSupplier alive) {
        for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("test.patience", 300));
                System.nanoTime() < end && alive.getAsBoolean(); ) {
            try {
                if (status.test(get(url).status())) {
                    return;
                }
            } catch (UncheckedIOException notYet) {
                // It is still starting.
            }
            java.util.concurrent.locks.LockSupport.parkNanos(200_000_000);
        }
        throw new AssertionError(base + url + " never gave the awaited status");
    }
}
