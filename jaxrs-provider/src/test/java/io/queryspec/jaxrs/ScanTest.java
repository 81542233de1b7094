package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.classgraph.ScanResult;
import io.queryspec.jaxrs.internal.deployment.ApplicationClasses;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import net.bytebuddy.ByteBuddy;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scan for rules leaves out the server's classes, and none of an application's that only look like them. */
class ScanTest {
    @ParameterizedTest
    @CsvSource({
        "erp/modules/system/classes, shop.Rule, true",
        "classes, jakarta.tutorial.Rule, true",
        "modules/system/layers/base, shop.Rule, false"
    })
    void itFinds(String folder, String name, boolean found, @TempDir Path root) throws IOException {
        Path classes = Files.createDirectories(root.resolve(folder));
        new ByteBuddy().subclass(Object.class).name(name).make().saveIn(classes.toFile());

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
                ScanResult scan =
                        ApplicationClasses.graph(loader).acceptClasses(name).scan(1)) {
            assertThat(scan.getAllClasses().containsName(name)).isEqualTo(found);
        }
    }
}
