package io.queryspec.jaxrs.internal.filter;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.raw.QueryBody;
import io.queryspec.internal.settings.Setting;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.RawQuery;
import io.queryspec.jaxrs.internal.http.RequestBody;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import io.queryspec.jaxrs.internal.platform.JaxRsRuntime;
import io.queryspec.jaxrs.internal.tools.RequestTools;
import jakarta.json.bind.JsonbException;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stands before one resource method. If that has opted in, it settles the caller, and reads and checks the query. */
public final class QueryFilter implements ContainerRequestFilter, ReaderInterceptor {
    /** Where a body that is a query is read. */
    public enum Reading {
        IN_FILTER,
        IN_INTERCEPTOR
    }

    /** A query whose body can be read only once the server has it, and the interceptors before this one have decoded it. */
    private record Pending(RequestBody body, Consumer<@Nullable QueryBody> reading) {
        static final String PROPERTY = Pending.class.getName();

        void read(InputStream decoded) {
            try {
                reading.accept(body.decoded(decoded));
            } catch (IOException e) {
                throw new QueryException(Fault.Code.SYNTAX, "body", "The body is not in its Content-Encoding.");
            } catch (RequestBody.Unreadable e) {
                throw new WebApplicationException(Problem.of(e).response());
            }
        }
    }

    private final EndpointCall.Factory calls;

    QueryFilter(EndpointCall.Factory calls) {
        this.calls = calls;
    }

    @Override
    public void filter(ContainerRequestContext request) {
        filter(request, Reading.IN_FILTER);
    }

    public void filter(ContainerRequestContext request, Reading where) {
        try {
            new PatchGuard(calls.deployment(), request).stand();
            EndpointCall call = calls.begin(request);
            if (call != null && call.endpoint().isOnlyGuarded()) {
                call.emptyQuery(request);
            } else if (call != null) {
                read(call, request, where);
            }
        } catch (WebApplicationException e) {
            throw e;
        } catch (RuntimeException e) {
            request.abortWith(Problem.of(e).response());
        }
    }

    private static void read(EndpointCall call, ContainerRequestContext request, Reading where) {
        Endpoint endpoint = call.endpoint();
        Setup setup = call.deployment().setup(endpoint);
        RequestPolicy policy = call.settle(request);
        String raw = RawQuery.of(request);
        RequestTools tools = new RequestTools(policy, raw);
        if (tools.describes()) {
            request.abortWith(tools.description(endpoint, setup));
            return;
        }
        Exchange exchange = call.exchange(policy, tools.trace());
        Consumer<@Nullable QueryBody> reading = body -> {
            Query query = QueryReader.read(raw, body, exchange, endpoint.checkedTarget(setup));
            query = call.isExisting() ? call.forExisting(query) : query;
            refuseSearchOnChange(endpoint, query);
            publish(call, request, query);
        };
        RequestBody body = new RequestBody(request, policy.settings().get(Setting.MAX_LENGTH));
        Optional<QueryBody> plain = endpoint.takesBody() && where == Reading.IN_FILTER ? body.read() : Optional.empty();
        if (endpoint.takesBody() && plain.isEmpty()) {
            request.setProperty(Pending.PROPERTY, new Pending(body, reading));
        } else {
            reading.accept(plain.orElse(null));
        }
    }

    private static void publish(EndpointCall call, ContainerRequestContext request, Query query) {
        request.setProperty(CurrentQuery.PROPERTY, query);
        call.deployment().injection().publish(query);
        JaxRsRuntime.all().forEach(runtime -> runtime.publish(request, query));
    }

    private static void refuseSearchOnChange(Endpoint endpoint, Query query) {
        Target target = endpoint.target();
        if (!endpoint.isRead()
                && !endpoint.takesBody()
                && target != null
                && target.form() == Target.Form.ONE
                && !query.asked("").search().equals(Condition.always())) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "search",
                    "A search cannot decide about the answer to a change: it would be a 404 for a change that was made.");
        }
    }

    private static boolean isJsonbs(@Nullable Throwable e) {
        return Mappers.hasJsonb() && e instanceof JsonbException;
    }

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        if (context.getProperty(Pending.PROPERTY) instanceof Pending pending) {
            pending.read(context.getInputStream());
        }
        if (!(context.getProperty(CurrentQuery.PROPERTY) instanceof Query query)) {
            return context.proceed();
        }
        try {
            return context.getType() == QuerySpec.class ? query : context.proceed();
        } catch (RuntimeException e) {
            if (query.exchange().policy().settings().isExisting()
                    || !(isJsonbs(e) || (e instanceof ProcessingException && isJsonbs(e.getCause())))) {
                throw e;
            }
            // JSON-B's own message names the application's classes.
            System.getLogger("io.queryspec").log(System.Logger.Level.DEBUG, "A request body could not be read", e);
            throw new QueryException(
                    Fault.Code.SYNTAX, "body", "The body is not JSON, or one of its values has the wrong type.");
        }
    }
}
