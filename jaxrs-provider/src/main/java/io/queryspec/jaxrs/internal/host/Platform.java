package io.queryspec.jaxrs.internal.host;

import java.util.Optional;

/** What the server offers beyond JAX-RS. Each of these APIs may be absent. */
public final class Platform {
    private static final boolean QUARKUS = has("io.quarkus.arc.Arc") && has("io.quarkus.runtime.Quarkus");
    private static final boolean QUARKUS_REST =
            QUARKUS && has("io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder");

    private Platform() {}

    public static boolean has(String className) {
        return load(className).isPresent();
    }

    public static Optional<Class<?>> load(String className) {
        try {
            return Optional.of(Class.forName(className, false, Platform.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** With either of its JAX-RS runtimes. */
    public static boolean isQuarkus() {
        return QUARKUS;
    }

    public static boolean isQuarkusRest() {
        return QUARKUS_REST;
    }
}
