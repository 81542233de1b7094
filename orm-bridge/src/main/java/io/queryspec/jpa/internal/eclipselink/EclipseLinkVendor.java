package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkNodes.node;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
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
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** EclipseLink 4 and 5. */
public final class EclipseLinkVendor extends Vendor {
    private final EclipseLinkNodes nodes;
    private final Object server;
    private final EclipseLinkMappings mappings;
    private final Joins joins;
    private final Loading loading;
    private final Set<Class<?>> stateful = new HashSet<>();
    private final boolean tablePerTenant;
    private final boolean bindsValues;
    private final Plans plans;

    public EclipseLinkVendor(EntityManagerFactory factory) {
        super(factory);
        nodes = new EclipseLinkNodes(cb, load("expressions.Expression"));
        server = factory.unwrap(load("sessions.Session"));
        mappings = new EclipseLinkMappings(server);
        Map<Class<?>, EclipseLinkCriteria> restricted = new HashMap<>();
        boolean tenants = call(get(server, "getProject"), "getMultitenantPolicy") != null;
        for (Object descriptor : mappings.descriptors()) {
            Class<?> entity = (Class<?>) get(descriptor, "getJavaClass");
            Optional<EclipseLinkCriteria> criteria = EclipseLinkCriteria.of(descriptor);
            criteria.ifPresent(found -> restricted.put(entity, found));
            if (tenants
                    || is(descriptor, "hasMultitenantPolicy")
                    || criteria.filter(EclipseLinkCriteria::hasParameters).isPresent()) {
                stateful.add(entity);
            }
        }
        joins = new EclipseLinkJoins(this, mappings, nodes, restricted);
        loading = new EclipseLinkLoading(this, mappings);
        tablePerTenant = is(server, "hasTablePerTenantDescriptors");
        bindsValues = is(get(server, "getPlatform"), "shouldBindAllParameters");
        plans = new EclipseLinkPlans(cb, server, !tablePerTenant && !tenants);
    }

    Object server() {
        return server;
    }

    @Override
    public ProviderSession session(EntityManager em) {
        return EclipseLinkSession.of(em, factory);
    }

    @Override
    public Loan plainSession() {
        return new EclipseLinkSession.State(factory, Map.of()).open();
    }

    @Override
    public Loan pin(Loan own) {
        ProviderSession session = session(own.manager());
        return session.pinned(session.state(factory));
    }

    @Override
    public void watch(ProviderSession.Witness witness) {
        new EclipseLinkEvents(server).tell(witness);
    }

    @Override
    public Set<Class<?>> stateful() {
        return stateful;
    }

    @Override
    public Set<String> tables() {
        Set<String> tables = new HashSet<>();
        for (Object descriptor : mappings.descriptors()) {
            ((List<?>) get(descriptor, "getTableNames")).forEach(table -> tables.add(table.toString()));
            for (Object mapping : (List<?>) get(descriptor, "getMappings")) {
                Stream.of("getRelationTable", "getReferenceTable")
                        .map(method -> call(mapping, method))
                        .filter(Objects::nonNull)
                        .forEach(table -> tables.add(get(table, "getName").toString()));
            }
        }
        return tables;
    }

    @Override
    public <T> Optional<T> askConnection(EntityManager em, ConnectionQuestion<T> question) {
        return Optional.of(new EclipseLinkConnections(server).ask(EclipseLinkSession.of(em, factory), question));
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
        // With a table for each tenant, the factory's own mappings are not set up, and cannot be asked.
        if (property.owner().kind() == ObjectType.Kind.ENTITY && !tablePerTenant) {
            return super.isLoaded(instance, property);
        }
        Object value = property.storage() == OrmMapping.Storage.COLUMN ? null : property.readField(instance);
        return !(value instanceof Collection || value instanceof Map)
                || !Boolean.FALSE.equals(call(value, "isInstantiated"));
    }

    @Override
    public Plans plans() {
        return plans;
    }

    @Override
    public boolean bindsTimeAsTimestamp() {
        return true;
    }

    /** Not where it is told to write values into the SQL. */
    @Override
    public boolean bindsArrays() {
        return dialect() == Dialect.POSTGRESQL && bindsValues;
    }

