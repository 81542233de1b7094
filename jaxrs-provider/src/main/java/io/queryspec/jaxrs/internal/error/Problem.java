package io.queryspec.jaxrs.internal.error;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.http.RequestBody;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** An error as clients get it: in the error envelope, or as RFC 9457 has it. */
public record Problem(int status, String code, String message, List<Entry> entries) implements BodyWriter.Body {
    public static final MediaType MEDIA_TYPE = new MediaType("application", "problem+json");

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    /** The registered statuses that JAX-RS has no constant for. */
    private static final Map<Integer, String> MORE_REASONS = Map.of(
            421,
            "Misdirected Request",
            422,
            "Unprocessable Content",
            423,
            "Locked",
            424,
            "Failed Dependency",
            425,
            "Too Early",
            426,
            "Upgrade Required",
            451,
            "Unavailable For Legal Reasons",
            506,
            "Variant Also Negotiates",
            507,
            "Insufficient Storage",
            508,
            "Loop Detected");

    private static final Pattern VARIES_BY_ACCEPT = Pattern.compile("(?i)(^|,)\\s*(accept|\\*)\\s*(,|$)");

    record Entry(String path, String code, String message, OptionalInt position) {}

    /** Anything but a fault of the query is logged, and nothing of it is shown. */
    public static Problem of(Throwable e) {
        if (e instanceof QueryException refused) {
            List<Entry> entries = refused.faults().stream()
                    .filter(fault -> fault.code() != Fault.Code.NOT_FOUND && fault.code() != Fault.Code.INTERNAL)
                    .map(fault -> new Entry(fault.path(), fault.code().toString(), fault.message(), fault.position()))
                    .toList();
            return new Problem(
                    refused.code().status(),
                    refused.code().toString(),
                    refused.faults().get(0).message(),
                    entries);
        }
        if (e instanceof RequestBody.Unreadable body) {
            Problem plain = ofStatus(Response.Status.UNSUPPORTED_MEDIA_TYPE);
            return new Problem(plain.status(), plain.code(), requireNonNull(body.getMessage()), List.of());
        }
        if (e instanceof WebApplicationException web) {
            return ofStatus(web.getResponse().getStatusInfo());
        }
        LOG.log(System.Logger.Level.ERROR, "A query could not be answered", e);
        return ofStatus(Response.Status.INTERNAL_SERVER_ERROR);
    }

    public static Problem ofStatus(Response.StatusType status) {
        return switch (status.getStatusCode()) {
            case 404 -> of(Faults.notFound());
            case 500 -> new Problem(500, Fault.Code.INTERNAL.toString(), "The server could not answer.", List.of());
            default -> {
                String reason = reason(status.getStatusCode());
                yield new Problem(
                        status.getStatusCode(),
                        reason.toLowerCase(Locale.ROOT).replace(' ', '-'),
                        reason + ".",
                        List.of());
            }
        };
    }

    private static String reason(int status) {
        return Optional.ofNullable(Response.Status.fromStatusCode(status))
                .map(Response.Status::getReasonPhrase)
                .orElse(MORE_REASONS.getOrDefault(status, "Error"));
    }

    public Response response() {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(this)
                .build();
    }

    public void into(ContainerResponseContext response, ContainerRequestContext request) {
        response.setStatus(status);
        if (!VARIES_BY_ACCEPT
                .matcher(requireNonNullElse(response.getHeaderString(HttpHeaders.VARY), ""))
                .find()) {
            response.getHeaders().add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        }
        MediaType format = formatFor(request.getAcceptableMediaTypes());
        BodyWriter.set(response, json(format)::writeTo, format);
    }

    /** RFC 9457's for a client that names it, and else the envelope's. */
    public static MediaType formatFor(List<MediaType> accepted) {
        boolean standard = accepted.stream()
                .anyMatch(type -> type.getSubtype().equals(MEDIA_TYPE.getSubtype())
                        && !type.getParameters().getOrDefault("q", "1").matches("0(\\.0*)?"));
        return standard ? MEDIA_TYPE : MediaType.APPLICATION_JSON_TYPE;
    }

    public JsonOutput json(MediaType format) {
        return format.equals(MEDIA_TYPE) ? standard() : envelope();
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        envelope().writeTo(stream);
    }

    private JsonOutput envelope() {
        JsonOutput out = new JsonOutput(256);
        out.open('{');
        out.key("error");
        out.open('{');
        text(out, "code", status + "." + code);
        text(out, "message", message);
        out.key("data");
        out.open('{');
        entries(out);
        out.close('}');
        out.close('}');
        out.close('}');
        return out;
    }

    private JsonOutput standard() {
        JsonOutput out = new JsonOutput(256);
        out.open('{');
        text(out, "type", "about:blank");
        text(out, "title", reason(status));
        out.key("status");
        out.number(status);
        text(out, "detail", message);
        text(out, "code", status + "." + code);
        entries(out);
        out.close('}');
        return out;
    }

    private void entries(JsonOutput out) {
        out.key("fields");
        out.open('[');
        for (Entry entry : entries) {
            out.open('{');
            text(out, "path", entry.path());
            text(out, "code", entry.code());
            text(out, "message", entry.message());
            entry.position().ifPresent(position -> {
                out.key("position");
                out.number(position);
            });
            out.close('}');
        }
        out.close(']');
    }

    private static void text(JsonOutput out, String key, String value) {
        out.key(key);
        out.text(value);
    }
}
