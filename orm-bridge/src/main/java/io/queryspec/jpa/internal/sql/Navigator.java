package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.DeclaredOrder;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.BareOr;
import io.queryspec.jpa.internal.vendor.SqlText;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the joins that lead from one place of a statement to another. */
final class Navigator {
    /** MariaDB joins at most 61 tables, and an entity may have several. Further to-ones become subqueries. */
    private static final int MOST_JOINS = 24;

    private final ColumnFacts facts;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final IdentityHashMap<From<?, ?>, AttributePath> entered = new IdentityHashMap<>();
    private final Set<BareOr> bareOrs = new LinkedHashSet<>();
    private final Subqueries subqueries;
    private int joins;

    Navigator(ColumnFacts facts) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.cb = vendor.builder();
        this.subqueries = new Subqueries(this, vendor);
    }

    Subqueries subqueries() {
        return subqueries;
    }

    JoinGaps gaps() {
        return new JoinGaps(this, vendor);
    }

    /** How many joins and subqueries the statement has. */
    int tables() {
        return joins + subqueries.count();
    }

    /** The filters that would cancel one of its conditions. */
    List<BareOr> bareOrs() {
        return List.copyOf(bareOrs);
    }

    /** Is told of each query that starts at an entity and has conditions. */
    void restricts(ObjectType entity) {
        bareOrs.addAll(vendor.joins().bareOrs(entity.javaType(), List.of()));
    }

    /** Is told of each other query that starts at an entity. */
    void startsAt(ObjectType entity) {
        vendor.joins().bareOrs(entity.javaType(), List.of()).stream()
                .filter(BareOr::besideOthers)
                .forEach(bareOrs::add);
    }

    private void joinsTarget(Property relation) {
        ObjectType target = Statement.target(relation);
        if (target != null) {
            vendor.joins().bareOrs(target.javaType(), List.of()).stream()
                    .filter(BareOr::inJoins)
                    .forEach(bareOrs::add);
        }
    }

    private void noteEntered(From<?, ?> join, CriteriaPosition at) {
        AttributePath relation = attribute(at);
        entered.put(join, relation);
        bareOrs.addAll(vendor.joins().bareOrs(relation.entity().javaType(), relation.names()));
    }

    /** Whether reading this property would be one join too many. */
    boolean isFull(CriteriaPosition at, Step.Read read) {
        return read.property().storage() == OrmMapping.Storage.TO_ONE
                && at.scope().joins().size() >= MOST_JOINS
                && at.entity().kind() == ObjectType.Kind.ENTITY
                && !at.scope().joins().containsKey(link(at.from(), at.into(read.property()), read));
    }

    /** What must hold at the end of a step for the provider to show it. */
    Filter reachable(Step.Read read) {
        return read.sight() == Step.Sight.SHOWN ? Statement.reachable(read.property(), vendor) : Filter.TRUE;
    }

    /** A to-one is always left-joined: an implicit path would drop the rows that have none. */
    CriteriaPosition read(CriteriaPosition at, Step.Read read) {
        CriteriaPosition next = at.into(read.property());
        if (read.property().storage() != OrmMapping.Storage.TO_ONE) {
            return next;
        }
        return joined(
                next, at.scope().joins().computeIfAbsent(link(holder(next), next, read), link -> leftJoin(link, next)));
    }

    /** The same, to the row that is stored there. */
    CriteriaPosition read(CriteriaPosition at, Property property) {
        return read(at, new Step.Read(property, Step.Sight.STORED));
    }

    /** Where each tenant numbers its own rows, a join by id or code alone finds the rows of all. */
    private CriteriaPosition.Link link(From<?, ?> holder, CriteriaPosition relation, Step.Read read) {
        ObjectType target = Statement.target(read.property());
        boolean narrowed = target != null
                && vendor.joins().narrows(target.javaType())
                && (read.sight() == Step.Sight.SHOWN
                        || facts.idsRepeat(target)
                        || facts.keysRepeat(attribute(relation)));
        return new CriteriaPosition.Link(holder, read.property(), narrowed ? target : null);
    }

    /** Whether the join to the to-one that a place is at gets the criteria of its target. */
    boolean isNarrowed(CriteriaPosition toOne, Step.Read read) {
        return link(toOne.from(), toOne, read).narrowedTo() != null;
    }

    private From<?, ?> leftJoin(CriteriaPosition.Link link, CriteriaPosition relation) {
        joins++;
        joinsTarget(link.property());
        Join<?, ?> join = link.from().join(link.property().attributeName(), JoinType.LEFT);
        if (link.narrowedTo() != null) {
            vendor.joins().narrow(join, link.narrowedTo().javaType());
        } else if (gaps().mayStopAtLink(attribute(relation))) {
            join.on(cb.conjunction());
        }
        return join;
    }

    CriteriaPosition follow(CriteriaPosition start, List<Hop> route) {
        CriteriaPosition at = start;
        for (Hop hop : route) {
            at = read(at, ((Step.Read) hop.step()).property());
        }
        return at;
    }

    /** Inner-joins the relation, collection or map that a place is at. */
    CriteriaPosition enter(CriteriaPosition at) {
        joins++;
        From<?, ?> holder = holder(at);
        OrmMapping.Attribute attribute = requireNonNull(at.last().attribute());
        String name = at.last().attributeName();
        Join<?, ?> join = attribute.storage() == OrmMapping.Storage.MAP
                ? holder.joinMap(name)
                : attribute.order() == DeclaredOrder.Implied.INDEXED ? holder.joinList(name) : holder.join(name);
        joinsTarget(at.last());
        noteEntered(join, at);
        CriteriaPosition element = joined(at, join);
        if (isLoose(element) && element.type() != null && element.entity().hasId()) {
            join.on(gaps().reaching(element, attribute(at)));
        }
        if (attribute.storage() == OrmMapping.Storage.TO_ONE
                && vendor.joins().narrows(element.entity().javaType())) {
            // A subquery by id would take another tenant's row for the one that has the same id.
            vendor.joins().lackedByRoot(join, element.entity().javaType()).ifPresent(join::on);
        }
        return element;
    }

    /** Left-joins the collection that a place is at. */
    CriteriaPosition spread(CriteriaPosition at) {
        From<?, ?> join = leftJoin(link(holder(at), at, new Step.Read(at.last())), at);
        noteEntered(join, at);
        return joined(at, join);
    }

    /** The attribute that a place is at. */
    AttributePath attribute(CriteriaPosition at) {
        AttributePath path = at.type() != null && at.entity().isStoredEntity()
                ? AttributePath.of(at.entity())
                : requireNonNull(entered.get(at.from()));
        for (Property property : at.path()) {
            path = path.at(property);
        }
        return path;
    }

    /** The value at a place, to be compared. A provider writes a formula without parentheses. */
    Expression<?> term(CriteriaPosition at) {
        Expression<?> value = at.value();
        AttributePath column = attribute(at);
        SqlText sql = vendor.mappings()
                .valueSql(column.entity().javaType(), column.names())
                .orElse(null);
        if (sql == null || sql.isOneTerm()) {
            return value;
        }
        if (column.isPlainColumn()
                && column.last().type() instanceof PlainType type
                && type.javaType() == Boolean.class) {
            return vendor.sqlOver("(?)", Boolean.class, value);
        }
        // A fragment around it would lose its converter.
        if (sql.hasBareLogic()) {
            throw new IllegalStateException("The SQL of " + column.last()
                    + " has an \"or\", \"and\" or \"not\" that would undo a query's tenant and row rules."
                    + " Put all of it in parentheses.");
        }
        return value;
    }

    boolean isJustEntered(CriteriaPosition at) {
        return at.path().isEmpty() && entered.containsKey(at.from());
    }

    /** Whether a place has just been entered, by a join that may give a row also where it finds nothing, unless its key is tested. */
    boolean isLoose(CriteriaPosition at) {
        AttributePath list = at.path().isEmpty() ? entered.get(at.from()) : null;
        return list != null
                && (vendor.mappings().joinsLoosely(list.entity().javaType(), list.names())
                        || gaps().mayStopAtLink(list));
    }

    /** What the relation or collection at a place is joined to. */
    private From<?, ?> holder(CriteriaPosition at) {
        if (at.entity().isStoredEntity()
                && vendor.mappings()
                        .mixesTenants(at.entity().javaType(), attribute(at).names())) {
            throw new IllegalStateException(
                    "EclipseLink may read " + at.last()
                            + " from another tenant's table. Give each tenant a factory of its own, with the tenant among the factory's properties, or map that table as an entity.");
        }
        From<?, ?> holder = at.from();
        for (Property embedded : at.path().subList(0, at.path().size() - 1)) {
            From<?, ?> outer = holder;
            holder = at.scope()
                    .joins()
                    .computeIfAbsent(
                            new CriteriaPosition.Link(outer, embedded, null),
                            link -> outer.join(
                                    embedded.attributeName(), vendor.joins().embeddableJoin()));
        }
        return holder;
    }

    private static CriteriaPosition joined(CriteriaPosition at, From<?, ?> join) {
        ValueType type = at.last().storedType();
        while (!(type instanceof ObjectType || type instanceof PlainType || type instanceof ValueType.AnyType)) {
            type = type instanceof ValueType.ListType list
                    ? list.element()
                    : type instanceof ValueType.MapType map ? map.value() : ((ValueType.AdaptedType) type).source();
        }
        return new CriteriaPosition(at.scope(), join, type instanceof ObjectType object ? object : null, List.of());
    }

    /** The parts of the key of the entity that a place is in. */
    List<Expression<?>> key(CriteriaPosition at) {
        return keyParts(at).<Expression<?>>map(CriteriaPosition::value).toList();
    }

    Stream<CriteriaPosition> keyParts(CriteriaPosition at) {
        CriteriaPosition entity = at.along(List.of());
        return Operand.key(at.entity()).stream()
                .map(part -> follow(entity, part.routes().get(0)));
    }

    Predicate all(List<Predicate> predicates) {
        return predicates.size() == 1 ? predicates.get(0) : cb.and(predicates.toArray(new Predicate[0]));
    }

    Predicate any(List<Predicate> predicates) {
        return predicates.size() == 1 ? predicates.get(0) : cb.or(predicates.toArray(new Predicate[0]));
    }
}
