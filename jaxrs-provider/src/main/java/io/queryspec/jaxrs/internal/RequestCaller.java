package io.queryspec.jaxrs.internal;

import io.queryspec.Caller;
import jakarta.ws.rs.core.SecurityContext;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The caller of a request. Each role is asked for once, so that all parts of an answer agree. */
final class RequestCaller implements Caller {
    private final @Nullable SecurityContext security;
    private final Optional<Principal> principal;
    private final Thread thread = Thread.currentThread();
    private final Map<String, Boolean> roles = new ConcurrentHashMap<>();

    RequestCaller(@Nullable SecurityContext security) {
        this.security = security;
        this.principal = Optional.ofNullable(security).map(SecurityContext::getUserPrincipal);
    }

    @Override
    public Optional<Principal> principal() {
        return principal;
    }

    @Override
    public boolean hasRole(String role) {
        return roles.computeIfAbsent(
                role, unused -> security != null && isStillOurs(security) && security.isUserInRole(role));
    }

    /** Some servers bind the identity to the thread, and an asynchronous answer may be completed on another caller's. */
    private boolean isStillOurs(SecurityContext context) {
        return Thread.currentThread() == thread
                || Optional.ofNullable(context.getUserPrincipal())
                        .map(Principal::getName)
                        .equals(name());
    }
}
