package io.queryspec.jpa.internal.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.SortKey;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Restates filters and operands on the inside of an array or JSON column in the terms of what it stores: keys, kinds of
 * JSON value, texts and decimals.
 */
public final class PackedColumns {

    /** What an untyped value can be compared as, in the order that memory sorts them. */
    private static final List<Scalar> SCALARS = List.of(
            new Scalar(JsonValue.ValueType.NUMBER, BigDecimal.class),
            new Scalar(JsonValue.ValueType.STRING, String.class),
            new Scalar(JsonValue.ValueType.TRUE, Boolean.class));

    private record Scalar(JsonValue.ValueType kind, Class<?> type) {
        Hop hop() {
            return Hop.of(new Step.Json(kind));
        }
    }

    private final PackedFormats formats;
    private final PackedScalars scalars;

    public PackedColumns(Vendor vendor) {
        this.formats = new PackedFormats(vendor);
        this.scalars = new PackedScalars(formats);
    }

    /** The Java value of a JSON text, number or boolean. */
    public static Object scalar(String text) {
        JsonValue json = Verbatim.of(text.getBytes(UTF_8)).parsed();
        return json instanceof JsonString string
                ? string.getString()
                : json instanceof JsonNumber number ? number.bigDecimalValue() : (Object) json.equals(JsonValue.TRUE);
    }

    /** A filter on the value of a column, after a test that it implies and that a GIN index can serve. */
    public Filter lower(Property column, Filter filter) {
        Filter lowered = lower(filter, formats.start(column), 0);
        return Filter.all(IndexHint.of(column, filter, lowered, formats.plain(String.class)), lowered);
    }

    /** {@code lists} counts the untyped lists around the place. The language looks through any number of them, and this through two. */
    private Filter lower(Filter filter, PackedValue at, int lists) {
        if (filter instanceof Filter.All all) {
            return Filter.all(
                    all.filters().stream().map(part -> lower(part, at, lists)).toList());
        }
        if (filter instanceof Filter.Any any) {
            return Filter.any(
                    any.filters().stream().map(part -> lower(part, at, lists)).toList());
        }
        if (filter instanceof Filter.Not not) {
            return Filter.not(lower(not.filter(), at, lists));
        }
        if (filter instanceof Filter.Late late) {
            return at.shown() instanceof ValueType.AnyType
                    ? byKind(late, at, lists)
                    : lower(late.filters().apply(closed(at)), at, lists);
        }
        if (filter instanceof Filter.Test test) {
            return scalars.test(test, at);
        }
        Step step = ((Filter.Has) filter).step();
        Filter inner = ((Filter.Has) filter).filter();
        if (step instanceof Step.Late late) {
            return afterCursor(late, inner, at);
        }
        if (step instanceof Step.Each) {
            return Hop.along(
                    List.of(Hop.of(new Step.Json(at.containerKind())), Hop.of(step)), lower(inner, at.inside(), lists));
        }
        List<Hop> hops = new ArrayList<>();
        PackedValue next = follow(List.of(Hop.of(step)), at, hops);
        return Hop.along(hops, step instanceof Step.Size ? inner : lower(inner, next, lists));
    }

    private static ValueType closed(PackedValue at) {
        if (at.shown() instanceof ObjectType type && !type.concrete().equals(List.of(type))) {
            throw at.unreadable();
        }
        return at.shown();
    }

    private Filter byKind(Filter.Late late, PackedValue at, int lists) {
        if (!(at.stored() instanceof ValueType.AnyType)) {
            throw at.unreadable();
        }
        Map<JsonValue.ValueType, ValueType> types = new LinkedHashMap<>();
        SCALARS.forEach(scalar -> types.put(scalar.kind(), formats.plain(scalar.type())));
        types.put(JsonValue.ValueType.OBJECT, new ValueType.MapType(at.shown()));
        types.put(JsonValue.ValueType.ARRAY, new ValueType.ListType(at.shown()));
        if (types.values().stream().map(late.filters()).allMatch(Filter.TRUE::equals)) {
            return Filter.TRUE;
        }
        List<Filter> kinds = new ArrayList<>();
        types.forEach((kind, type) -> {
            int depth = kind == JsonValue.ValueType.ARRAY ? lists + 1 : lists;
            if (depth <= 2) {
                kinds.add(Hop.along(
                        List.of(Hop.of(new Step.Json(kind))),
                        lower(late.filters().apply(type), at.as(type), depth)));
            }
        });
        return Filter.any(kinds);
    }

    /** A cursor compares an untyped value with one that may be of another kind. */
    private Filter afterCursor(Step.Late late, Filter filter, PackedValue at) {
        List<Hop> hops = new ArrayList<>();
        follow(List.of(Hop.of(late)), at, hops);
        List<Filter> kinds = new ArrayList<>();
        for (Scalar scalar : SCALARS) {
            Filter own = filter;
            if (filter instanceof Filter.Test test) {
                Object value = test.values().get(0);
                PlainType type = formats.plain(scalar.type() == Boolean.class ? String.class : scalar.type());
                if (value instanceof Number number && !ValueOrder.isFinite(number)) {
                    throw at.unreadable();
                }
                own = scalar.type().isInstance(value)
                        ? Filter.test(test.comparison(), type, value instanceof Boolean ? value.toString() : value)
                        : Filter.of(Filter.holds(
                                test,
                                scalar.type() == BigDecimal.class
                                        ? BigDecimal.ZERO
                                        : scalar.type() == String.class ? "" : false));
            }
            kinds.add(Hop.along(List.of(scalar.hop()), own));
        }
        return Hop.along(hops, Filter.any(kinds));
    }

