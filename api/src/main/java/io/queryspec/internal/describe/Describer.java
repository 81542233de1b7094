package io.queryspec.internal.describe;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.mapper.Spelling;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.PeriodUnit;
import io.queryspec.internal.plan.Summary;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Description}. It asks the binder itself what can be searched and sorted, so the two cannot differ. */
final class Describer {
    private static final Map<String, Operator> PROBES = new TreeMap<>(Map.of(
            "eq neq in",
            Operator.EQUAL,
            "gt gte lt lte",
            Operator.GREATER,
            "isNull isNotNull",
            Operator.IS_NULL,
            "contains doesNotContain startsWith doesNotStartWith endsWith doesNotEndWith hasWords matchesRegex",
            Operator.CONTAINS));
    private static final List<String> SAMPLES =
            List.of("1", "2024-01-01", "10:00", "PT1S", "2024", "123e4567-e89b-12d3-a456-426614174000");

    private record Seen(ObjectType type, Lens lens) {}

    private final BinderProbe probe;
    private final RequestPolicy policy;
    private final Map<Seen, String> keys = new HashMap<>();
    private final Deque<Seen> pending = new ArrayDeque<>();

    Describer(Model model, RequestPolicy policy) {
        this.probe = new BinderProbe(model, policy);
        this.policy = policy;
    }

    Description describe(ValueType root) {
        Description.Value value = value(root, Lens.client(policy));
        Map<String, Description.Type> types = new LinkedHashMap<>();
        while (!pending.isEmpty()) {
            Seen next = pending.remove();
            types.put(requireNonNull(keys.get(next)), type(next.type(), next.lens()));
        }
        return new Description(value, types);
    }

    private Description.Value value(ValueType declared, Lens lens) {
        ValueType type = declared.unadapted();
        if (type instanceof ValueType.ListType list) {
            Description.Value element = value(list.element(), lens);
            return new Description.Value(element.kind(), element.lists() + 1, element.type(), element.constants());
        }
        if (type instanceof ObjectType object) {
            return new Description.Value("object", 0, key(new Seen(object, lens)), List.of());
        }
        if (type instanceof PlainType plain) {
            return new Description.Value(
                    (plain.encoder() instanceof Spelling spelling ? spelling.kind() : Optional.<String>empty())
                            .orElse(kind(plain)),
                    0,
                    null,
                    plain.javaType().isEnum()
                            ? plain.constants().values().stream().distinct().toList()
                            : List.of());
        }
        return new Description.Value(type instanceof ValueType.MapType ? "map" : "any", 0, null, List.of());
    }

    private String key(Seen seen) {
        if (!keys.containsKey(seen)) {
            long others = keys.keySet().stream()
                    .filter(other -> other.type().name().equals(seen.type().name()))
                    .count();
            keys.put(seen, seen.type().name() + (others == 0 ? "" : "." + (others + 1)));
            pending.add(seen);
        }
        return requireNonNull(keys.get(seen));
    }

    private static String kind(PlainType type) {
        Class<?> java = type.javaType();
        return switch (type.kind()) {
            case TEXT -> "text";
            case UUID -> "uuid";
            case CONSTANT -> java == Boolean.class ? "boolean" : "enum";
            case NUMBER ->
                java == BigDecimal.class || java == Double.class || java == Float.class ? "number" : "integer";
            case TEMPORAL ->
                java == LocalDate.class
                        ? "date"
                        : java.getSimpleName().matches("(Local|Offset)?Time|Duration|Year") ? "time" : "date-time";
            case OTHER -> "any";
        };
    }

