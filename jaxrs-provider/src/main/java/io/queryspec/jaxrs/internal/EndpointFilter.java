package io.queryspec.jaxrs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.internal.bind.Scope;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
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
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stands before and after one endpoint: it reads and checks the query, and turns what is returned into the answer. */
public final class EndpointFilter implements ContainerRequestFilter, ContainerResponseFilter, ReaderInterceptor {
    static final String QUERY = QuerySpec.class.getName();

    private final Endpoint endpoint;
    private final Deployment deployment;

    EndpointFilter(Endpoint endpoint, Deployment deployment) {
        this.endpoint = endpoint;
        this.deployment = deployment;
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        try {
            Setup setup = deployment.setup();
            Settings settings = endpoint.settings(setup);
            Scope scope = new Scope(
                    settings,
                    new RequestCaller(request.getSecurityContext()),
                    setup.rules(),
                    endpoint.allowed(),
                    request.getHeaderString(HttpHeaders.ACCEPT_LANGUAGE));
            String raw = RawQuery.of(request);
            Tools tools = new Tools(scope, raw);
            if (tools.describes()) {
                request.abortWith(tools.description(endpoint, setup));
                return;
            }
            Exchange exchange = new Exchange(setup, scope, System.nanoTime(), tools.trace());
            Query query = Query.read(
                    raw,
                    endpoint.takesBody() ? body(request, settings) : null,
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
            } else if (status >= 400 && (entity == null || (status == 500 && entity instanceof String))) {
                // Text with a 500 is what the servers' default mappers make of an exception's message.
                Problem.ofStatus(response.getStatusInfo()).into(response, request);
            } else if (request.getProperty(QUERY) instanceof Query query) {
                if (status < 300 || entity instanceof Answer) {
                    answer(query, request, response);
                } else if (entity != null) {
                    guard(query, entity, response);
                }
            }
        } catch (RuntimeException e) {
            Problem.of(e).into(response, request);
        }
    }

    /** The body of a 409 or a 412 is the application's own, and keeps its shape, but the access rules hold in it too. */
    private void guard(Query query, Object entity, ContainerResponseContext response) {
        Target target = endpoint.target();
        Fields allowed =
                target != null && GenericTypeReflector.erase(target.type()).isInstance(entity)
                        ? endpoint.allowed()
                        : null;
        if (allowed != null || query.exchange().setup().model().isRestricted(entity)) {
            BodyWriter.set(response, query.answerWhole(entity, allowed)::writeTo, json(response.getMediaType()));
        }
    }

    private void answer(Query query, ContainerRequestContext request, ContainerResponseContext response) {
        Object entity = response.getEntity() instanceof Optional<?> optional
                ? optional.orElseThrow(Query::notFound)
                : response.getEntity();
        if (entity == null) {
            // A missing object must look like a denied one.
            if (endpoint.isRead() && (endpoint.returnsObject() || response.getStatus() == 200)) {
                throw Query.notFound();
            }
            return;
        }
        MediaType given = endpoint.returnsObject() ? null : response.getMediaType();
        if (endpoint.isRaw(entity.getClass())
                || (entity instanceof String
                        && given != null
                        && !given.getSubtype().endsWith("json"))) {
            return;
        }
        Answer<?> answer = entity instanceof Answer<?> finished ? finished : query.answer(entity, target(response));
        if (!answer.isFrom(query.exchange())) {
            throw new IllegalStateException(
                    endpoint.method() + " returned a Result made without this request's caller and access rules."
                            + " Derive the query from the injected one, with toBuilder().");
        }
        String raw = RawQuery.of(request);
        BodyWriter.set(
                response,
                new Tools(query.exchange().scope(), raw).report(answer, query.exchange(), endpoint, response),
                json(response.getMediaType()));
        if (endpoint.isRead()) {
            PageLinks.of(answer, query, raw, request)
                    .forEach(link -> response.getHeaders().add(HttpHeaders.LINK, link));
        }
        if (query.exchange().scope().variesByLanguage()) {
            response.getHeaders().add(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE);
        }
    }

    /** Any other format would go around the access rules, so an object is JSON whatever was negotiated. */
    private static MediaType json(@Nullable MediaType negotiated) {
        return negotiated != null
                        && negotiated.getSubtype().endsWith("+json")
                        && !negotiated.isCompatible(Problem.MEDIA_TYPE)
                ? new MediaType(negotiated.getType(), negotiated.getSubtype())
                : MediaType.APPLICATION_JSON_TYPE;
    }

    private @Nullable Target target(ContainerResponseContext response) {
        Target declared = endpoint.target();
        if (declared != null && declared.type() != Object.class) {
            return declared;
        }
        return response.getEntityType() instanceof ParameterizedType generic
                ? Target.of(generic)
                        .filter(given -> given.type() != Object.class)
                        .orElse(null)
                : null;
    }
}