    @Override
    public <T> Expression<T> sql(String pattern, Class<T> type, List<Expression<?>> arguments) {
        List<Object> parts = arguments.stream().map(EclipseLinkNodes::node).toList();
        return nodes.wrap(
                invoke(
                        parts.get(0),
                        "sql",
                        List.of(String.class, List.class),
                        pattern,
                        new ArrayList<>(parts.subList(1, parts.size()))),
                type);
    }

    /** It would bind the {@code true}, and PostgreSQL could then keep no plan that uses an index. */
    @Override
    public Predicate holds(String pattern, List<Expression<?>> arguments) {
        Expression<Boolean> condition = sql(pattern, Boolean.class, arguments);
        return dialect() == Dialect.POSTGRESQL
                ? cb.equal(
                        condition,
                        nodes.wrap(invoke(node(condition), "literal", List.of(String.class), "true"), Boolean.class))
                : cb.isTrue(condition);
    }

    @Override
    public Expression<?> selected(Expression<?> value, String name, From<?, ?> from, Consumer<Expression<?>> select) {
        select.accept(sqlOver("? as " + name, Object.class, value));
        return nodes.wrap(invoke(node(from), "literal", List.of(String.class), name), Object.class);
    }

    /** As they are, its subqueries cannot stand in ORDER BY or a function, and a map's value is selected with its key. */
    @Override
    public Expression<?> scalar(Expression<?> value) {
        return sql("(?)", Object.class, List.of(value));
    }

    /** It would read the null of a primitive attribute as 0. */
    @Override
    public Expression<?> nullable(Expression<?> attribute) {
        Class<?> type = attribute.getJavaType();
        return type != null && type.isPrimitive()
                ? sql("(?)", MethodType.methodType(type).wrap().returnType(), List.of(attribute))
                : attribute;
    }

    /** Its converter fails at a null. */
    @Override
    public Expression<?> nullableUuid(Expression<?> value) {
        return sqlOver("(?)", Object.class, value);
    }

    // On H2 its own CASE, COALESCE, LOWER and LIKE make it write all the values of the statement into the SQL.

    @Override
    public Expression<?> firstOf(List<Predicate> conditions, List<Expression<?>> results) {
        List<Expression<?>> arguments = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            arguments.addAll(List.of(conditions.get(i), results.get(i)));
        }
        return sql("CASE" + " WHEN ? THEN ?".repeat(conditions.size()) + " END", Object.class, arguments);
    }

    @Override
    public Expression<?> indexOf(List<Predicate> conditions) {
        String cases = IntStream.range(0, conditions.size())
                .mapToObj(index -> " WHEN ? THEN " + index)
                .collect(joining());
        return sql("CASE" + cases + " END", Object.class, List.copyOf(conditions));
    }

    @Override
    public Expression<?> coalesce(List<Expression<?>> values) {
        return sql("COALESCE(?" + ", ?".repeat(values.size() - 1) + ")", Object.class, values);
    }

    @Override
    public Predicate equalIgnoringCase(Expression<String> text, Expression<String> other) {
        return dialect() == Dialect.H2
                ? holds("(LOWER(?) = LOWER(?))", List.of(text, other))
                : super.equalIgnoringCase(text, other);
    }

    @Override
    public Predicate likeIgnoringCase(Expression<String> text, Expression<String> pattern, char escape) {
        return dialect() == Dialect.H2
                ? holds("(LOWER(?) LIKE LOWER(?) ESCAPE '" + escape + "')", List.of(text, pattern))
                : super.likeIgnoringCase(text, pattern, escape);
    }

    @Override
    public String sqlOf(Function<EntityManager, TypedQuery<?>> query, EntityManager like) {
        // Only a tenant's own session knows its tables.
        try (Loan loan = tablePerTenant
                ? session(like).beside(session(like).state(factory))
                : Loan.own(factory.createEntityManager())) {
            EntityManager em = loan.manager();
            Object prepared = requireNonNull(call(query.apply(em).unwrap(load("jpa.JpaQuery")), "getDatabaseQuery"));
            invoke(
                    prepared,
                    "prepareCall",
                    List.of(load("sessions.Session"), load("sessions.DataRecord")),
                    tablePerTenant ? session(em).identity() : server,
                    call(prepared, "getTranslationRow"));
            return call(prepared, "getSQLString") instanceof String sql ? sql : super.sqlOf(query, like);
        }
    }

    private Class<?> load(String name) {
        return EclipseLinkCalls.load(cb, name);
    }
}
