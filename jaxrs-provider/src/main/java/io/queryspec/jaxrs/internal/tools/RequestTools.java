package io.queryspec.jaxrs.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.settings.Audience;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.internal.write.Answer;
import io.queryspec.internal.write.Explanation;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The developer's tools on one request: {@code _describe}, {@code _explain}, the debug log and {@code Server-Timing}. */
public record RequestTools(RequestPolicy policy, String rawQuery) {
    private static final System.Logger LOG = System.getLogger("io.queryspec.explain");

    public boolean describes() {
        return asks("_describe") && policy.settings().describesTo(policy.caller());
    }

    private boolean explains() {
        return asks("_explain") && allows(Setting.EXPLAIN);
    }

    private boolean asks(String parameter) {
        return rawQuery.contains(parameter)
                && Arrays.stream(rawQuery.split("&", -1)).map(QueryParser::key).anyMatch(parameter::equals);
    }

    private boolean allows(Setting<Audience> tool) {
        return policy.settings().get(tool).includes(policy.caller());
    }

    /** Asks for every audience that the answer will need, while the caller can be asked. */
    @Nullable
    public Trace trace() {
        boolean timed = allows(Setting.TIMING);
        if (explains() || LOG.isLoggable(System.Logger.Level.DEBUG)) {
            return new Trace(Trace.Detail.TEXT);
        }
        return timed ? new Trace(Trace.Detail.TIME) : null;
    }

    public Response description(Endpoint endpoint, Setup setup) {
        // The method does not run, and with it no interceptor that would have checked its roles.
        if (!endpoint.method().admits(policy.caller())) {
            throw new ForbiddenException();
        }
        Description description = endpoint.describe(setup, policy)
                .orElseThrow(() -> new QueryException(
                        Fault.Code.UNSUPPORTED,
                        "_describe",
                        "This endpoint does not declare what it returns, so it cannot be described."));
        byte[] json = DescriptionJson.of(description, policy.settings())
                .add("explain", allows(Setting.EXPLAIN))
                .build()
                .toString()
                .getBytes(UTF_8);
        return Response.ok(json, MediaType.APPLICATION_JSON_TYPE)
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }

    /** Reports on an answer, and returns the body to send: the answer, or its explanation. */
    public BodyWriter.Body report(
            Answer<?> answer, Exchange exchange, Endpoint endpoint, ContainerResponseContext response) {
        Trace trace = exchange.trace();
        if (trace == null) {
            return answer::send;
        }
        if (allows(Setting.TIMING)) {
            List<Trace.Statement> statements = trace.statements();
            response.getHeaders()
                    .add(
                            "Server-Timing",
                            "db;dur="
                                    + Trace.millis(statements.stream()
                                            .mapToLong(Trace.Statement::nanos)
                                            .sum()) + ";desc=\"statements: " + statements.size() + "\", total;dur="
                                    + Trace.millis(System.nanoTime() - requireNonNull(exchange.started())));
        }
        LOG.log(
                System.Logger.Level.DEBUG,
                () -> endpoint.method() + " "
                        + new String(Explanation.of(answer.plan(), trace).toByteArray(), UTF_8));
        return explains() ? Explanation.of(answer.plan(), trace)::writeTo : answer::send;
    }
}
