package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.Dto;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.path.DtoPathBinder;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the shape of a view into shapes of its entity, which load just what its members need. */
final class DtoShapes {
    private final BinderState state;
    private final Shape shown;
    private final BindingPosition position;
    private final Carrier carrier;
    private final Map<Property, Member.Input> inputs = new HashMap<>();
    private final List<Member> tied;

    DtoShapes(BinderState state, Shape shown, BindingPosition position) {
        this.state = state;
        this.shown = shown;
        this.position = position;
        this.carrier = new Carrier(state);
        this.tied = shown.members().stream().map(this::tie).toList();
    }

    Shape over(ObjectType real) {
        return shown.over(real, tied).carrying(carrier.members(real));
    }

    private Member tie(Member member) {
        if (member.isConstant()) {
            return member;
        }
        Property property = member.property().source();
        if (property.backing() instanceof Dto.Getter getter) {
            return member.from(new Member.Computed(
                    new Member.Instance(shown.type().dto(), inputs(getter.inputs()), inputs(getter.checked()))));
        }
        DtoPath path = pathOf(property);
        if (path.total() != null) {
            return member.from(total(property, carrier));
        }
        return isDirect(member, path)
                ? member.reading(path.last().property())
                : member.from(new Member.Path(carrier.value(path, member.view(), member.recursion()), null, null));
    }

    /** Getters that read one field share what is loaded for it. */
    private List<Member.Input> inputs(List<Property> fields) {
        return fields.stream()
                .map(field -> inputs.computeIfAbsent(field, unused -> input(field, carrier)))
                .toList();
    }

    private static DtoPath pathOf(Property property) {
        return (DtoPath) requireNonNull(property.backing());
    }

    /** Whether an engine can fill the member itself, with no statement that another member would repeat. */
    private boolean isDirect(Member member, DtoPath path) {
        DtoPath.Link link = path.last();
        if (path.links().size() > 1 || !link.isShared()) {
            return false;
        }
        if (member.view() instanceof View.Plain plain) {
            return plain.type().equals(link.target());
        }
        return shown.members().stream()
                .filter(other -> other != member && !other.isConstant())
                .map(other -> other.property().source())
                .flatMap(other ->
                        other.backing() instanceof Dto.Getter getter ? getter.inputs().stream() : Stream.of(other))
                .noneMatch(other -> pathOf(other).links().get(0).property() == link.property());
    }

    private Member.Path total(Property property, Carrier from) {
        DtoPath path = pathOf(property);
        Summary.Aggregate aggregate =
                new DtoPathBinder(state, "fields", property.name()).aggregate(path, position.lens());
        if (aggregate != null) {
            CallbackCheck.checked(List.of(), aggregate.operand(), "fields");
        }
        return new Member.Path(from.total(path, aggregate), path.total(), aggregate);
    }

    private Member.Input input(Property field, Carrier from) {
        DtoPath path = pathOf(field);
        if (!field.exposure().admits(state.policy().rights().roles())) {
            return new Member.Input(field, null, null);
        }
        if (path.total() != null) {
            return new Member.Input(field, total(field, from), null);
        }
        if (field.type() instanceof ObjectType view
                && view.isDto()
                && state.guards().filter(view).equals(state.guards().filter(view.stored()))) {
            Carrier.Reached reached = from.object(path);
            return new Member.Input(
                    field, new Member.Path(reached.keys(), null, null), instance(view, reached.carrier()));
        }
        ValueType element = field.type() instanceof ValueType.ListType list ? list.element() : field.type();
        if (!(element instanceof ObjectType view && view.isDto())) {
            return new Member.Input(field, new Member.Path(from.value(path, whole(field), null), null, null), null);
        }
        Carrier inner = new Carrier(state);
        Member.Instance nested = instance(view, inner);
        Level level = inner.level(view.stored());
        View value = element == field.type()
                ? new View.One(level, state.guards().filter(view), null)
                : all(field, view, new View.One(level, Filter.TRUE, null));
        return new Member.Input(field, new Member.Path(from.value(path, value, null), null, null), nested);
    }

    private Member.Instance instance(ObjectType view, Carrier from) {
        return new Member.Instance(
                view.dto(),
                view.dto().fields().stream()
                        .map(field -> view.dto()
                                        .isGiven(field, state.policy().rights().roles())
                                ? input(field, from)
                                : new Member.Input(field, null, null))
                        .toList(),
                List.of());
    }

    /** A value that holds no view, as the entity has it. */
    private View whole(Property field) {
        View value = new View.Plain(PlainType.VERBATIM);
        String variant = field.variant();
        if (variant != null && !(state.model().type(field.declaredType()) instanceof ValueType.MapType)) {
            return new View.Choice(position.variants().keys(variant, state.policy()), Filter.TRUE, value);
        }
        return field.type() instanceof ValueType.ListType list && list.element() instanceof PlainType
                ? all(field, list.element(), value)
                : field.type() instanceof PlainType ? value : new View.Adapted(Filter.TRUE, DtoShapes::loaded, value);
    }

    /** A copy has the contents of a lazy collection. */
    private static Object loaded(Object value) {
        return value instanceof Collection<?> elements
                ? new ArrayList<>(elements)
                : value instanceof Map<?, ?> entries ? new LinkedHashMap<>(entries) : value;
    }

    private View.Many all(Property field, ValueType element, View view) {
        Ordering ordering = new OrderBinder(state, "fields")
                .bind(
                        List.of(),
                        ResolvedPath.start(element, Lens.client(state.policy()).withoutAllowList()),
                        field);
        return new View.Many(
                view,
                new View.Membership(state.guards().filter(element), false),
                new View.Paging(ordering, Filter.TRUE, View.Paging.NONE.window()),
                ListParts.ITEMS);
    }
}
