package io.queryspec;

import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Who sends a request. In a resource method it comes from the JAX-RS {@code SecurityContext}. */
public interface Caller {
    /** Nobody known, with no role. */
    static Caller anonymous() {
        return new KnownCaller(Optional.empty(), Set.of());
    }

    /** A caller with a name and roles, for tests and for use outside JAX-RS. */
    static Caller of(String name, String... roles) {
        return new KnownCaller(Optional.of(() -> name), Set.copyOf(List.of(roles)));
    }

    /** The authenticated principal. */
    Optional<Principal> principal();

    /** Whether the caller has this role. */
    boolean hasRole(String role);

    /** The principal's name. */
    default Optional<String> name() {
        return principal().map(Principal::getName);
    }
}
