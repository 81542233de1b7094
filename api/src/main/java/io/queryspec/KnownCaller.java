package io.queryspec;

import java.security.Principal;
import java.util.Optional;
import java.util.Set;

record KnownCaller(Optional<Principal> principal, Set<String> roles) implements Caller {
    @Override
    public boolean hasRole(String role) {
        return roles.contains(role);
    }
}
