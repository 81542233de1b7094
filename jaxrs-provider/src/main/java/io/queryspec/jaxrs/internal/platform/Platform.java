package io.queryspec.jaxrs.internal.platform;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the server offers beyond JAX-RS. Each of these APIs may be absent. */
public final class Platform {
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

    /** MicroProfile Config, which includes the system properties, or else those alone. */
    public static Function<String, @Nullable String> configuration() {
        return has("org.eclipse.microprofile.config.ConfigProvider")
                ? MicroProfile.configuration()
                : System::getProperty;
    }

    private static final class MicroProfile {
        static Function<String, @Nullable String> configuration() {
            try {
                org.eclipse.microprofile.config.Config config =
                        org.eclipse.microprofile.config.ConfigProvider.getConfig();
                return name -> config.getOptionalValue(name, String.class).orElse(null);
            } catch (IllegalStateException withoutImplementation) {
                return System::getProperty;
            }
        }
    }
}
