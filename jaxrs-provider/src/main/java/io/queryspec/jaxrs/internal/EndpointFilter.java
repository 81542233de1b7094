package io.queryspec.jaxrs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.internal.bind.Scope;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.internal.run.Trace;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.write.Answer;
import jakarta.json.bind.JsonbException;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stands before and after one resource method. If that has opted in, it reads and checks the query, and turns what is returned into the answer. */
public final class EndpointFilter implements ContainerRequestFilter, ContainerResponseFilter, ReaderInterceptor {

    static final String QUERY = QuerySpec.class.getName();

    private static final String VISIT = Visit.class.getName();
    private static final String NO_QUERY = VISIT + ".guard";

    /** A request to an endpoint, with its caller settled. */
    private record Visit(Endpoint endpoint, RequestThread thread) {}

    private final ResourceMethod method;
    private final Optional<Endpoint> direct;
    private final Deployment deployment;

    /** {@code direct} is what the method is when no locator leads to it. */
    EndpointFilter(ResourceMethod method, Optional<Endpoint> direct, Deployment deployment) {
        this.method = method;
        this.direct = direct;
        this.deployment = deployment;
    }

    /** Null if the method has not opted in. */
    private @Nullable Visit begin(ContainerRequestContext request) {
        RequestThread thread = RequestStart.thread(request, deployment);
        Optional<Endpoint> endpoint = deployment.endpoints().of(method, direct, request.getUriInfo());
        if (endpoint.isEmpty()) {
            thread.ignore();
            return null;
        }
        endpoint.get().begin(thread);
        Visit visit = new Visit(endpoint.get(), thread);
        request.setProperty(VISIT, visit);
        return visit;
    }

    /** Asks for all that depends on the caller or the thread, once and for the whole answer. */
    private Scope settle(Visit visit, ContainerRequestContext request) {
        Setup setup = deployment.setup();
        Endpoint endpoint = visit.endpoint();
        RequestCaller caller =
                new RequestCaller(request.getSecurityContext(), visit.thread()::standing, deployment.roles(endpoint));
        Settings settings = endpoint.settings(setup);
        endpoint.roles().forEach(caller::isSureToHave);
        return new Scope(
                settings,
                setup.rights(caller, caller::isSureToHave),
                endpoint.allowed(setup),
                request.getHeaderString(HttpHeaders.ACCEPT_LANGUAGE));
    }

    private Exchange exchange(Visit visit, Scope scope, @Nullable Trace trace) {
        Setup setup = deployment.setup();
        Reads reads = setup.persistence().reads(scope.caller(), visit.thread());

        return new Exchange(setup, scope, reads, System.nanoTime(), trace);
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        try {
            Visit visit = begin(request);
            if (visit == null) {
                return;
            }
            Endpoint endpoint = visit.endpoint();
            if (endpoint.isOnlyGuarded()) {
                request.setProperty(NO_QUERY, noQuery(visit, request));
                return;
            }
            Setup setup = deployment.setup();
            Scope scope = settle(visit, request);
            String raw = RawQuery.of(request);
            Tools tools = new Tools(scope, raw);
            if (tools.describes()) {
                request.abortWith(tools.description(endpoint, setup));
                return;
            }
            Exchange exchange = exchange(visit, scope, tools.trace());
            Query query = Query.read(
                    raw,
                    endpoint.takesBody() ? body(request, scope.settings()) : null,
                    exchange,
                    endpoint.checkedTarget(setup));
            Target target = endpoint.target();
            if (!endpoint.isRead()
                    && !endpoint.takesBody()
                    && target != null
                    && target.form() == Target.Form.ONE
                    && !query.search().equals(Condition.always())) {
                throw new QueryException(
                        Fault.Code.UNSUPPORTED,
                        "search",
                        "A search cannot decide about the answer to a change: it would be a 404 for a change that was made.");
            }
            request.setProperty(QUERY, query);
            deployment.injection().publish(query);
            ResteasyInjection.publish(request, query);
        } catch (WebApplicationException e) {
            throw e;
        } catch (RuntimeException e) {
            request.abortWith(Problem.of(e).response());
        }
    }

    private Query noQuery(Visit visit, ContainerRequestContext request) {
        return request.getProperty(NO_QUERY) instanceof Query settled
                ? settled
                : Query.read("", null, exchange(visit, settle(visit, request), null), null);
    }

    /** Reads one byte past the limit, and no more. */
    private static byte[] body(ContainerRequestContext request, Settings settings) throws IOException {
        InputStream in = request.getEntityStream();
        byte[] body = in == null ? new byte[0] : in.readNBytes(settings.get(Setting.MAX_LENGTH) + 1);
        // Servers skip the reader when the body is empty.
        request.setEntityStream(new ByteArrayInputStream("{}".getBytes(UTF_8)));
        return body;
    }

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        if (context.getProperty(QUERY) == null) {
            return context.proceed();
        }
        try {
            return context.getType() == QuerySpec.class ? context.getProperty(QUERY) : context.proceed();
        } catch (ProcessingException | JsonbException e) {
            if (!(e instanceof JsonbException || e.getCause() instanceof JsonbException)) {
                throw e;
            }
            // JSON-B's own message names the application's classes.
            System.getLogger("io.queryspec").log(System.Logger.Level.DEBUG, "A request body could not be read", e);
            throw new QueryException(
                    Fault.Code.SYNTAX, "body", "The body is not JSON, or one of its values has the wrong type.");
        }
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        Object entity = response.getEntity();
        int status = response.getStatus();
        try {
            if (entity instanceof Problem problem) {
                problem.into(response, request);
                return;
            }
            // An earlier filter may have answered in the method's place.
            Visit visit = request.getProperty(VISIT) instanceof Visit begun ? begun : begin(request);
            if (visit == null) {
                return;
            }
            if (!visit.endpoint().isOnlyGuarded()
                    && status >= 400
                    && (entity == null || (status == 500 && entity instanceof String))) {
                // Text with a 500 is what the servers' default mappers make of an exception's message.
                Problem.ofStatus(response.getStatusInfo()).into(response, request);
            } else if (request.getProperty(QUERY) instanceof Query query) {
                visit.thread().answered();
                Reply reply = new Reply(visit.endpoint(), query, response);
                if (status < 300 || entity instanceof Answer) {
                    reply.answer(request);
                } else if (entity != null) {
                    reply.guard(entity);
                }
            } else if (entity != null && !visit.endpoint().isRaw(entity.getClass()) && !(entity instanceof String)) {
                Query none = noQuery(visit, request);
                visit.thread().answered();
                new Reply(visit.endpoint(), none, response).guard(entity);
            }
        } catch (RuntimeException e) {
            Problem.of(e).into(response, request);
        }
    }
}
