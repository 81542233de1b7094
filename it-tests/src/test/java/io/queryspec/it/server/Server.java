package io.queryspec.it.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.jpa.support.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.h2.jdbcx.JdbcDataSource;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.postgresql.xa.PGXADataSource;

/** Configures the unpacked server before Arquillian starts it, and deploys further WARs beside Arquillian's one. */
final class Server implements BeforeAllCallback {
    static final String KIND = System.getProperty("arquillian.launch");
    static final String ADDRESS = "http://127.0.0.1:18080/";

    private static final Path FOLDER = Path.of(System.getProperty("server.folder"));
    private static final Path WILDFLY = FOLDER.resolve("wildfly-39.0.1.Final/standalone");
    private static final Path LIBERTY = FOLDER.resolve("wlp/usr/servers/test");
    private static final Path DROP_FOLDER = switch (KIND) {
        case "wildfly" -> WILDFLY.resolve("deployments");
        case "liberty" -> LIBERTY.resolve("dropins");
        default -> FOLDER.resolve("root/autodeploy");
    };

    /** The URL of the server's default data source; empty where that is its own H2. */
    static final Optional<String> POSTGRESQL = switch (TestDatabase.KIND) {
        case "h2" -> Optional.empty();
        case "postgresql" -> Optional.of(TestDatabase.create());
        default -> throw new IllegalStateException("The servers are tested on H2 and PostgreSQL only.");
    };

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        Files.createDirectories(DROP_FOLDER);
        try (Stream<Path> left = Files.walk(DROP_FOLDER)) {
            left.filter(Files::isRegularFile)
                    .forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }
        switch (KIND) {
            case "wildfly" -> wildfly();
            case "liberty" -> liberty();
            default -> payara();
        }
    }

    /** The usual configuration has EJB but no OpenAPI, and the MicroProfile one the reverse. */
    private static void wildfly() throws IOException {
        Path file = WILDFLY.resolve("configuration/standalone.xml");
        Path original = file.resolveSibling("original.xml");
        if (Files.notExists(original)) {
            Files.copy(file, original);
        }
        String xml = Files.readString(original)
                .replace(
                        "</extensions>",
                        "<extension module=\"org.wildfly.extension.microprofile.openapi-smallrye\"/></extensions>")
                .replace("</profile>", "<subsystem xmlns=\"urn:wildfly:microprofile-openapi-smallrye:1.0\"/></profile>")
                .replace("scan-interval=\"5000\"", "scan-interval=\"500\"");
        if (POSTGRESQL.isPresent()) {
            Path module = Files.createDirectories(WILDFLY.resolveSibling("modules/org/postgresql/main"));
            Files.copy(postgresqlDriver(), module.resolve("driver.jar"), REPLACE_EXISTING);
            Files.writeString(module.resolve("module.xml"), """
                <module xmlns="urn:jboss:module:1.9" name="org.postgresql">
                  <resources><resource-root path="driver.jar"/></resources>
                  <dependencies><module name="java.se"/></dependencies>
                </module>
                """);
            xml = xml.replaceFirst(
                            "(?s)<connection-url>jdbc:h2:.*?</datasource>",
                            "<connection-url>" + POSTGRESQL.get()
                                    + "</connection-url><driver>postgresql</driver></datasource>")
                    .replace("</drivers>", "<driver name=\"postgresql\" module=\"org.postgresql\"/></drivers>");
        }
        Files.writeString(file, xml);
    }

    /** Since a WAR was last deployed. */
    static String wildflyLog(String war) throws IOException {
        String log = Files.readString(WILDFLY.resolve("log/server.log"), ISO_8859_1);
        return log.substring(log.lastIndexOf("Registered web context: '/" + war + "'"));
    }

    private static Path postgresqlDriver() {
        return jarOf(org.postgresql.Driver.class).toPath();
    }

    private static void liberty() throws IOException {
        Class<?> source = POSTGRESQL.isPresent() ? PGXADataSource.class : JdbcDataSource.class;
        Files.writeString(LIBERTY.resolve("server.xml"), """
                <server>
                  <featureManager>
                    <feature>webProfile-10.0</feature>
                    <feature>xmlBinding-4.0</feature>
                    <feature>mpConfig-3.1</feature>
                    <feature>mpOpenAPI-3.1</feature>
                    <feature>localConnector-1.0</feature>
                  </featureManager>
                  <httpEndpoint id="defaultHttpEndpoint" host="127.0.0.1" httpPort="18080" httpsPort="-1"/>
                  <mpOpenAPI><includeApplication>all</includeApplication></mpOpenAPI>
                  <dataSource id="DefaultDataSource" type="javax.sql.XADataSource">
                    <jdbcDriver javax.sql.XADataSource="%s"><library><file name="%s"/></library></jdbcDriver>
                    <properties URL="%s"/>
                  </dataSource>
                </server>
                """.formatted(
                        source.getName(), jarOf(source), POSTGRESQL.orElse("jdbc:h2:mem:default;DB_CLOSE_DELAY=-1")));
        Files.writeString(LIBERTY.resolve("bootstrap.properties"), "com.ibm.ws.logging.console.log.level=WARNING\n");
    }

    private static void payara() throws IOException {
        assertThat(POSTGRESQL)
                .as("Payara is tested on H2 only. Open Liberty has the same provider.")
                .isEmpty();
        try (ZipFile jar = new ZipFile(FOLDER.resolve("payara-micro.jar").toFile())) {
            String xml = new String(
                    jar.getInputStream(jar.getEntry("MICRO-INF/domain/domain.xml"))
                            .readAllBytes(),
                    UTF_8);
            Files.writeString(
                    FOLDER.resolve("domain.xml"),
                    xml.replace(";AUTO_SERVER=TRUE", "")
                            .replace(
                                    "<phone-home-runtime-configuration>",
                                    "<phone-home-runtime-configuration enabled=\"false\">")
                            .replace("<network-listener ", "<network-listener address=\"127.0.0.1\" ")
                            .replace("<das-config>", "<das-config autodeploy-enabled=\"true\">"));
        }
    }

    /** The drop-in JAR. */
    static File library() {
        return new File(
                "../jaxrs-provider/target/queryspec-jaxrs-" + System.getProperty("project.version") + "-all.jar");
    }

    static File jarOf(Class<?> type) {
        return new File(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    /** Returns once {@code probe} answers. */
    static Http deploy(Archive<?> war, String probe) throws IOException {
        Path staged = FOLDER.resolve(war.getName());
        war.as(ZipExporter.class).exportTo(staged.toFile(), true);
        Files.move(staged, DROP_FOLDER.resolve(war.getName()));
        Http api = api(war);
        // WildFly answers before its deployment is complete.
        api.await(
                probe,
                status -> status == 200
                        && (!KIND.equals("wildfly") || Files.exists(DROP_FOLDER.resolve(war.getName() + ".deployed"))),
                () -> !hasFailed(war));
        return api;
    }

    static boolean hasFailed(Archive<?> war) {
        return Stream.of(".failed", "_deployFailed")
                .anyMatch(marker -> Files.exists(DROP_FOLDER.resolve(war.getName() + marker)));
    }

    /** Takes away a WAR that WildFly could not deploy, and returns the cause. */
    static String removeFailed(Archive<?> war) throws IOException {
        String cause = Files.readString(DROP_FOLDER.resolve(war.getName() + ".failed"));
        Files.delete(DROP_FOLDER.resolve(war.getName()));
        return cause;
    }

    static void undeploy(Archive<?> war, String probe) throws IOException {
        Files.delete(DROP_FOLDER.resolve(war.getName()));
        api(war).await(probe, status -> status == 404, () -> true);
    }

    private static Http api(Archive<?> war) {
        return new Http(ADDRESS + war.getName().replaceFirst("\\.[we]ar$", "/api"));
    }

    /** How many copies of a class are still loaded after a full collection: one for each live class loader that has it. */
    static long copiesOf(Class<?> type, long pid) throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(pid),
                        "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        assertThat(histogram).contains("java.lang.String");
        return histogram
                .lines()
                .filter(line -> line.endsWith(" " + type.getName()))
                .count();
    }
}
