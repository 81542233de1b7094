package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.query.LoadedEntities;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library inside a transaction that is the application's. */
@ParameterizedClass
@EnumSource(Provider.class)
class TransactionsTest {

    /** Without {@code equals}, so that Hibernate finds it changed at every flush. */
    public static class Preferences {
        public String theme = "dark";
    }

    @Converter
    public static class PreferencesColumn implements AttributeConverter<Preferences, String> {
        @Override
        public String convertToDatabaseColumn(Preferences value) {
            return value == null ? null : value.theme;
        }

        @Override
        public Preferences convertToEntityAttribute(String column) {
            Preferences value = new Preferences();
            value.theme = column;
            return value;
        }
    }

    @Entity(name = "Account")
    public static class Account {
        @Id
        public int id;

        @Version
        public int version;

        @Column(unique = true)
        public String name;

        public int views;

        @jakarta.persistence.Transient
        public String warning;

        @OneToMany(mappedBy = "account")
        public List<Entry> entries = new ArrayList<>();

        @OneToMany(mappedBy = "account")
        @MapKey(name = "label")
        public Map<String, Entry> byLabel = new HashMap<>();

        @OneToMany(mappedBy = "account")
        @MapKey(name = "reference")
        public Map<String, Entry> byReference = new HashMap<>();

        /** Careless, as getters can be. */
        public int getBalance() {
            views++;
            return entries.stream().mapToInt(entry -> entry.amount).sum();
        }
    }

    @Entity(name = "Entry")
    public static class Entry {
        @Id
        public int id;

        public int amount;
        public String label;

        @VisibleTo("admin")
        public String reference;

        @Convert(converter = PreferencesColumn.class)
        public Preferences preferences = new Preferences();

        @JsonbTransient
        @ManyToOne(fetch = FetchType.LAZY)
        public Account account;

        static Entry of(int id, Account account) {
            Entry entry = new Entry();
            entry.id = id;
            entry.amount = id;
            entry.label = "label" + id;
            entry.reference = "reference" + id;
            entry.account = account;
            return entry;
        }
    }

    private final TestUnit unit;
    private final QuerySetup setup;

    TransactionsTest(Provider provider) {
        unit = new TestUnit("accounts", provider);
        unit.write(em -> {
            for (int id = 1; id <= 2; id++) {
                Account account = new Account();
                account.id = id;
                account.name = "name" + id;
                em.persist(account);
                em.persist(Entry.of(10 * id, account));
                em.persist(Entry.of(10 * id + 1, account));
            }
        });
        unit.factory().getCache().evictAll();
        setup = QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .build();
    }

    @AfterEach
    void close() {
        assertThat(unit.connectionsInUse()).isZero();
        unit.close();
    }

    private QuerySpec query(String text) {
        return setup.parse(text, Caller.anonymous());
    }

    private static String bare(Result<?> result) {
        return result.toJson().replace("\"", "");
    }

    @Test
    void aGetterWritesNothing() {
        TestUnit.Traffic traffic = unit.traffic(() -> unit.write(em -> assertThat(
                        bare(JpaQuery.of(em, Account.class).list(query("fields=balance,entries(count)"))))
                .isEqualTo("[{id:1,balance:21,entries:{count:2}},{id:2,balance:41,entries:{count:2}}]")));
        assertThat(traffic.statements()).allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
    }

    @Test
    void neitherDoesAGetForTheEntitiesOfAnExistingApi() {
        QuerySpec unasked = setup.toBuilder().set("style", "existing").build().parse("", Caller.of("ann", "admin"));
        AtomicBoolean serving = new AtomicBoolean(true);
        RequestThread get = new RequestThread(serving::get);
        get.begin(RequestThread.Intent.READ, RequestThread.Completion.AT_ONCE);
        List<Result<?>> results = new ArrayList<>();
        try {
            TestUnit.Traffic traffic = unit.traffic(() -> unit.write(em -> {
                em.find(Account.class, 1).warning = "Overdrawn";
                results.add(JpaQuery.of(em, Account.class).list(unasked));
            }));
            assertThat(traffic.statements()).allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
            assertThat(results.get(0)).isInstanceOf(LoadedEntities.class);
            assertThat(bare(results.get(0))).contains("balance:21", "label:label21", "warning:Overdrawn");
        } finally {
            serving.set(false);
            get.ignore();
        }
    }

    @Test
    void whatAGetterHasLoadedCanStillBeChanged() {
        unit.write(em -> {
            assertThat(bare(JpaQuery.of(em, Account.class).find(1, query("fields=balance"))))
                    .isEqualTo("{id:1,balance:21}");
            em.find(Account.class, 1).name = "changed";
        });
        assertThat(bare(unit.read(em -> JpaQuery.of(em, Account.class).find(1, query("fields=name,views")))))
                .isEqualTo("{id:1,name:changed,views:0}");
    }

