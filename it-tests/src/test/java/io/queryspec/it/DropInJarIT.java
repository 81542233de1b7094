package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the JAR with the classifier "all" holds beside its classes. */
class DropInJarIT {
    private static final String SHADED = "io/queryspec/internal/shaded/";

    private static ZipFile jar() throws IOException {
        return new ZipFile(
                "../jaxrs-provider/target/queryspec-jaxrs-" + System.getProperty("project.version") + "-all.jar");
    }

    private static List<String> files(ZipFile jar) {
        return jar.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
    }

    private static String text(ZipFile jar, String name) throws IOException {
        assertThat(files(jar)).contains(name);
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
    }

    @Test
    void eachLibraryInItIsRelocatedAndHasItsLicence() throws IOException {
        try (ZipFile jar = jar()) {
            assertThat(files(jar))
                    .filteredOn(name -> name.endsWith(".class"))
                    .allMatch(name -> name.startsWith("io/queryspec/"));
            List<String> libraries = files(jar).stream()
                    .filter(name -> name.startsWith(SHADED))
                    .map(name -> name.substring(SHADED.length(), name.indexOf('/', SHADED.length())))
                    .distinct()
                    .toList();
            assertThat(libraries).contains("asm", "re2j");
            for (String library : libraries) {
                String notice = "third-party/" + library + ".txt";
                assertThat(text(jar, "META-INF/THIRD-PARTY.txt")).contains(notice);
                assertThat(text(jar, "META-INF/" + notice)).contains("Copyright", "AS IS");
            }
        }
    }

    @Test
    void noLicenceOfTheirsReadsAsOurs() throws IOException {
        try (ZipFile jar = jar()) {
            assertThat(files(jar)).noneMatch(name -> name.matches("(?i)(META-INF/)?(licen[cs]e|notice|copying)[^/]*"));
        }
    }

    /** An application that repackages the JAR, or whose runtime reads no service files, has these names in files of its own. */
    @ParameterizedTest
    @CsvSource({
        "jakarta.ws.rs.core.Feature, io.queryspec.jaxrs.internal.QuerySpecFeature",
        "jakarta.enterprise.inject.spi.Extension, io.queryspec.jaxrs.internal.CdiExtension",
        "io.queryspec.QuerySetup$Builder, io.queryspec.internal.query.SetupBuilder",
        "io.queryspec.internal.run.Persistence$Provider, io.queryspec.jpa.JpaProvider"
    })
    void theServicesKeepTheirReleasedNames(Class<?> service, Class<?> provider) throws Exception {
        try (ZipFile jar = jar()) {
            assertThat(text(jar, "META-INF/services/" + service.getName()).lines())
                    .contains(provider.getName());
        }
        assertThat(provider.getConstructor().newInstance()).isInstanceOf(service);
    }
}
