package io.queryspec.internal.describe;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Condition;
import io.queryspec.SortKey;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.condition.Conditions;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.syntax.SortParser;
import io.queryspec.internal.value.ValueReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The conditions and sort keys of a query, as an application's own back end is shown them. */
public final class ExposedQuery {
    private ExposedQuery() {}

    /**
     * The condition, with each range on text turned into the equality that it is there, and each word for elements settled.
     *
     * @param from where its paths start; empty where no type is known
     */
    public static Condition condition(
            Condition condition, Supplier<Optional<BinderProbe.Reached>> from, BinderProbe probe) {
        return Conditions.mapLeaves(condition, leaf -> {
            if (leaf instanceof Condition.Elements node) {
                return from.get().filter(at -> probe.isProperty(at, node)).isPresent()
                        ? condition(ElementWord.speltOut(node), from, probe)
                        : new Condition.Elements(
                                ElementWord.list(node),
                                node.quantifier(),
                                condition(
                                        node.condition(),
                                        () -> from.get().map(at -> probe.searched(at, ElementWord.list(node))),
                                        probe));
            }
            Condition.Test test = (Condition.Test) leaf;
            boolean range =
                    test.operator() == Condition.Operator.RANGE || test.operator() == Condition.Operator.OPEN_RANGE;
            return range
                            && from.get()
                                    .filter(at -> isText(at, test.path(), probe))
                                    .isPresent()
                    ? Condition.equal(test.path(), ValueReader.asText(test.operator(), test.values()))
                    : test;
        });
    }

    /** The key, with {@code ignoreCase} as the {@code lower} that it is on a text. */
    public static SortKey sortKey(SortKey key, Supplier<Optional<BinderProbe.Reached>> from, BinderProbe probe) {
        if (!key.path().endsWith("." + SortParser.LOWER_IF_TEXT)) {
            return key;
        }
        String path = key.path().substring(0, key.path().lastIndexOf('.'));
        return new SortKey(
                from.get()
                                .map(at -> probe.canSearch(at, Condition.isNull(path + ".lower")))
                                .orElse(true)
                        ? path + ".lower"
                        : path,
                key.direction());
    }

    private static boolean isText(BinderProbe.Reached from, String path, BinderProbe probe) {
        return probe.searched(from, path).type() instanceof PlainType plain && plain.kind() == PlainType.Kind.TEXT;
    }

    /** The row rules of a type as one condition. Those of a subtype hold where the type's name says so. */
    public static Condition rowCondition(ObjectType type, RequestPolicy policy) {
        List<Condition> conditions = new ArrayList<>();
        for (Rights.Rule rule : policy.rules()) {
            List<String> covered = type.concrete().stream()
                    .filter(each -> rule.type().isAssignableFrom(each.javaType()))
                    .map(ObjectType::name)
                    .toList();
            if (rule.type().isAssignableFrom(type.javaType())) {
                conditions.add(Conjunction.read(rule.condition()));
            } else if (!covered.isEmpty()) {
                conditions.add(
                        Condition.in(requireNonNullElse(Lens.server(policy).typeKey(type), "type"), covered)
                                .negate()
                                .or(Conjunction.read(rule.condition())));
            } else if (isUndeclaredSubtype(rule.type(), type)) {
                throw new IllegalStateException(
                        "The rowCondition of " + type.javaType().getName() + " cannot cover the row rule of "
                                + rule.type().getName() + ". Name that type with QuerySetup.Builder.subtypes.");
            }
        }
        return Condition.allOf(conditions);
    }

    /** Whether a class is below a type without being among its known subtypes. Only a persistence unit knows them all. */
    public static boolean isUndeclaredSubtype(Class<?> other, ObjectType type) {
        return !type.isManaged()
                && type.javaType() != Object.class
                && type.javaType().isAssignableFrom(other)
                && type.family().stream().noneMatch(member -> other.isAssignableFrom(member.javaType()));
    }
}
