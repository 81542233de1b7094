package io.queryspec.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.postgresql.ds.PGConnectionPoolDataSource;
import org.postgresql.ds.PGSimpleDataSource;

/** A server as it is downloaded, but with PostgreSQL as its default data source, and on 127.0.0.1 only. */
enum Installation {
    WILDFLY {
        @Override
        ProcessBuilder command(Path war, String url, String heap) throws IOException {
            Path home;
            try (Stream<Path> unpacked = Files.list(FOLDER)) {
                home = unpacked.filter(each -> Files.exists(each.resolve("jboss-modules.jar")))
                        .findAny()
                        .orElseThrow();
            }
            Path module = Files.createDirectories(home.resolve("modules/org/postgresql/main"));
            Files.copy(DRIVER, module.resolve("driver.jar"), REPLACE_EXISTING);
            Files.writeString(module.resolve("module.xml"), """
                    <module xmlns="urn:jboss:module:1.9" name="org.postgresql">
                      <resources><resource-root path="driver.jar"/></resources>
                      <dependencies><module name="java.se"/></dependencies>
                    </module>
                    """);
            Files.writeString(
                    home.resolve("standalone/configuration/store.xml"),
                    Files.readString(home.resolve("standalone/configuration/standalone.xml"))
                            .replaceFirst(
                                    "(?s)<connection-url>jdbc:h2:.*?</datasource>",
                                    "<connection-url>" + url
                                            + "</connection-url><driver>postgresql</driver></datasource>")
                            .replace(
                                    "</drivers>", "<driver name=\"postgresql\" module=\"org.postgresql\"/></drivers>"));
            Files.copy(war, home.resolve("standalone/deployments/store.war"), REPLACE_EXISTING);
            ProcessBuilder command = new ProcessBuilder(
                    "sh",
                    home + "/bin/standalone.sh",
                    "-c",
                    "store.xml",
                    "-Djboss.socket.binding.port-offset=" + (PORT - 8080));
            command.environment().put("JBOSS_JAVA_SIZING", heap);
            return command;
        }
    },
    PAYARA {
        @Override
        ProcessBuilder command(Path war, String url, String heap) throws IOException {
            Path jar = FOLDER.resolve("payara-micro.jar");
            Path domain = FOLDER.resolve("domain.xml");
            try (FileSystem files = FileSystems.newFileSystem(jar)) {
                Files.writeString(
                        domain,
                        Files.readString(files.getPath("MICRO-INF/domain/domain.xml"))
                                .replaceFirst(
                                        "(?s)<jdbc-connection-pool [^>]*name=\"H2Pool\".*?</jdbc-connection-pool>",
                                        """
                                        <jdbc-connection-pool name="H2Pool" datasource-classname="%s" res-type="javax.sql.DataSource">
                                          <property name="url" value="%s"/>
                                        </jdbc-connection-pool>""".formatted(PGSimpleDataSource.class.getName(), url))
                                .replace(";AUTO_SERVER=TRUE", "")
                                .replace(
                                        "<phone-home-runtime-configuration>",
                                        "<phone-home-runtime-configuration enabled=\"false\">")
                                .replace("<network-listener ", "<network-listener address=\"127.0.0.1\" "));
            }
            return new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    heap,
                    "-jar",
                    jar.toString(),
                    "--nohazelcast",
                    "--port",
                    String.valueOf(PORT),
                    "--domainconfig",
                    domain.toString(),
                    "--addlibs",
                    DRIVER.toString(),
                    "--deploy",
                    war.toString());
        }
    },
    LIBERTY {
        @Override
        ProcessBuilder command(Path war, String url, String heap) throws IOException {
            Path server = Files.createDirectories(FOLDER.resolve("wlp/usr/servers/store"));
            Files.writeString(server.resolve("server.xml"), """
                    <server>
                      <featureManager><feature>webProfile-10.0</feature><feature>mpConfig-3.1</feature></featureManager>
                      <httpEndpoint id="defaultHttpEndpoint" host="127.0.0.1" httpPort="%d" httpsPort="-1"/>
                      <dataSource id="DefaultDataSource" type="javax.sql.ConnectionPoolDataSource">
                        <jdbcDriver javax.sql.ConnectionPoolDataSource="%s"><library><file name="%s"/></library></jdbcDriver>
                        <properties URL="%s"/>
                      </dataSource>
                      <webApplication location="%s"/>
                    </server>
                    """.formatted(
                            PORT, PGConnectionPoolDataSource.class.getName(), DRIVER, url, war));
            Files.writeString(server.resolve("jvm.options"), heap);
            return new ProcessBuilder("sh", FOLDER + "/wlp/bin/server", "run", "store");
        }
    };

    static final Path FOLDER = Path.of(System.getProperty("server.folder")).toAbsolutePath();
    private static final int PORT = 18080;
    static final String STORE = "http://127.0.0.1:" + PORT + "/store";
    private static final Path DRIVER = Path.of(URI.create(PGSimpleDataSource.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .toString()));
    private static final Duration LONGEST_START = Duration.ofMinutes(4);

    abstract ProcessBuilder command(Path war, String url, String heap) throws IOException;

    interface Work {
        void run() throws IOException, InterruptedException;
    }

    /** Runs the server for as long as the work takes, from when the store answers. */
    void during(Path war, Database database, String heap, Work work) throws IOException, InterruptedException {
        if (answers()) {
            throw new IllegalStateException("Another store is running at " + STORE + ".");
        }
        Path log = FOLDER.resolve(this + ".log");
        Process process = command(war, database.pool.getJdbcUrl(), heap)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            for (Instant end = Instant.now().plus(LONGEST_START); !answers(); Thread.sleep(1_000)) {
                if (!process.isAlive() || Instant.now().isAfter(end)) {
                    throw new IllegalStateException(this + " did not start. See " + log + ".");
                }
            }
            work.run();
        } finally {
            for (ProcessHandle each : Stream.concat(Stream.of(process.toHandle()), process.descendants())
                    .toList()) {
                each.destroyForcibly();
                each.onExit().join();
            }
        }
    }

    private static boolean answers() {
        try {
            return Clients.get(STORE + "/api/tracks?limit=1").length > 0;
        } catch (IOException notYet) {
            return false;
        }
    }
}