    /** The same operand, with what is inside a column restated. An untyped value is given as its JSON. */
    public Operand lower(Operand operand) {
        if (operand.routes().stream().noneMatch(route -> packedAt(route) >= 0)) {
            return operand;
        }
        if (operand.argument().isPresent()) {
            return lower(operand.argument().orElseThrow()).then(requireNonNull(operand.end()), operand.type());
        }
        List<Hop> route = operand.routes().get(0);
        int index = packedAt(route);
        if (operand.routes().size() > 1) {
            throw Faults.unsupported("sort", "Subtypes store this in different columns, so it has no one order.");
        }
        List<Hop> hops = new ArrayList<>(route.subList(0, index + 1));
        PackedValue end = follow(
                route.subList(index + 1, route.size()),
                unguarded(
                        formats.start(((Step.Read) route.get(index).step()).property()),
                        route.get(index).guard()),
                hops);
        PlainType type = operand.type();
        if (type == null || operand.isSize()) {
            return Operand.of(hops, type);
        }
        PlainType compared = scalars.comparedAs(type, end);
        Map<Object, String> constants = new LinkedHashMap<>();
        type.constants()
                .forEach((constant, name) -> constants.put(PackedScalars.text(end.json(constant), compared), name));
        return Operand.of(
                hops,
                type.kind() == PlainType.Kind.CONSTANT
                        ? new PlainType(type.javaType(), type.kind(), type.encoder(), constants)
                        : compared);
    }

    /** The same for a value that is added up. Of untyped values, only numbers count. */
    public Operand number(Operand operand) {
        return operand.end() instanceof Step.Late
                ? lower(operand).then(new Step.Json(JsonValue.ValueType.NUMBER), formats.plain(BigDecimal.class))
                : lower(operand);
    }

    /** The keys that sort by one: an untyped value takes one for each kind. */
    public List<Ordering.Key> keys(Ordering.Key key) {
        Operand lowered = lower(key.operand());
        if (!(key.operand().end() instanceof Step.Late)) {
            return List.of(new Ordering.Key(lowered, key.direction(), key.reversed()));
        }
        List<Ordering.Key> keys = new ArrayList<>();
        for (Scalar scalar : SCALARS) {
            Operand part = Operand.of(
                    Hop.append(lowered.routes().get(0), scalar.hop()),
                    formats.plain(scalar.type() == BigDecimal.class ? BigDecimal.class : String.class));
            keys.add(
                    key.direction() == SortKey.Direction.ASCENDING ? keys.size() : 0,
                    new Ordering.Key(part, key.direction(), key.reversed()));
        }
        return keys;
    }

    private static int packedAt(List<Hop> route) {
        for (int i = 0; i < route.size(); i++) {
            if (route.get(i).step() instanceof Step.Read read && read.property().isPacked()) {
                return i;
            }
        }
        return -1;
    }

    /** Adds the hops that lead along a route to one value, and returns the place that they reach. */
    private PackedValue follow(List<Hop> route, PackedValue from, List<Hop> hops) {
        PackedValue at = from;
        for (Hop hop : route) {
            Step step = hop.step();
            if (step instanceof Step.Read read) {
                PackedValue.Below below = at.below(read.property());
                hops.add(Hop.of(new Step.Entry(List.of(below.key()), Filter.TRUE)));
                at = below.value();
            } else if (step instanceof Step.Entry entry) {
                hops.add(Hop.of(new Step.Entry(entry.keys(), Filter.TRUE)));
                at = unguarded(at.inside(), entry.guard());
            } else if (step instanceof Step.Size size) {
                unguarded(at.inside(), size.filter());
                hops.add(Hop.of(new Step.Size(Filter.TRUE)));
            } else if (step instanceof Step.Late late && at.stored() instanceof ValueType.AnyType) {
                // Either the path ends here, or it goes on into an object.
                ValueType map = new ValueType.MapType(at.shown());
                PackedValue here = at;
                at = late.operands().apply(formats.plain(String.class)).isPresent()
                        ? at
                        : follow(
                                late.operands()
                                        .apply(map)
                                        .orElseThrow(here::unreadable)
                                        .routes()
                                        .get(0),
                                at.as(map),
                                hops);
            } else {
                throw at.unreadable();
            }
            unguarded(at, hop.guard());
        }
        return at;
    }

    private PackedValue unguarded(PackedValue at, Filter guard) {
        if (!lower(guard, at, 0).equals(Filter.TRUE)) {
            throw at.unreadable();
        }
        return at;
    }
}