    private Description.Type type(ObjectType declared, Lens lens) {
        Map<String, Description.Member> members = new LinkedHashMap<>();
        Map<String, List<String>> groups = new TreeMap<>();
        for (ObjectType type : declared.family().stream()
                .sorted(Comparator.comparingInt(each -> -each.subtypes().size()))
                .toList()) {
            for (Property property : Stream.concat(type.ids().stream(), type.properties().stream())
                    .toList()) {
                String name = lens.key(type, property);
                if (lens.find(type, name) != property || members.containsKey(name)) {
                    continue;
                }
                Description.Value value = value(type, property, lens);
                members.put(
                        name,
                        member(
                                new Seen(declared, lens),
                                name,
                                value,
                                type.ids().contains(property) ? Description.Role.ID : Description.Role.PROPERTY,
                                type == declared ? null : type.name(),
                                property.variant()));
                property.groups()
                        .forEach(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>())
                                .add(name));
            }
        }
        Description.Value anything = new Description.Value("any", 0, null, List.of());
        for (String key : declared.typeInfo().discriminators().keySet()) {
            if (declared.typeInfo().placement() == TypeInfo.Placement.INSIDE && !key.equals(lens.typeKey(declared))) {
                Description.Value text = new Description.Value("text", 0, null, List.of());
                members.putIfAbsent(
                        key, member(new Seen(declared, lens), key, text, Description.Role.PROPERTY, null, null));
            }
        }
        for (String name : declared.virtualNames().keySet()) {
            Description.Member virtual =
                    member(new Seen(declared, lens), name, anything, Description.Role.VIRTUAL, null, null);
            if (!virtual.operators().isEmpty()) {
                members.putIfAbsent(name, virtual);
            }
        }
        return new Description.Type(
                declared.name(),
                lens.typeKey(declared),
                declared.subtypes().stream().map(ObjectType::name).toList(),
                List.copyOf(members.values()),
                groups,
                new VariantFinder(lens, (type, property) -> value(type, property, lens)).of(declared),
                declared.isIdentified(),
                mayBeVeiled(declared));
    }

    private Description.Value value(ObjectType type, Property property, Lens lens) {
        ValueType written = property.variant() != null && property.type() instanceof ValueType.MapType map
                ? map.value()
                : property.shown().type();
        return value(written, lens.into(type, property));
    }

    private boolean mayBeVeiled(ObjectType declared) {
        return policy.rules().stream()
                .filter(Rights.Rule::revealsIds)
                .anyMatch(rule -> Stream.concat(declared.family().stream(), declared.stored().family().stream())
                        .anyMatch(type -> rule.type().isAssignableFrom(type.javaType())));
    }

    private Description.Member member(
            Seen holder,
            String name,
            Description.Value value,
            Description.Role role,
            @Nullable String subtype,
            @Nullable String translatedBy) {
        BinderProbe.Reached from = new BinderProbe.Reached(holder.type(), holder.lens());
        boolean plain = value.type() == null && !value.kind().equals("map");
        // Inside a value of no declared type, any word is a key.
        boolean untyped = value.kind().equals("any") && role != Description.Role.VIRTUAL;
        List<String> words = new ArrayList<>();
        Stream.concat(Stream.of("lower"), Arrays.stream(PeriodUnit.values()).map(PeriodUnit::toString))
                .filter(word -> plain && !untyped && probe.canGroup(from, name + "." + word))
                .forEach(words::add);
        Arrays.stream(Summary.Kind.values())
                .filter(kind -> plain && probe.canAggregate(from, kind, name))
                .forEach(kind -> words.add(kind.toString()));
        return new Description.Member(
                name,
                value,
                role == Description.Role.VIRTUAL ? aliased(from, name).orElse(value) : value,
                role,
                operators(from, name, value),
                probe.canSort(holder.type(), holder.lens(), name),
                probe.canGroup(from, name),
                words,
                subtype,
                translatedBy);
    }

    /** The plain value that a virtual name stands for. */
    private Optional<Description.Value> aliased(BinderProbe.Reached from, String name) {
        return probe.plainAt(from, name).map(type -> value(type, from.lens()));
    }

    private List<String> operators(BinderProbe.Reached from, String name, Description.Value value) {
        List<String> operators = new ArrayList<>();
        PROBES.forEach((names, operator) -> {
            boolean taken = (value.constants().isEmpty() ? SAMPLES : value.constants())
                    .stream()
                            .anyMatch(sample -> probe.canSearch(
                                    from,
                                    operator == Operator.IS_NULL
                                            ? Condition.isNull(name)
                                            : Condition.test(name, operator, sample)));
            operators.addAll(taken ? List.of(names.split(" ")) : List.of());
        });
        if (value.lists() > 0 && probe.canSearch(from, Condition.some(name, Condition.always()))) {
            Arrays.stream(Condition.Quantifier.values())
                    .map(ElementWord::operator)
                    .forEach(operators::add);
        }
        return operators;
    }
}
