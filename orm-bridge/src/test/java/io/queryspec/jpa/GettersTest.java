package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Getters that go through what the method has loaded, and perhaps narrowed or masked, to something lazy. */
@ParameterizedClass
@EnumSource(Provider.class)
class GettersTest {
    private static final ThreadLocal<EntityManager> MANAGER = new ThreadLocal<>();

    @Entity(name = "Project")
    public static class Project {
        @Id
        public int id = 1;

        @Embedded
        public Site site = new Site();

        @ManyToOne
        public Writer lead;

        @OneToMany(mappedBy = "project")
        @OrderBy("id")
        public List<Remark> remarks = new ArrayList<>();

        @OneToMany(mappedBy = "project")
        public Set<Remark> unique = new HashSet<>();

        @OneToMany(mappedBy = "project")
        @MapKey(name = "id")
        public Map<Integer, Remark> byId = new HashMap<>();

        @OneToMany(mappedBy = "project")
        List<Remark> ranked = new ArrayList<>();

        public List<Remark> getRanked() {
            return ranked.stream()
                    .filter(remark -> !remark.writer.tags.isEmpty())
                    .toList();
        }

        public String getSummary() {
            Function<Collection<Remark>, List<String>> lines = all -> all.stream()
                    .map(remark -> remark.body + remark.writer.tags.size())
                    .sorted()
                    .toList();
            return lines.apply(remarks) + " " + lines.apply(unique) + " " + lines.apply(byId.values()) + " "
                    + (lead == null ? "nobody" : lead.name + lead.tags.size()) + " " + site.street + site.gates.size();
        }
    }

    @Embeddable
    public static class Site {
        public String street = "street";

        @ElementCollection
        public List<String> gates = new ArrayList<>(List.of("north"));
    }

    @Entity(name = "Remark")
    public static class Remark {
        @Id
        public int id;

        public String body;

        @ManyToOne
        public Project project;

        @ManyToOne
        public Writer writer;

        private transient List<String> remembered;
        private final transient List<String> found = new ArrayList<>();

        @ElementCollection(fetch = FetchType.EAGER)
        public List<String> marks = new ArrayList<>(List.of("m"));

        public List<String> getView() {
            return Collections.unmodifiableList(writer.tags);
        }

        public Card getCard() {
            return new Card(writer);
        }

        public long getOthers() {
            return MANAGER.get()
                            .createQuery("select count(r) from Remark r", Long.class)
                            .getSingleResult()
                    - 1;
        }

        public int getPlace() {
            return project.remarks.indexOf(this);
        }

        public List<String> getTags() {
            if (remembered == null) {
                remembered = new ArrayList<>();
                remembered.addAll(writer.tags);
            }
            return remembered;
        }

        public List<String> getGathered() {
            if (found.isEmpty()) {
                found.add(body);
                found.addAll(writer.tags);
            }
            return found;
        }
    }

    public static class Card {
        private final Writer writer;

        Card(Writer writer) {
            this.writer = writer;
        }

        public int getTags() {
            return writer.tags.size();
        }
    }

    @Entity(name = "Writer")
    public static class Writer {
        @Id
        public int id = 1;

        public String name = "ann";

        @ElementCollection
        public List<String> tags = new ArrayList<>(List.of("x", "y"));
    }

    private final TestUnit unit;

    GettersTest(Provider provider) {
        unit = new TestUnit("projects", provider);
        unit.write(em -> {
            Project project = new Project();
            project.lead = new Writer();
            em.persist(project.lead);
            em.persist(project);
            for (String body : List.of("open", "secret")) {
                Remark remark = new Remark();
                remark.id = body.length();
                remark.body = body;
                remark.project = project;
                remark.writer = project.lead;
                em.persist(remark);
            }
        });
    }

    @AfterEach
    void close() {
        unit.close();
    }

    private QuerySpec query(String text) {
        return QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .build()
                .parse(text, Caller.anonymous());
    }

    private String summary(Consumer<Project> change) {
        QuerySpec query = query("fields=summary");
        return unit.read(em -> {
            Project project = em.find(Project.class, 1);
            change.accept(project);
            return query.applyTo(project).toJson().replace("\"", "");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        place    → 1
        tags     → [x,y]
        gathered → [secret,x,y]
        """)
    void aGetterGivesWhatItWouldInTheSession(String getter, String value) {
        QuerySpec query = query("fields=" + getter);
        assertThat(unit.<String>read(
                        em -> query.applyTo(em.find(Remark.class, 6)).toJson().replace("\"", "")))
                .isEqualTo("{id:6," + getter + ":" + value + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        view → [x,y]
        card → {tags:2}
        """)
    void aViewOrAWrapperLoadsNothingInTheApplicationsSession(String getter, String value) {
        QuerySpec query = query("fields=" + getter);
        String expected = "{id:6," + getter + ":" + value + "}";
        Remark remark = unit.read(em -> {
            Remark found = em.find(Remark.class, 6);
            assertThat(query.applyTo(found).toJson().replace("\"", "")).isEqualTo(expected);
            return found;
        });
        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(remark.writer, "tags"))
                .isFalse();
        assertThat(query.applyTo(remark).toJson().replace("\"", ""))
                .as("once it is closed")
                .isEqualTo(expected);
    }

    @Test
    void aGetterWithAnAttributesNameKeepsTheNarrowingToo() {
        QuerySpec query = query("fields=ranked");
        assertThat(unit.<String>read(em -> {
                    Project project = em.find(Project.class, 1);
                    project.ranked.removeIf(remark -> remark.body.equals("secret"));
                    return query.applyTo(project).toJson().replace("\"", "");
                }))
                .isEqualTo("{id:1,ranked:[{id:4}]}");
    }

    @Test
    void aGettersOwnQueryLeavesTheTransactionWhole() {
        QuerySpec query = query("fields=others");
        unit.write(em -> {
            MANAGER.set(em);
            assertThat(query.applyTo(em.find(Remark.class, 6)).toJson()).isEqualTo("{\"id\":6,\"others\":1}");
            assertThat(em.getTransaction().getRollbackOnly()).isFalse();
        });
    }

    @Test
    void managersThatDifferOnlyInAHintServeOneAnswer() {
        QuerySpec query = query("fields=writer(tags)");
        List<Remark> remarks = Stream.of(4, 6)
                .map(id -> unit.read(em -> {
                    em.setProperty("jakarta.persistence.query.timeout", id * 1_000);
                    return em.find(Remark.class, id);
                }))
                .toList();
        assertThat(query.applyTo(remarks, Remark.class).toJson().replace("\"", ""))
                .isEqualTo("[{id:4,writer:{id:1,tags:[x,y]}},{id:6,writer:{id:1,tags:[x,y]}}]");
    }

    @Test
    void whatWasRemovedStaysAway() {
        assertThat(summary(project -> {
                    Stream.of(project.remarks, project.unique, project.byId.values())
                            .forEach(all -> all.removeIf(remark -> remark.body.equals("secret")));
                    project.lead = null;
                }))
                .isEqualTo("{id:1,summary:[open2] [open2] [open2] nobody street1}");
    }

    @Test
    void whatWasMaskedStaysMasked() {
        assertThat(summary(project -> {
                    Stream.of(project.remarks, project.unique, project.byId.values())
                            .flatMap(Collection::stream)
                            .filter(remark -> remark.body.equals("secret"))
                            .forEach(remark -> remark.body = "x");
                    project.lead.name = "y";
                    project.site.street = "z";
                }))
                .isEqualTo("{id:1,summary:[open2, x2] [open2, x2] [open2, x2] y2 z1}");
    }
}
