package io.queryspec.it.tenants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaSource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.ws.rs.GET;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.cfg.Configuration;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rule and a source that CDI does not know. The application has a class path of its own, since only a bean archive is scanned. */
class UnscopedClassesIT {
    @Entity(name = "Client")
    public static class Client {
        @Id
        public int id;

        @ElementCollection
        public List<String> notes;
    }

    /** Tenant A has the default schema, and the caller is B. */
    public static class Schemas implements JpaSource {
        static final EntityManagerFactory FACTORY = new Configuration()
                .addAnnotatedClass(Client.class)
                .setProperty("hibernate.connection.url", "jdbc:h2:mem:schemas")
                .buildSessionFactory();

        static Loan open(String schema) {
            EntityManager em = FACTORY.createEntityManager();
            em.getTransaction().begin();
            em.createNativeQuery("set schema " + schema).executeUpdate();
            return new Loan(em, () -> {
                em.createNativeQuery("set schema public").executeUpdate();
                em.getTransaction().commit();
                em.close();
            });
        }

        @Override
        public Supplier<Loan> forRequest(Caller caller) {
            return () -> open("B");
        }
    }

    public record Note(String id) {}

    public static class OwnNotes implements RowRule {
        @Override
        public Class<?> type() {
            return Note.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("id", "of B");
        }
    }

    @jakarta.ws.rs.Path("client")
    public static class Clients {
        @GET
        @jakarta.ws.rs.Path("notes")
        @Queryable(settings = "envelope=none")
        public List<Note> notes() {
            return List.of(new Note("of A"), new Note("of B"));
        }

        @GET
        @Queryable(settings = "envelope=none")
        public Client one() {
            JpaSource.Loan loan = Schemas.open("B");
            Client client = loan.manager().find(Client.class, 1);
            loan.giveBack().run();
            return client;
        }
    }

    @ApplicationScoped
    public static class Unit {
        @Produces
        @ApplicationScoped
        EntityManagerFactory factory() {
            return Schemas.FACTORY;
        }
    }

    /** It stays outside the bean archive, and Jersey shows it first for its long path. */
    @jakarta.ws.rs.Path("outside-the-archive")
    public static class Outside {
        @GET
        public String ping() {
            return "up";
        }
    }

    public static class RuleLists {
        @Produces
        List<RowRule> rules() {
            return List.of(new OwnNotes());
        }
    }

    public static class Main {
        public static void main(String[] arguments) {
            JpaSource.Loan loan = Schemas.open("public");
            loan.manager().createNativeQuery("""
                    create table Client (id int primary key) as select 1;
                    create table Client_notes (Client_id int, notes varchar(9)) as select 1, 'of A';
                    create schema B;
                    create table B.Client (id int primary key) as select 1;
                    create table B.Client_notes (Client_id int, notes varchar(9)) as select 1, 'of B'
                    """).executeUpdate();
            loan.giveBack().run();
            Weld weld = new Weld().disableDiscovery().addBeanClass(Unit.class);
            ServiceLoader.load(Extension.class).forEach(weld::addExtension);
            QuerySetup.Builder setup = QuerySetup.builder();
            Object[] components = switch (arguments[0]) {
                case "bean" -> {
                    weld.addBeanClass(Schemas.class);
                    yield new Object[] {Clients.class};
                }
                case "mixed" -> {
                    weld.addBeanClass(Schemas.class);
                    yield new Object[] {Outside.class, Clients.class};
                }
                case "in the setup" ->
                    new Object[] {Clients.class, setup.with(new Schemas()).build()};
                case "beside a setup" -> new Object[] {Clients.class, setup.build()};
                default -> new Object[] {Clients.class};
            };
            try (WeldContainer container = weld.initialize();
                    Guest guest = new Guest(components)) {
                System.out.println(container.isRunning() + " "
                        + guest.api.get("/client?fields=notes").bare()
                        + guest.api.get("/client/notes").bare() + guest.log());
            } catch (IllegalStateException stopped) {
                System.out.println("stopped: " + stopped.getMessage());
            }
        }
    }

    private static void remove(Class<?> type, Path archive) throws IOException {
        Files.delete(archive.resolve(type.getName().replace('.', '/') + ".class"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            bean           → notes:\\[of B].*id:of B
            in the setup   → notes:\\[of B].*id:of B
            mixed          → notes:\\[of B].*id:of B
            list of rules  → stopped: .*Produce a QuerySetup, or each RowRule
            alone          → stopped: .*Schemas is no bean
            beside a setup → (?s)500.*Schemas is no bean
            """)
    void eachIsUsedOrRefused(String place, String expected, @TempDir Path archive, @TempDir Path outside)
            throws Exception {
        Path tests = Path.of(
                getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
        try (Stream<Path> files = Files.walk(tests)) {
            for (Path file : files.filter(
                            each -> each.getFileName().toString().matches("(UnscopedClassesIT|Guest|Http)\\b.*class"))
                    .toList()) {
                Path copy = (file.endsWith("UnscopedClassesIT$Outside.class") ? outside : archive)
                        .resolve(tests.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        if (!place.contains("setup")) {
            remove(Guest.Setup.class, archive);
        }
        if (!place.contains("list")) {
            remove(RuleLists.class, archive);
        }
        Files.createFile(Files.createDirectory(archive.resolve("META-INF")).resolve("beans.xml"));
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(element -> !element.matches(".*(test-classes|-tests\\.jar|\\bstore\\b|\\bexamples?\\b).*"))
                .collect(joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        String.join(File.pathSeparator, archive.toString(), outside.toString(), libraries),
                        Main.class.getName(),
                        place)
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .doesNotContain("of A")
                .containsPattern(expected);
    }
}