    @Test
    void aGetterSeesPendingChangesAndTransientValues() {
        unit.write(em -> {
            em.find(Account.class, 1).warning = "Overdrawn";
            em.find(Entry.class, 10).amount = 100;
            assertThat(bare(JpaQuery.of(em, Account.class).find(1, query("fields=balance,warning"))))
                    .isEqualTo("{id:1,balance:111,warning:Overdrawn}");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void applyToReadsOnTheTransactionsOwnConnection(boolean flushed) throws SQLException {
        try (Connection one = unit.dataSource().getConnection();
                Connection two = unit.dataSource().getConnection();
                Connection three = unit.dataSource().getConnection()) {
            assertThat(List.of(one, two, three)).as("all of the pool but one").hasSize(unit.connectionsInUse());
            unit.write(em -> {
                Account account = em.find(Account.class, 1);
                em.persist(Entry.of(12, account));
                if (flushed) {
                    em.flush();
                }
                assertThat(bare(query("fields=entries,balance").applyTo(account)))
                        .isEqualTo("{id:1,balance:33,entries:[{id:10},{id:11},{id:12}]}");
            });
        }
    }

    @Test
    void whatWasRolledBackIsInNoCache() {
        assertThatThrownBy(() -> unit.write(em -> {
                    em.persist(Entry.of(12, em.find(Account.class, 1)));
                    throw new IllegalStateException(
                            bare(JpaQuery.of(em, Account.class).find(1, query("fields=balance"))));
                }))
                .hasMessage("{id:1,balance:33}");
        assertThat(unit.<Entry>read(em -> em.find(Entry.class, 12))).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLostUpdateIsTheApplicationsOwnFailure(boolean fromRows) {
        assertThatThrownBy(() -> unit.write(em -> {
                    Account account = em.find(Account.class, 1);
                    unit.write(other -> other.find(Account.class, 1).name = "first");
                    account.name = "second";
                    bare(
                            fromRows
                                    ? JpaQuery.of(em, Account.class).find(1, query("fields=name"))
                                    : query("fields=entries").applyTo(account));
                }))
                .isInstanceOf(OptimisticLockException.class);
    }

    @Test
    void aDuplicateKeyIsTheApplicationsOwnFailure() {
        assertThatThrownBy(() -> unit.write(em -> {
                    em.find(Account.class, 1).name = "name2";
                    JpaQuery.of(em, Account.class).find(1, query("fields=name"));
                }))
                .isInstanceOf(PersistenceException.class)
                .isNotInstanceOf(jakarta.persistence.RollbackException.class);
    }

    @Test
    void whatARestrictionThrowsIsTheApplicationsOwnFailure() {
        assertThatThrownBy(() -> unit.read(em -> JpaQuery.of(em, Account.class)
                        .where((root, criteria, cb) -> {
                            throw new SecurityException();
                        })
                        .list(query(""))))
                .isInstanceOf(SecurityException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            fields=byLabel                          → [{id:1,byLabel:{label11:{id:11,type:entry}}},{id:2,byLabel:{}}]
            fields=byLabel(label10(amount))&limit=1 → [{id:1,byLabel:{label10:null}}]
            search[byLabel]=null                    → [{id:2}]
            search[byLabel.label10]=!null           → []
            fields=byReference&limit=1              → [{id:1,byReference:null}]
            """)
    void theKeysOfAMapTellOfNoDeniedEntryAndNoHiddenValue(String text, String expected) {
        QuerySpec query = setup.toBuilder()
                .with(RowRule.of(Entry.class, caller -> Condition.equal("amount", 11)))
                .build()
                .parse(text, Caller.anonymous());
        assertThat(bare(unit.read(em -> JpaQuery.of(em, Account.class).list(query))))
                .isEqualTo(expected);
        List<Account> loaded = unit.read(em -> Stream.of(1, 2)
                .map(id -> em.find(Account.class, id))
                .filter(account -> !account.byLabel.isEmpty())
                .toList());
        assertThat(bare(query.applyTo(loaded, Account.class))).isEqualTo(expected);
    }

    @Test
    void anEntityThatMayBeOfEitherUnitIsRefused() {
        assumeTrue(unit.factory() instanceof SessionFactory, "EclipseLink's entities keep their session");
        QuerySpec namingOne = query("fields=entries");
        try (TestUnit other = new TestUnit("accounts", Provider.HIBERNATE)) {
            other.write(em -> em.persist(new Account()));
            Account unheard = other.read(em -> em.find(Account.class, 0));
            QuerySpec query = setup.toBuilder()
                    .with(new JpaUnit(other.factory()))
                    .build()
                    .parse("fields=entries", Caller.anonymous());
            assertThatThrownBy(() -> query.applyTo(unheard))
                    .hasMessageContainingAll("Several persistence units", "JpaUnit");
            assertThatThrownBy(() ->
                            query.applyTo(List.of(unit.read(em -> em.find(Account.class, 1)), unheard), Account.class))
                    .hasMessageContaining("Several persistence units");
            assertThatThrownBy(() -> namingOne.applyTo(unheard))
                    .as("a factory that is opened later is no replica")
                    .hasMessageContaining("Several persistence units");
        }
    }

    @Test
    void aPageVouchesOnlyForTheRulesOfItsOwnQuery() {
        QuerySetup ruled = setup.toBuilder()
                .with(RowRule.of(
                        Account.class,
                        caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("id", 1)))
                .build();
        QuerySpec query = ruled.parse("", Caller.anonymous());
        Function<QuerySpec, Page<Account>> page =
                other -> unit.read(em -> JpaQuery.of(em, Account.class).entities(other));
        assertThat(bare(query.applyTo(page.apply(query.toBuilder().limit(5).build()), Account.class)))
                .isEqualTo("[{id:1}]");
        assertThat(page.apply(QuerySpec.builder().build()).rowRulesApplied()).isFalse();
        for (QuerySpec foreign :
                List.of(QuerySpec.builder().build(), query(""), ruled.parse("", Caller.of("admin", "admin")))) {
            assertThatThrownBy(() -> query.applyTo(page.apply(foreign).withNext("x"), Account.class))
                    .hasMessageContaining("has a row rule");
        }
    }
}
