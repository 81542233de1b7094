package io.queryspec.store.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Priority;
import jakarta.ws.rs.NotAuthorizedException;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.SecurityContext;
import java.security.Principal;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;

/** HTTP Basic for two accounts whose password is their name. A real application has its server do this. */
@Priority(Priorities.AUTHENTICATION)
public class DemoAccounts implements ContainerRequestFilter {
    static final Map<String, Integer> EMPLOYEES = Map.of("jane", 3);

    private record Account(String name, boolean isSecure) implements SecurityContext {
        @Override
        public Principal getUserPrincipal() {
            return () -> name;
        }

        @Override
        public boolean isUserInRole(String role) {
            return role.equals("admin") && name.equals("admin");
        }

        @Override
        public String getAuthenticationScheme() {
            return BASIC_AUTH;
        }
    }

    @Override
    public void filter(ContainerRequestContext request) {
        String header = request.getHeaderString(HttpHeaders.AUTHORIZATION);
        if (header != null) {
            String name = Stream.of("admin", "jane")
                    .filter(known -> header.equals(
                            "Basic " + Base64.getEncoder().encodeToString((known + ":" + known).getBytes(UTF_8))))
                    .findFirst()
                    .orElseThrow(() -> new NotAuthorizedException("Basic realm=\"store\""));
            request.setSecurityContext(
                    new Account(name, request.getSecurityContext().isSecure()));
        }
    }
}
