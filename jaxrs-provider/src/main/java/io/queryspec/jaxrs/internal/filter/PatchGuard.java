package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.query.OwnObjects;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import io.queryspec.jaxrs.internal.platform.JaxRsRuntime;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.NotSupportedException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A server may apply a JSON Patch to all that a GET method returns. Its operations would then copy and test what is hidden,
 * whether or not the PATCH method has opted in. A merge patch can do neither.
 */
record PatchGuard(Deployment deployment, ContainerRequestContext request) {
    private static final String REFUSED = PatchGuard.class.getName();

    /** The server makes a 500 of whatever stops it. */
    static boolean hasRefused(ContainerRequestContext request) {
        return request.getProperty(REFUSED) != null;
    }

    void stand() {
        if (request.getMethod().equals(HttpMethod.PATCH) && !isMergePatch()) {
            JaxRsRuntime.all().forEach(runtime -> runtime.watchPatch(request, this::check));
        }
    }

    private boolean isMergePatch() {
        MediaType format = request.getMediaType();
        return format != null && format.getSubtype().equalsIgnoreCase("merge-patch+json");
    }

    private void check(ResourceInfo get) {
        EndpointRegistry endpoints = deployment.endpoints();
        Endpoint endpoint = endpoints.method(get).flatMap(endpoints::of).orElse(null);
        if (endpoint != null && hides(endpoint)) {
            System.getLogger("io.queryspec")
                    .log(
                            System.Logger.Level.WARNING,
                            "The server would apply a JSON Patch to what " + endpoint.method()
                                    + " returns, with all that is hidden from this caller. Have clients send a merge patch,"
                                    + " or set resteasy.patchfilter.disabled and apply the patch yourself.");
            request.setProperty(REFUSED, true);
            throw new NotSupportedException();
        }
    }

    private boolean hides(Endpoint endpoint) {
        RequestThread thread = RequestStart.thread(request, deployment);
        EndpointCall call = new EndpointCall(endpoint, thread, deployment);
        Query own = QueryReader.read("", null, call.exchange(call.settle(request), null), null);
        Query servers = call.asServer(own);
        Target target = endpoint.target();
        return new OwnObjects(servers, UnaryOperator.identity()).mayHide(target, deployment.mayRestrictProperties())
                || (target != null
                        && writesMore(
                                servers.exchange().setup().model().type(target.type()),
                                own.exchange().setup().model(target),
                                new HashSet<>()));
    }

    /** Whether the server's mapper writes a property of a type, or below it, that the library's leaves out or masks. */
    private static boolean writesMore(ValueType servers, Model own, Set<ObjectType> seen) {
        return servers.innermost() instanceof ObjectType declared
                && seen.add(declared)
                && declared.family().stream()
                        .anyMatch(type -> type.properties().stream()
                                .filter(property -> property.exposure().presence() == Exposure.Presence.WRITTEN)
                                .anyMatch(property -> isKept(
                                                property,
                                                own.objectType(type.javaType()).javaProperty(property.javaName()))
                                        || writesMore(property.type(), own, seen)));
    }

    private static boolean isKept(Property servers, @Nullable Property own) {
        return own == null
                || own.exposure().presence() == Exposure.Presence.HIDDEN
                || isMasked(own) != isMasked(servers);
    }

    private static boolean isMasked(Property property) {
        return property.shown().type() instanceof ValueType.AdaptedType;
    }
}
