package io.queryspec.jaxrs.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.reflect.ByName;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Properties;
import java.util.function.Function;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** The configuration of the application whose class loader the thread has. */
public final class HostConfiguration {
    private static final String FILE = "META-INF/microprofile-config.properties";

    private HostConfiguration() {}

    /** MicroProfile Config, or else the system properties over its files. */
    public static Function<String, @Nullable String> read() {
        return ByName.exists("org.eclipse.microprofile.config.ConfigProvider") ? MicroProfile.read() : fromFiles();
    }

    private static final class MicroProfile {
        static Function<String, @Nullable String> read() {
            try {
                Config config = ConfigProvider.getConfig();
                return name -> config.getOptionalValue(name, String.class).orElse(null);
            } catch (IllegalStateException withoutImplementation) {
                return fromFiles();
            }
        }
    }

    private static Function<String, @Nullable String> fromFiles() {
        ClassLoader loader = requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), HostConfiguration.class.getClassLoader());
        Properties all = new Properties();
        try {
            Collections.list(loader.getResources(FILE)).stream()
                    .map(HostConfiguration::file)
                    .sorted(Comparator.comparingInt(HostConfiguration::ordinal).reversed())
                    .forEach(file -> file.forEach(all::putIfAbsent));
        } catch (IOException e) {
            throw new IllegalStateException("Cannot look for " + FILE, e);
        }
        // An empty value is how such a file takes a setting back.
        all.values().removeIf(""::equals);
        return name -> System.getProperty(name, all.getProperty(name));
    }

    private static Properties file(URL url) {
        Properties properties = new Properties();
        try {
            URLConnection connection = url.openConnection();
            // Or the JAR would stay open after its application is gone.
            connection.setUseCaches(false);
            try (Reader text = new InputStreamReader(connection.getInputStream(), UTF_8)) {
                properties.load(text);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalStateException("Cannot read " + url, e);
        }
        return properties;
    }

    private static int ordinal(Properties file) {
        String given = file.getProperty("config_ordinal", "").strip();
        return given.matches("-?\\d{1,9}") ? Integer.parseInt(given) : 100;
    }
}
