package io.queryspec.jaxrs.internal.http;

import io.queryspec.Caller;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.host.QuarkusRoles;
import jakarta.ws.rs.core.SecurityContext;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The caller of a request. Servers bind the identity to the thread, and an answer may be completed on another caller's,
 * so each role is asked for once, and only on the request's own thread.
 */
public final class RequestCaller implements Caller {

    private final @Nullable SecurityContext security;
    private final Optional<Principal> principal;
    private final Supplier<RequestThread.Standing> standing;
    private final Map<String, Boolean> roles = new ConcurrentHashMap<>();

    /** For use within one filter. */
    public RequestCaller(@Nullable SecurityContext security) {
        this(security, () -> RequestThread.Standing.OWN, Set.of());
    }

    /** Settles these roles now. */
    public RequestCaller(
            @Nullable SecurityContext security, Supplier<RequestThread.Standing> standing, Set<String> known) {
        this.security = security;
        this.principal = Optional.ofNullable(security).map(SecurityContext::getUserPrincipal);
        this.standing = standing;
        known.forEach(role -> roles.put(role, ask(role)));
    }

    @Override
    public Optional<Principal> principal() {
        return principal;
    }

    /** The application may also ask from a worker of its own that has the same caller. */
    @Override
    public boolean hasRole(String role) {
        boolean worker = !roles.containsKey(role) && standing.get() == RequestThread.Standing.IDLE;
        return worker ? isStillOurs() && ask(role) : isSureToHave(role);
    }

    /** What decides about a property. */
    public boolean isSureToHave(String role) {
        return roles.computeIfAbsent(role, unused -> {
            if (security != null && standing.get() != RequestThread.Standing.OWN) {
                throw new IllegalStateException(
                        "The role '" + role
                                + "' was first asked for on another thread than the request's, which may be another caller's."
                                + " Name the type of the answer in @Queryable, or ask QuerySpec.caller() for the role in the resource method.");
            }
            return ask(role);
        });
    }

    private boolean ask(String role) {
        return security != null
                && (Platform.isQuarkus() ? QuarkusRoles.has(security, role) : security.isUserInRole(role));
    }

    private boolean isStillOurs() {
        return security != null
                && Optional.ofNullable(security.getUserPrincipal())
                        .map(Principal::getName)
                        .equals(name());
    }
}
