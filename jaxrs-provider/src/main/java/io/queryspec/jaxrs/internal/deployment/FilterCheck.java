package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.internal.reflect.Bytecode;
import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.RuntimeDelegate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Stops an application whose {@code @Queryable} methods would answer without the library's filters, and so with all that they load. */
public final class FilterCheck {
    private static final String FEATURE = "io.queryspec.jaxrs.internal.QuerySpecFeature";
    private static final String LOAD_SERVICES = "jakarta.ws.rs.loadServices";

    /** The remedy wherever the runtime takes a feature. */
    public static final String LIST_FEATURE = "Add " + FEATURE + " to the classes of the Application.";

    private FilterCheck() {}

    /** For classes that are known to lack the filters. {@code advice} has the cause and the remedy. */
    public static void refuse(Collection<Class<?>> unfiltered, String advice) {
        unfiltered.stream().filter(FilterCheck::declares).findFirst().ifPresent(resource -> {
            throw new IllegalStateException(resource.getName()
                    + " is @Queryable, but the library's filter is not in front of it, so no access rule would hold. "
                    + advice);
        });
    }

    /** The same for all the application's classes. */
    public static void refuseAll(String advice) {
        refuse(ApplicationClasses.around(FilterCheck.class).annotated(), advice);
    }

    private static boolean declares(Class<?> type) {
        return ResourceMethod.hierarchy(type).stream()
                .flatMap(each -> Stream.concat(Stream.of(each), ApplicationClasses.members(each)))
                .anyMatch(place -> place.isAnnotationPresent(Queryable.class));
    }

    /**
     * CDI starts before JAX-RS, so it can only look for the causes.
     *
     * @param applications the subclasses of {@code Application} that it has seen
     */
    public static void beforeJaxRs(List<Class<?>> applications) {
        if (applications.stream().anyMatch(FilterCheck::mayListFeature)) {
            return;
        }
        if (isCxf()) {
            refuseAll("CXF loads no feature by itself. " + LIST_FEATURE);
        }
        if (applications.stream().anyMatch(FilterCheck::turnsServicesOff)) {
            refuseAll("The application has turned " + LOAD_SERVICES + " off. " + LIST_FEATURE);
        }
    }

    private static Stream<Bytecode.Constants> code(Class<?> application) {
        return ResourceMethod.hierarchy(application).stream().map(Bytecode::constants);
    }

    private static boolean mayListFeature(Class<?> application) {
        return code(application)
                .anyMatch(
                        code -> code.classes().contains(FEATURE) || code.texts().contains(FEATURE));
    }

    /** An application may have CXF for its clients alone. */
    private static boolean isCxf() {
        return Platform.has("org.apache.cxf.jaxrs.JAXRSServerFactoryBean")
                && !Platform.has("org.glassfish.jersey.server.ResourceConfig")
                && !Platform.has("org.jboss.resteasy.core.SynchronousDispatcher")
                && RuntimeDelegate.getInstance().getClass().getName().startsWith("org.apache.cxf.");
    }

    private static boolean turnsServicesOff(Class<?> application) {
        if (code(application).noneMatch(code -> code.texts().contains(LOAD_SERVICES))) {
            return false;
        }
        try {
            return String.valueOf(((Application) Instantiation.of(application))
                            .getProperties()
                            .get(LOAD_SERVICES))
                    .equalsIgnoreCase("false");
        } catch (RuntimeException needsInjection) {
            // It is on by default, so there is no other reason to name it.
            return true;
        }
    }
}
