package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PostLoad;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A row that Hibernate's filter or EclipseLink's criteria hide, along the ways that lead to it. */
@ParameterizedClass
@EnumSource(Provider.class)
class FiltersTest {
    @Entity(name = "Paper")
    @FilterDef(
            name = "mine",
            parameters = @ParamDef(name = "who", type = String.class),
            defaultCondition = "tenant = :who")
    @Filter(name = "mine")
    @AdditionalCriteria("this.tenant = :who")
    public static class Paper {
        @Id
        public int id;

        public String tenant;
        public String title;
        public boolean blocked;

        @JsonbTransient
        @ElementCollection
        public List<String> pages = new ArrayList<>();
    }

    @Entity(name = "Tray")
    public static class Tray {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Paper paper;

        @OneToOne(fetch = FetchType.LAZY)
        public Paper top;
    }

    /** Its callback makes the library load it whole, and with it its eager relation. */
    @Entity(name = "Folder")
    public static class Folder {
        static final Consumer<Object> AUDIT = Objects::requireNonNull;

        @Id
        public int id;

        @ManyToOne
        public Paper paper;

        public int getPages() {
            return paper == null ? 0 : paper.pages.size();
        }

        @PostLoad
        void audit() {
            AUDIT.accept(this);
        }
    }

    /** Its getter goes on, through a relation that is loaded, to one that is not. */
    @Entity(name = "Clerk")
    public static class Clerk {
        @Id
        public int id = 1;

        @ManyToOne
        public Desk desk;

        public List<String> getTitles() {
            return desk.papers.stream().map(paper -> paper.title).toList();
        }
    }

    @Entity(name = "Desk")
    public static class Desk {
        @Id
        public int id = 1;

        @OneToMany
        @Filter(name = "mine")
        public List<Paper> papers = new ArrayList<>();
    }

    /** Leads to nothing that is filtered. */
    @Entity(name = "Country")
    public static class Country {
        @Id
        public int id = 1;

        @ElementCollection
        public List<String> cities = new ArrayList<>(List.of("Oslo"));
    }

    private static final String ONLY_MINE = "[{id:1,paper:{id:1,title:mine}},{id:2,paper:null}]";
    private static final Map<Provider, TestUnit> UNITS = new EnumMap<>(Provider.class);

    private final Provider provider;
    private final TestUnit unit;
    private final QuerySetup setup;

    FiltersTest(Provider provider) {
        this.provider = provider;
        unit = UNITS.computeIfAbsent(provider, FiltersTest::papers);
        setup = QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .build();
    }

    private static TestUnit papers(Provider provider) {
        TestUnit unit = new TestUnit("papers", provider);
        unit.write(em -> {
            em.setProperty("who", "A");
            Clerk clerk = new Clerk();
            clerk.desk = new Desk();
            for (int id = 1; id <= 2; id++) {
                Paper paper = new Paper();
                Tray tray = new Tray();
                Folder folder = new Folder();
                paper.id = id;
                tray.id = id;
                folder.id = id;
                paper.tenant = id == 1 ? "A" : "B";
                paper.title = id == 1 ? "mine" : "theirs";
                paper.blocked = id == 2;
                paper.pages.add("page");
                tray.paper = paper;
                tray.top = paper;
                folder.paper = paper;
                clerk.desk.papers.add(paper);
                Stream.of(paper, tray, folder).forEach(em::persist);
            }
            Stream.of(new Country(), clerk.desk, clerk).forEach(em::persist);
        });
        return unit;
    }

    private void as(String tenant, EntityManager em) {
        if (provider == Provider.HIBERNATE) {
            em.unwrap(Session.class).enableFilter("mine").setParameter("who", tenant);
        } else {
            em.setProperty("who", tenant);
        }
    }

    private String asA(Function<EntityManager, Result<?>> answer) {
        return unit.read(em -> {
            as("A", em);
            return answer.apply(em).toJson().replace("\"", "");
        });
    }

    private QuerySpec titles() {
        return setup.parse("fields=paper(title)", Caller.anonymous());
    }

    @ParameterizedTest
    @ValueSource(classes = {Tray.class, Folder.class})
    void inAList(Class<?> type) {
        assertThat(asA(em -> JpaQuery.of(em, type).list(titles()))).isEqualTo(ONLY_MINE);
    }

    @Test
    void inEntitiesThatTheLibraryLoads() {
        QuerySpec query = titles();
        assertThat(asA(em -> query.applyTo(JpaQuery.of(em, Tray.class).entities(query), Tray.class)))
                .isEqualTo(ONLY_MINE);
    }

    @Test
    void inAOneToOneOfEntitiesThatTheLibraryLoads() {
        QuerySpec query = setup.parse("fields=top(title)", Caller.anonymous());
        assertThat(asA(em -> query.applyTo(JpaQuery.of(em, Tray.class).entities(query), Tray.class)))
                .isEqualTo(ONLY_MINE.replace("paper", "top"));
    }

    @Test
    void inEntitiesThatItsGraphLoads() {
        QuerySpec query = titles();
        assertThat(asA(em -> query.applyTo(
                        em.createQuery("select t from Tray t order by t.id", Tray.class)
                                .setHint(
                                        "jakarta.persistence.loadgraph",
                                        JpaQuery.of(em, Tray.class).graph(query))
                                .getResultList(),
                        Tray.class)))
                .isEqualTo(ONLY_MINE);
    }

    @Test
    void aRuleDoesNotTakeAHiddenRowForNone() {
        QuerySetup ruled = setup.toBuilder()
                .with(RowRule.of(
                        Tray.class, caller -> Condition.isNull("paper").or(Condition.equal("paper.blocked", false))))
                .build();
        assertThat(asA(em -> JpaQuery.of(em, Tray.class).list(ruled.parse("", Caller.anonymous()))))
                .isEqualTo("[{id:1}]");
    }

    @Test
    void aGetterLoadsNothingInTheApplicationsSession() {
        assertThat(asA(em -> {
                    Clerk clerk = em.find(Clerk.class, 1);
                    Result<Clerk> answer =
                            setup.parse("fields=titles", Caller.anonymous()).applyTo(clerk);
                    assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(clerk.desk, "papers"))
                            .isFalse();
                    return answer;
                }))
                .isEqualTo("{id:1,titles:[mine]}");
    }

    @Test
    void aGetterGoesOnThroughAToOneThatHibernateLoadsPastItsFilter() {
        assumeTrue(provider == Provider.HIBERNATE);
        assertThat(asA(em -> setup.parse("fields=pages", Caller.anonymous()).applyTo(em.find(Folder.class, 2))))
                .isEqualTo("{id:2,pages:1}");
    }

    @Test
    void aSessionThatHasChangedItsTenantIsRefused() {
        QuerySpec query = setup.parse("fields=papers(title)", Caller.anonymous());
        assertThatThrownBy(() -> asA(em -> {
                    Desk desk = em.find(Desk.class, 1);
                    as("B", em);
                    return query.applyTo(desk);
                }))
                .hasMessageContainingAll("has changed", "JpaSource");
    }

    @Test
    void anEntityThatLeadsToNoFilterMayComeFromAnywhere() {
        Country cached = CompletableFuture.supplyAsync(() -> unit.read(em -> em.find(Country.class, 1)))
                .join();
        assertThat(setup.parse("fields=cities", Caller.anonymous())
                        .applyTo(cached)
                        .toJson())
                .isEqualTo("{\"id\":1,\"cities\":[\"Oslo\"]}");
    }
}
