package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.DeclaredOrder;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns that a view needs, and makes the readers that turn tuples into rows. A statement takes in its
 * subject's plain values, embedded objects and unguarded to-ones; all else stays a gap, for a statement of its own.
 */
final class RowReaderFactory {
    private static final int MOST_JOINS = 12;

    /** Reads one value out of a tuple. */
    interface Reader {
        @Nullable
        Object read(Object[] tuple, @Nullable Object ownerKey);
    }

    private final SelectList columns;
    private final Run run;
    private final Vendor vendor;

    RowReaderFactory(SelectList columns, Run run, Vendor vendor) {
        this.vendor = vendor;
        this.columns = columns;
        this.run = run;
    }

    /** Whether statements alone give a member's value. */
    static boolean reaches(Member member, Vendor vendor) {
        if (!member.property().isStored()) {
            return false;
        }
        View view = member.view();
        if (view instanceof View.Many many && !GroupReach.covers(many, vendor.dialect())) {
            return false;
        }
        return switch (member.property().storage()) {
            case COLUMN -> !member.property().owner().isCheckedOnLoad();
            case EMBEDDED -> isPlainEmbeddable(view);
            case TO_ONE -> isEntity(view);
            case TO_MANY -> view instanceof View.Many many && isEntity(many.element()) && !needsLoadedOrder(many);
            case ELEMENTS ->
                view instanceof View.Many many && isSelfContained(many.element(), vendor) && !needsLoadedOrder(many);
            case MAP ->
                member.property().type() instanceof ValueType.MapType map
                        && map.value() instanceof PlainType
                        && requireNonNull(member.property().attribute()).order() != DeclaredOrder.Implied.AS_LOADED;
            case OPAQUE -> false;
        };
    }

    private static boolean needsLoadedOrder(View.Many list) {
        return list.ordering().need() == Ordering.Need.AS_LOADED && list.parts().items();
    }

    private static boolean isEntity(View view) {
        return view instanceof View.One one && one.level().type().isStoredEntity();
    }

    private static boolean isPlainEmbeddable(View view) {
        return view instanceof View.One one
                && one.level().type().isManaged()
                && one.filter().equals(Filter.TRUE)
                && one.level().type().subtypes().isEmpty();
    }

    /** An element has no key to come back for, so its one statement must give all of it. */
    private static boolean isSelfContained(View view, Vendor vendor) {
        if (!isPlainEmbeddable(view)) {
            return view instanceof View.Plain;
        }
        return ((View.One) view)
                .level().shapes().get(0).members().stream()
                        .allMatch(member -> !member.hasProperty()
                                || (reaches(member, vendor)
                                        && (member.property().storage() == OrmMapping.Storage.COLUMN
                                                || isJoinable(member, vendor)
                                                || (member.property().storage() == OrmMapping.Storage.EMBEDDED
                                                        && isSelfContained(member.view(), vendor)))));
    }

    /** What a rule, a search or the provider guards is left out of the join, so that a denied object's columns are never read. */
    private static boolean isJoinable(Member member, Vendor vendor) {
        return member.property().storage() == OrmMapping.Storage.TO_ONE
                && member.recursion() == null
                && member.view() instanceof View.One one
                && one.filter().equals(Filter.TRUE)
                && one.veil() == null
                && Statement.joinsExactly(member.property(), vendor)
                && one.level().type().subtypes().isEmpty();
    }

    /** Reads the subject of a statement: an entity, an embeddable element or a plain one. */
    Reader subject(View view) {
        if (view instanceof View.One one) {
            return one.level().type().hasId() ? entity(one.level(), List.of()) : embedded(one.level(), List.of(), null);
        }
        int column = columns.add(new Column.Value(List.of()));
        return (tuple, owner) -> tuple[column];
    }

    Reader entity(Level level, List<Hop> route) {
        ObjectType declared = level.type();
        Row.Site site = new Row.Site(declared, List.of());
        Function<Object[], @Nullable Object> key = columns.key(declared, route);
        Map<Member, Optional<Reader>> shared = new HashMap<>();
        Map<Object, Reader> byClass = new HashMap<>();
        for (Shape shape : level.shapes()) {
            if (shape.type().isAdaptedUnlike(declared)) {
                byClass.put(shape.type().javaType(), (tuple, owner) -> {
                    throw declared.adaptedSubtype("fields");
                });
                continue;
            }
            byClass.put(
                    shape.type().javaType(),
                    row(
                            shape,
                            site,
                            member -> !declared.isA(member.property().owner())
                                    ? null
                                    : shared.computeIfAbsent(
                                                    member, unused -> Optional.ofNullable(member(member, route, site)))
                                            .orElse(null)));
        }
        int type = byClass.size() == 1 ? -1 : columns.add(new Column.RealType());
        Reader only = byClass.values().iterator().next();
        return (tuple, owner) -> {
            Object own = key.apply(tuple);
            if (own != null && declared.isCheckedOnLoad()) {
                run.awaitCallback(declared, own);
            }
            return own == null
                    ? null
                    : (type < 0 ? only : requireNonNull(byClass.get(tuple[type]), "an entity of an unknown type"))
                            .read(tuple, own);
        };
    }

    private Reader embedded(Level level, List<Hop> route, Row.@Nullable Site site) {
        return row(level.shapes().get(0), site, member -> member(member, route, site));
    }

    private static Reader row(Shape shape, Row.@Nullable Site site, Function<Member, @Nullable Reader> members) {
        @Nullable Reader[] readers = new Reader[shape.variables()];
        for (int i = 0; i < readers.length; i++) {
            Member member = shape.member(shape.variable(i));
            readers[i] = member.hasProperty() ? members.apply(member) : null;
        }
        return (tuple, key) -> {
            Row row = new Row(shape, null).at(site, key);
            for (int i = 0; i < readers.length; i++) {
                Reader reader = readers[i];
                if (reader != null) {
                    row.set(shape.variable(i), reader.read(tuple, key));
                }
            }
            return row;
        };
    }

    /** Null for a member that this statement cannot take in. */
    @Nullable
    Reader member(Member member, List<Hop> before, Row.@Nullable Site site) {
        Property property = member.property();
        OrmMapping.Storage storage = property.storage();
        if ((storage != OrmMapping.Storage.COLUMN
                        && storage != OrmMapping.Storage.EMBEDDED
                        && !isJoinable(member, vendor))
                || !reaches(member, vendor)) {
            return null;
        }
        List<Hop> route = Hop.append(before, Hop.read(property));
        View view = member.view();
        if (storage == OrmMapping.Storage.COLUMN) {
            Function<Object[], @Nullable Object> value = columns.value(route);
            return view instanceof View.Plain
                    ? (tuple, key) -> value.apply(tuple)
                    : (tuple, key) -> run.memory()
                            .project(view, Collections.singletonList(value.apply(tuple)))
                            .get(0);
        }
        Level level = ((View.One) view).level();
        if (storage == OrmMapping.Storage.TO_ONE) {
            return columns.join() > MOST_JOINS && site != null ? null : entity(level, route);
        }
        // The selected columns may all be null in an object that is not.
        int presence = columns.add(new Column.Presence(route));
        Reader embedded = embedded(level, route, site == null ? null : site.into(property));
        return (tuple, key) -> tuple[presence] == null ? null : embedded.read(tuple, key);
    }
}
