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
import java.util.stream.Stream;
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
        OwnObjects objects = new OwnObjects(servers, UnaryOperator.identity());
        boolean restricting = deployment.mayRestrictProperties();
        Target target = endpoint.target();
        if (objects.mayHide(target, restricting)) {
            return true;
        }
        if (target == null) {
            return false;
        }
        Model model = servers.exchange().setup().model();
        Model ownModel = own.exchange().setup().model(target);
        Set<ObjectType> reached = new HashSet<>();
        reach(model.type(target.type()), model, reached);
        return reached.stream()
                        .flatMap(type -> deployment.subclasses(type.javaType()))
                        .anyMatch(subclass -> objects.mayHide(new Target(Target.Form.ONE, subclass), restricting))
                || reached.stream().anyMatch(type -> writesMore(type, ownModel.objectType(type.javaType())));
    }

    /** Adds the types of all objects that the server may write for a value. The objects cannot be looked at, so every subclass counts. */
    private void reach(ValueType value, Model model, Set<ObjectType> reached) {
        if (value.innermost() instanceof ObjectType type && reached.add(type)) {
            Stream.of(
                            type.subtypes().stream(),
                            deployment.subclasses(type.javaType()).map(model::type),
                            written(type).map(Property::type))
                    .<ValueType>flatMap(each -> each)
                    .forEach(next -> reach(next, model, reached));
        }
    }

    private static Stream<Property> written(ObjectType type) {
        return type.properties().stream()
                .filter(property -> property.exposure().presence() == Exposure.Presence.WRITTEN);
    }

    /** Whether the server's mapper writes a property that the library's leaves out or masks. */
    private static boolean writesMore(ObjectType servers, ObjectType own) {
        return written(servers).anyMatch(property -> isKept(property, own.javaProperty(property.javaName())));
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
