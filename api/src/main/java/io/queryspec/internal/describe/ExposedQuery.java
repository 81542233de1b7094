package io.queryspec.internal.describe;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderProbe;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.value.ValueReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A query as an application's own back end is shown it: without a name that the caller may not see. */
public final class ExposedQuery {
    private ExposedQuery() {}

    /** The fields, less the names that are hidden or unknown, which the answer has as null. */
    public static Fields fields(Fields fields, ValueType type, RequestPolicy policy) {
        return fields(fields, type, Lens.client(policy));
    }

    private static Fields fields(Fields fields, ValueType type, Lens lens) {
        if (type.unadapted() instanceof ValueType.ListType list
                && !ListFields.of(fields, list.element(), lens).own().isEmpty()) {
            return new Fields(
                    fields.entries().stream()
                            .map(entry -> entry instanceof Fields.Included own
                                            && own.name().endsWith("items")
                                    ? new Fields.Included(
                                            own.type(), own.name(), fields(own.inner(), list.element(), lens))
                                    : entry)
                            .toList(),
                    fields.options());
        }
        if (!(type.innermost() instanceof ObjectType object)
                || type.unadapted() instanceof ValueType.MapType
                || object.isOpen()) {
            return fields;
        }
        List<Fields.Entry> kept = new ArrayList<>();
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included named) {
                if (lens.isKnown(named.type(), named.name(), object)) {
                    kept.add(new Fields.Included(named.type(), named.name(), inner(named, object, lens)));
                }
            } else if (!(entry instanceof Fields.Excluded excluded)
                    || lens.isKnown(excluded.type(), excluded.name(), object)) {
                kept.add(entry);
            }
        }
        // A level that selected something must not come to mean the defaults.
        if (selectsAny(fields.entries()) && !selectsAny(kept)) {
            kept.add(new Fields.Excluded(Optional.empty(), Selection.DEFAULTS));
        }
        return new Fields(kept.stream().distinct().toList(), fields.options());
    }

    private static boolean selectsAny(List<Fields.Entry> entries) {
        return entries.stream().anyMatch(Fields.Included.class::isInstance);
    }

    private static Fields inner(Fields.Included named, ObjectType type, Lens lens) {
        for (ObjectType member : type.family()) {
            Property property =
                    named.type().map(member::isCalled).orElse(true) ? lens.find(member, named.name()) : null;
            if (property != null) {
                return fields(named.inner(), property.type(), lens.into(member, property));
            }
        }
        return named.inner();
    }

    /** The condition, with each range on text turned into the equality that it is there. */
    public static Condition condition(
            Condition condition, String path, ValueType type, Model model, RequestPolicy policy) {
        UnaryOperator<Condition> each = part -> condition(part, path, type, model, policy);
        if (condition instanceof Condition.All all) {
            return Condition.allOf(all.conditions().stream().map(each).toList());
        }
        if (condition instanceof Condition.Any any) {
            return Condition.anyOf(any.conditions().stream().map(each).toList());
        }
        if (condition instanceof Condition.Not not) {
            return each.apply(not.test()).negate();
        }
        Condition.Test test = (Condition.Test) condition;
        if (test.operator() != Condition.Operator.RANGE && test.operator() != Condition.Operator.OPEN_RANGE) {
            return test;
        }
        BinderProbe probe = new BinderProbe(model, policy);
        BinderProbe.Reached root = new BinderProbe.Reached(type, Lens.client(policy));
        ValueType end = probe.searched(path.isEmpty() ? root : probe.aimedAt(root, path), test.path())
                .type();
        boolean text = end instanceof PlainType plain && plain.kind() == PlainType.Kind.TEXT;
        return text ? Condition.equal(test.path(), ValueReader.asText(test.operator(), test.values())) : test;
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
                conditions.add(rule.condition());
            } else if (!covered.isEmpty()) {
                conditions.add(
                        Condition.in(requireNonNullElse(Lens.server(policy).typeKey(type), "type"), covered)
                                .negate()
                                .or(rule.condition()));
            }
        }
        return Condition.allOf(conditions);
    }
}
