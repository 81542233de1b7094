package io.queryspec.jaxrs.internal.http;

import io.queryspec.internal.syntax.QueryString;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Vetoed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.Context;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notes the servlet request's query string where a browser has left characters unescaped. It changes no request. */
@PreMatching
@Priority(1)
@Vetoed // or Quarkus makes it a bean, for its @Context
public final class ServletQueryString implements ContainerRequestFilter {
    private static final Pattern UNESCAPED = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]|%(?!\\p{XDigit}{2})");

    @Context
    private @Nullable HttpServletRequest servletRequest;

    /** Returns {@code Object}, so that verifying the caller does not load this class. */
    public static Object create() {
        return new ServletQueryString();
    }

    @Override
    public void filter(ContainerRequestContext request) {
        String raw = queryString();
        if (raw != null && UNESCAPED.matcher(raw).find()) {
            request.setProperty(RawQuery.UNESCAPED, QueryString.escapeBytes(raw));
        }
    }

    private @Nullable String queryString() {
        try {
            return servletRequest == null ? null : servletRequest.getQueryString();
        } catch (RuntimeException outsideServletContainer) {
            return null;
        }
    }
}
