package io.queryspec.jaxrs.internal.host;

import java.util.regex.Pattern;

/** Tells the classes of the servers and of the library from an application's. The servers' own examples live in {@code org.jboss} and {@code io.quarkus} too. */
public final class ServerClasses {
    private static final Pattern NOT_THE_APPLICATIONS = Pattern.compile(
            "(org\\.jboss\\.(resteasy|as\\.jaxrs)|org\\.glassfish|fish\\.payara\\.(?!examples)\\w+|com\\.ibm\\.ws|io\\.openliberty\\.(restfulWS|org|jaxrs)\\w*|com\\.fasterxml|io\\.quarkus\\.(arc|csrf|hibernate|jackson|jsonb|resteasy|security|smallrye|vertx)|io\\.queryspec\\.jaxrs\\.internal)\\..*");

    private ServerClasses() {}

    public static boolean isApplications(Class<?> type) {
        return !NOT_THE_APPLICATIONS.matcher(type.getName()).matches();
    }
}
