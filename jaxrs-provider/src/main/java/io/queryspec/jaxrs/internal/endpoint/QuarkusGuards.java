package io.queryspec.jaxrs.internal.endpoint;

import io.queryspec.Caller;
import io.queryspec.jaxrs.internal.host.HostConfiguration;
import jakarta.annotation.security.PermitAll;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whom Quarkus lets call a method, beyond what the standard annotations say. */
final class QuarkusGuards {
    private static final String SIGNED_IN = "io.quarkus.security.Authenticated";
    private static final Pattern GUARD = Pattern.compile(
            "jakarta\\.annotation\\.security\\.(PermitAll|DenyAll|RolesAllowed)"
                    + "|io\\.quarkus\\.security\\.(Authenticated|PermissionsAllowed.*)|io\\.quarkus\\..*\\.AuthorizationPolicy");

    private QuarkusGuards() {}

    /** Permissions and policies can be checked only by a call, so they count as closed. */
    static boolean admit(ResourceMethod method, Caller caller) {
        List<String> guards = guards(method.places()).toList();
        if (guards.isEmpty()) {
            return admitByDefault(method, caller);
        }
        return method.onMethod(PermitAll.class).isPresent()
                || guards.stream()
                        .filter(guard -> guard.startsWith("io.quarkus."))
                        .allMatch(guard ->
                                guard.equals(SIGNED_IN) && caller.principal().isPresent());
    }

    private static boolean admitByDefault(ResourceMethod method, Caller caller) {
        Function<String, @Nullable String> configuration = HostConfiguration.read();
        String roles = configuration.apply("quarkus.security.jaxrs.default-roles-allowed");
        boolean denied = Boolean.parseBoolean(configuration.apply("quarkus.security.jaxrs.deny-unannotated-endpoints"))
                || (Boolean.parseBoolean(configuration.apply("quarkus.security.deny-unannotated-members"))
                        && guards(Arrays.stream(method.resource().getMethods()))
                                .findAny()
                                .isPresent());
        return !denied
                && (roles == null
                        || Arrays.stream(roles.split(",", -1))
                                .map(String::strip)
                                .anyMatch(caller::hasRole));
    }

    private static Stream<String> guards(Stream<? extends AnnotatedElement> places) {
        return places.flatMap(place -> Arrays.stream(place.getAnnotations()))
                .map(annotation -> annotation.annotationType().getName())
                .filter(GUARD.asMatchPredicate());
    }
}
