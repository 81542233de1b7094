package io.queryspec.jaxrs.internal.http;

import java.util.regex.Pattern;

/** Tells the classes of the servers and of the library from an application's. WildFly's own examples live in {@code org.jboss} too. */
public final class ServerClasses {
    private static final Pattern NOT_THE_APPLICATIONS = Pattern.compile(
            "(org\\.jboss\\.(resteasy|as\\.jaxrs)|org\\.glassfish|fish\\.payara\\.(?!examples)\\w+|com\\.ibm\\.ws|io\\.openliberty\\.(restfulWS|org|jaxrs)\\w*|com\\.fasterxml|io\\.queryspec\\.jaxrs\\.internal)\\..*");

    private ServerClasses() {}

    public static boolean isApplications(Class<?> type) {
        return !NOT_THE_APPLICATIONS.matcher(type.getName()).matches();
    }
}
