package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.VisibleTo;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models whose class loader lacks the library or has another copy, as in an EAR whose WAR holds the JAR. */
class OtherLoaderTest {
    public static class Open {
        public String name = "Ann";
    }

    public static class Restricted {
        @VisibleTo("admin")
        public String salary = "secret";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneWhoseAnnotationsAreLostIsRefused(boolean hasCopy) throws IOException, ReflectiveOperationException {
        URL[] path = (hasCopy ? Stream.of(Open.class, VisibleTo.class) : Stream.of(Open.class))
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader other = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object open = other.loadClass(Open.class.getName()).getConstructor().newInstance();
            Object restricted =
                    other.loadClass(Restricted.class.getName()).getConstructor().newInstance();

            assertThat(QuerySpec.parse("").applyTo(open).toJson()).contains("Ann");
            assertThatThrownBy(() -> QuerySpec.parse("").applyTo(restricted))
                    .hasStackTraceContaining("its class loader does not have this copy");
        }
    }
}
