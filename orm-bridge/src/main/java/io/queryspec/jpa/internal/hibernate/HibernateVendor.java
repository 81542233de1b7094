package io.queryspec.jpa.internal.hibernate;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Joins;
import io.queryspec.jpa.internal.vendor.Loading;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Plans;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.HibernateException;
import org.hibernate.Session;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.dialect.CockroachDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.jspecify.annotations.Nullable;

/** Hibernate ORM 6.2 to 7. */
public final class HibernateVendor extends Vendor {
    private final HibernateCriteriaBuilder builder;
    private final SessionFactoryImplementor sessions;
    private final HibernateMappings mappings;

    private final HibernatePlans plans;
    private final Joins joins;
    private final Loading loading;
    private volatile @Nullable HibernateTwins twins;

    private HibernateVendor(EntityManagerFactory factory) {
        super(factory);
        builder = (HibernateCriteriaBuilder) cb;
        sessions = factory.unwrap(SessionFactoryImplementor.class);
        plans = new HibernatePlans(sessions, cb);
        mappings = new HibernateMappings(sessions);
        Set<Class<?>> filtered = new HibernateFilters(sessions).filtered();
        joins = new HibernateJoins(sessions, mappings, filtered);
        loading = new HibernateLoading(sessions, filtered);
    }

    /** Returns the supertype, so that verifying the caller does not load this class. */
    public static Vendor create(EntityManagerFactory factory) {
        return new HibernateVendor(factory);
    }

    public static EntityManagerFactory factoryOf(EntityManagerFactory wrapper) {
        return ((org.hibernate.Cache) wrapper.getCache()).getSessionFactory();
    }

    public static UnaryOperator<Object> unwrapper() {
        return HibernateProxies::unwrap;
    }

    @Override
    public <T> Optional<T> askConnection(EntityManager em, ConnectionQuestion<T> question) {
        SessionImplementor session = implementor(em);
        try {
            return Optional.of(session.doReturningWork(question::ask));
        } finally {
            session.afterOperation(true);
        }
    }

    @Override
    protected boolean isImitation() {
        return sessions.getJdbcServices().getDialect() instanceof CockroachDialect;
    }

    @Override
    public boolean takesSql() {
        return true;
    }

    @Override
    public Joins joins() {
        return joins;
    }

    @Override
    public Loading loading() {
        return loading;
    }

    @Override
    public Mappings mappings() {
        return mappings;
    }

    @Override
    public boolean isLoaded(Object instance, Property property) {
        return Hibernate.isPropertyInitialized(instance, property.attributeName())
                && !(property.storage() != OrmMapping.Storage.COLUMN
                        && property.readField(instance) instanceof PersistentCollection<?> collection
                        && !HibernateProxies.isOwnSource(collection));
    }

    @Override
    public Plans plans() {
        return plans;
    }

    @Override
    public <T> Expression<T> sql(String pattern, Class<T> type, List<Expression<?>> arguments) {
        return builder.sql(pattern, type, arguments.toArray(new Expression<?>[0]));
    }

    /** It may test a formula, which gets no parentheses. Criteria has no word for them. */
    @Override
    public Predicate enclosed(Predicate condition) {
        return new SqmGroupedPredicate((SqmPredicate) condition, (NodeBuilder) builder);
    }

    /** Asked for its delegate, a CDI proxy answers with itself. A query, never run, knows the real session. */
    static SessionImplementor implementor(EntityManager em) {
        return em.getDelegate() instanceof SessionImplementor session
                ? session
                : (SessionImplementor) em.createNativeQuery("select 1")
                        .unwrap(org.hibernate.query.Query.class)
                        .getSession();
    }

    @Override
    public ProviderSession session(EntityManager em) {
        return new HibernateSession(implementor(em));
    }

    @Override
    public Loan plainSession() {
        return HibernateState.plain(sessions);
    }

    @Override
    public void watch(ProviderSession.Witness witness) {
        twins = new HibernateTwins(sessions, witness);
    }

    @Override
    public void watchTwins() {
        Optional.ofNullable(twins).ifPresent(HibernateTwins::refresh);
    }

    @Override
    public Twins twins() {
        return Optional.ofNullable(twins).map(HibernateTwins::kind).orElse(Twins.NONE);
    }

    @Override
    public Set<Class<?>> stateful() {
        return new HibernateFilters(sessions).stateful();
    }

    @Override
    public Set<String> tables() {
        Set<String> tables = new HashSet<>();
        sessions.getMappingMetamodel()
                .forEachEntityDescriptor(
                        entity -> Stream.of(entity.getQuerySpaces()).forEach(table -> tables.add(table.toString())));
        sessions.getMappingMetamodel()
                .forEachCollectionDescriptor(
                        collection -> HibernateVersion.tables(collection).forEach(tables::add));
        return tables;
    }

    @Override
    public boolean bindsArrays() {
        return dialect() == Dialect.POSTGRESQL && sessions.getJdbcServices().getDialect() instanceof PostgreSQLDialect;
    }

    @Override
    public List<Order> orderWithNulls(Supplier<Expression<?>> value, Ordering.Key key) {
        return List.of(
                key.descends() ? builder.desc(value.get(), key.reversed()) : builder.asc(value.get(), key.reversed()));
    }

    /** Hibernate tells its SQL only as it is about to run it, so a session of its own is stopped just there. */
    @Override
    public String sqlOf(Function<EntityManager, TypedQuery<?>> query, EntityManager like) {
        StatementInspector stop = sql -> {
            throw new CancellationException(sql);
        };
        try (Session session =
                HibernateState.of(implementor(like), HibernateState.Taken.LATER).inspected(stop)) {
            query.apply(session).getResultList();
        } catch (CancellationException stopped) {
            return String.valueOf(stopped.getMessage());
        } catch (HibernateException withoutTenant) {
            return super.sqlOf(query, like);
        }
        return super.sqlOf(query, like);
    }
}
