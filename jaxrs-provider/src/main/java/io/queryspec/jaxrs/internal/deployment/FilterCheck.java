package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.reflect.Bytecode;
import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.RuntimeDelegate;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
        refuse(ApplicationClasses.around(List.of(FilterCheck.class)).annotated(), advice);
    }

    /** Whether it has a {@code @Queryable}, or a class has that its locators are declared to return. */
    private static boolean declares(Class<?> resource) {
        Set<Class<?>> reached = new HashSet<>();
        Deque<Class<?>> pending = new ArrayDeque<>(List.of(resource));
        while (!pending.isEmpty()) {
            Class<?> type = pending.remove();
            if (reached.add(type) && ServerClasses.isApplications(type)) {
                ResourceMethod.all(type).stream()
                        .filter(ResourceMethod::isLocator)
                        .forEach(locator -> pending.add(locator.annotated().getReturnType()));
            }
        }
        return reached.stream()
                .flatMap(type -> ResourceMethod.hierarchy(type).stream())
                .flatMap(type -> Stream.concat(Stream.of(type), ApplicationClasses.members(type)))
                .anyMatch(place -> place.isAnnotationPresent(Queryable.class));
    }

    /** CDI starts before JAX-RS, so it can only look for the causes. Jersey has a check of its own. */
    public static void beforeJaxRs() {
        if (ByName.exists("org.glassfish.jersey.server.ResourceConfig")) {
            return;
        }
        // CDI does not discover them.
        List<Class<?>> applications =
                ApplicationClasses.around(List.of(FilterCheck.class)).applications();
        if (isCxf() && applications.stream().noneMatch(FilterCheck::mayListFeature)) {
            refuseAll("CXF loads no feature by itself. " + LIST_FEATURE);
        }
        applications.stream()
                .filter(application -> !mayListFeature(application)
                        && code(application).anyMatch(code -> code.texts().contains(LOAD_SERVICES)))
                .forEach(FilterCheck::refuseWithoutServices);
    }

    /** An application may have CXF for its clients alone. */
    private static boolean isCxf() {
        return ByName.exists("org.apache.cxf.jaxrs.JAXRSServerFactoryBean")
                && !ByName.exists("org.jboss.resteasy.core.SynchronousDispatcher")
                && RuntimeDelegate.getInstance().getClass().getName().startsWith("org.apache.cxf.");
    }

    private static Stream<Bytecode.Constants> code(Class<?> application) {
        return ResourceMethod.hierarchy(application).stream().map(Bytecode::constants);
    }

    private static boolean mayListFeature(Class<?> application) {
        return code(application)
                .anyMatch(
                        code -> code.classes().contains(FEATURE) || code.texts().contains(FEATURE));
    }

    /** One that lists no classes is scanned, and so finds the library. */
    @SuppressWarnings("deprecation") // singletons are still served
    private static void refuseWithoutServices(Class<?> type) {
        String advice = "The application has turned " + LOAD_SERVICES + " off. " + LIST_FEATURE;
        Components listed;
        try {
            Application application = (Application) Instantiation.of(type);
            if (!String.valueOf(application.getProperties().get(LOAD_SERVICES)).equalsIgnoreCase("false")) {
                return;
            }
            listed = new Components(application.getClasses(), application.getSingletons());
        } catch (RuntimeException needsInjection) {
            // It is on by default, so there is no other reason to name it.
            refuseAll(advice);
            return;
        }
        refuse(listed.allClasses().toList(), advice);
    }
}
