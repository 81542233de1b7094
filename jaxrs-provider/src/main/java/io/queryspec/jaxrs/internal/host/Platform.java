package io.queryspec.jaxrs.internal.host;

import io.queryspec.internal.reflect.ByName;

/** Which server the application runs on, where that matters. */
public final class Platform {
    private static final boolean QUARKUS =
            ByName.exists("io.quarkus.arc.Arc") && ByName.exists("io.quarkus.runtime.Quarkus");
    private static final boolean QUARKUS_REST =
            QUARKUS && ByName.exists("io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder");

    private Platform() {}

    /** With either of its JAX-RS runtimes. */
    public static boolean isQuarkus() {
        return QUARKUS;
    }

    public static boolean isQuarkusRest() {
        return QUARKUS_REST;
    }

    /** It hides its classes from applications. */
    public static boolean isLiberty() {
        return System.getProperty("wlp.install.dir") != null;
    }
}
