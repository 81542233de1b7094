package io.queryspec.jaxrs.internal.host;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks for a role as Quarkus' own annotations do. */
public final class QuarkusRoles {
    /** The innermost {@code ${name}} or {@code ${name:default}}. */
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{([^{}:]+)(?::([^{}]*))?}");

    private QuarkusRoles() {}

    public static boolean has(SecurityContext security, String role) {
        // Without a security extension, Quarkus' own context throws.
        if (!ServerClasses.isApplications(security.getClass()) && security.getUserPrincipal() == null) {
            return false;
        }
        return meant(role).stream().anyMatch(security::isUserInRole);
    }

    /** An expression stands for the list of roles that the configuration has. */
    private static List<String> meant(String role) {
        Matcher expression = EXPRESSION.matcher(role);
        if (!expression.find()) {
            return List.of(role);
        }
        String value = requireNonNullElse(
                HostConfiguration.read().apply(expression.group(1)), requireNonNullElse(expression.group(2), ""));
        String text = role.substring(0, expression.start()) + value + role.substring(expression.end());
        return EXPRESSION.matcher(text).find()
                ? meant(text)
                : Pattern.compile(",")
                        .splitAsStream(text)
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList();
    }
}
