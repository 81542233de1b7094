package io.queryspec.it.tenants;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;

/** The tenant of the current thread. A header names it, and a response filter clears it before the body is written. */
@jakarta.ws.rs.ext.Provider
@PreMatching
public class Tenant implements ContainerRequestFilter, ContainerResponseFilter {

    public static final ThreadLocal<String> CURRENT = new ThreadLocal<>();

    @Override
    public void filter(ContainerRequestContext request) {
        CURRENT.set(request.getHeaderString("Tenant"));
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        CURRENT.remove();
    }
}
