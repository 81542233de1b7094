package io.queryspec.it.quarkus;

import io.quarkus.bootstrap.BootstrapException;
import io.quarkus.bootstrap.app.CuratedApplication;
import io.quarkus.bootstrap.app.QuarkusBootstrap;
import io.quarkus.maven.dependency.ArtifactCoords;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.maven.dependency.ResolvedDependencyBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.exporter.ExplodedExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** An application as a user would declare it: its classes, its properties, and its dependencies under Quarkus' BOM. */
final class QuarkusBuild {
    private static final String VERSION = System.getProperty("quarkus.version");

    final JavaArchive classes = ShrinkWrap.create(JavaArchive.class);
    private final String name;
    private final List<Dependency> dependencies = new ArrayList<>();
    private final List<String> properties = new ArrayList<>(List.of(
            "quarkus.http.host=127.0.0.1",
            "quarkus.http.port=0",
            "quarkus.devservices.enabled=false",
            "quarkus.analytics.disabled=true"));

    QuarkusBuild(String name, String... extensions) {
        this.name = name;
        extensions(extensions);
    }

    QuarkusBuild extensions(String... names) {
        for (String extension : names) {
            dependency("io.quarkus", "quarkus-" + extension, VERSION);
        }
        return this;
    }

    QuarkusBuild dependency(String group, String artifact, String version) {
        dependencies.add(Dependency.of(group, artifact, version));
        return this;
    }

    QuarkusBuild withLibrary() {
        return dependency("io.queryspec", "queryspec-jaxrs", System.getProperty("project.version"));
    }

    QuarkusBuild withDatabase() {
        return extensions("hibernate-orm", "jdbc-h2")
                .set("quarkus.datasource.jdbc.url=jdbc:h2:mem:test;DB_CLOSE_DELAY=-1");
    }

    QuarkusBuild add(Class<?>... more) {
        classes.addClasses(more);
        return this;
    }

    QuarkusBuild set(String... lines) {
        properties.addAll(List.of(lines));
        return this;
    }

    /** Builds it, and returns once it has opened its port or given up. */
    QuarkusProcess start() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), name + "-");
            Path root = Files.createDirectory(folder.resolve("classes"));
            classes.addAsResource(new StringAsset(String.join("\n", properties)), "application.properties")
                    .as(ExplodedExporter.class)
                    .exportExplodedInto(root.toFile());
            try (CuratedApplication application = QuarkusBootstrap.builder()
                    .setMode(QuarkusBootstrap.Mode.PROD)
                    .setBaseName(name)
                    .setIsolateDeployment(true)
                    .setLocalProjectDiscovery(true)
                    .setProjectRoot(Path.of("").toAbsolutePath())
                    .setTargetDirectory(folder)
                    .setAppArtifact(ResolvedDependencyBuilder.newInstance()
                            .setGroupId("example")
                            .setArtifactId(name)
                            .setVersion("1")
                            .setResolvedPath(root)
                            .build())
                    .setManagingProject(ArtifactCoords.pom("io.quarkus", "quarkus-bom", VERSION))
                    .setForcedDependencies(dependencies)
                    .build()
                    .bootstrap()) {
                Path jar = application
                        .createAugmentor()
                        .createProductionApplication()
                        .getJar()
                        .getPath();
                return new QuarkusProcess(jar, folder.resolve("log"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BootstrapException e) {
            throw new IllegalStateException(e);
        }
    }
}
