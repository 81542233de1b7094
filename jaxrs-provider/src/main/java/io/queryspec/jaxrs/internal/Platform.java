package io.queryspec.jaxrs.internal;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbConfig;
import java.lang.reflect.Field;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the server offers beyond JAX-RS. Each of these APIs may be absent. */
final class Platform {
    private Platform() {}

    static boolean has(String className) {
        try {
            Class.forName(className, false, Platform.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** MicroProfile Config, which includes the system properties, or else those alone. */
    static Function<String, @Nullable String> configuration() {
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

    /** JSON-B has no way to ask a {@code Jsonb} for its configuration. Yasson, which all three servers use, keeps it. */
    static JsonbConfig configurationOf(Jsonb jsonb) {
        try {
            Field field = jsonb.getClass().getDeclaredField("jsonbContext");
            field.setAccessible(true);
            Object context = field.get(jsonb);
            return (JsonbConfig) context.getClass().getMethod("getConfig").invoke(context);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // Going on with the defaults could show what the application's visibility strategy hides.
            throw new IllegalStateException(
                    "Cannot read the configuration of the application's "
                            + jsonb.getClass().getName() + ". Give it to QuerySetup.builder().jsonb(config).",
                    e);
        }
    }
}
