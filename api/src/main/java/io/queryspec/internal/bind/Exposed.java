package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.syntax.QueryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A query as an application's own back end is shown it: without a name that the caller may not see. */
public final class Exposed {
    private Exposed() {}

    /** The fields, less the names that are hidden or unknown, which the answer has as null. */
    public static Fields fields(Fields fields, ValueType type, Scope scope) {
        return fields(fields, type, Lens.client(scope));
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
                if (NameCheck.isKnown(named.type(), named.name(), object, lens)) {
                    kept.add(new Fields.Included(named.type(), named.name(), inner(named, object, lens)));
                }
            } else if (!(entry instanceof Fields.Excluded excluded)
                    || NameCheck.isKnown(excluded.type(), excluded.name(), object, lens)) {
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
    public static Condition condition(Condition condition, String path, ValueType type, Model model, Scope scope) {
        UnaryOperator<Condition> each = part -> condition(part, path, type, model, scope);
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
        Route from = Route.start(type, Lens.client(scope), null, Variants.NONE);
        for (String name : path.isEmpty() ? List.<String>of() : List.of(path)) {
            Route end = resolve(from, name, Paths.Purpose.AIM, model);
            from = Route.start(end.type(), end.lens(), null, Variants.NONE);
        }
        ValueType end = resolve(from, test.path(), Paths.Purpose.SEARCH, model).type();
        boolean text = end instanceof PlainType plain && plain.kind() == PlainType.Kind.TEXT;
        return text ? Condition.equal(test.path(), Values.asText(test.operator(), test.values())) : test;
    }

    private static Route resolve(Route from, String path, Paths.Purpose purpose, Model model) {
        Context context = new Context(model, from.lens().scope(), QueryTree.EMPTY);
        return new Paths(context, purpose, path)
                .resolve(from, Paths.names(path))
                .get(0)
                .route();
    }

    /** The row rules of a type as one condition. Those of a subtype hold where the type's name says so. */
    public static Condition rowCondition(ObjectType type, Scope scope) {
        List<Condition> conditions = new ArrayList<>();
        for (Rights.Rule rule : scope.rules()) {
            List<String> covered = type.concrete().stream()
                    .filter(each -> rule.type().isAssignableFrom(each.javaType()))
                    .map(ObjectType::name)
                    .toList();
            if (rule.type().isAssignableFrom(type.javaType())) {
                conditions.add(rule.condition());
            } else if (!covered.isEmpty()) {
                conditions.add(
                        Condition.in(requireNonNullElse(Lens.server(scope).typeKey(type), "type"), covered)
                                .negate()
                                .or(rule.condition()));
            }
        }
        return Condition.allOf(conditions);
    }

    /** Whether a plan writes the property at a dotted path. */
    public static boolean selects(Plan plan, String path) {
        return selects(plan.root(), Paths.names(path));
    }

    private static boolean selects(View view, List<String> names) {
        if (view instanceof View.Constant constant) {
            return names.isEmpty() && constant.text() != null;
        }
        if (names.isEmpty() || view instanceof View.Late) {
            return true;
        }
        List<String> rest = names.subList(1, names.size());
        if (view instanceof View.Many many) {
            return isAskedOfList(many.parts(), names) || (many.parts().items() && selects(many.element(), names));
        }
        if (view instanceof View.One one) {
            return one.level().shapes().stream()
                    .flatMap(shape -> shape.members().stream())
                    .filter(member -> member.key().equals(names.get(0)))
                    .distinct()
                    .anyMatch(member -> selects(member.view(), rest));
        }
        if (view instanceof View.Entries entries) {
            return entries.others().test(names.get(0))
                    && selects(entries.members().apply(names.get(0)).view(), rest);
        }
        return view instanceof View.Adapted adapted
                ? selects(adapted.target(), names)
                : view instanceof View.Choice choice && selects(choice.value(), names);
    }

    private static boolean isAskedOfList(ListParts parts, List<String> names) {
        return switch (String.join(".", names)) {
            case "items", "$items" -> parts.items();
            case "count", "$count" -> parts.count();
            case "next" -> parts.cursors() != null;
            default ->
                parts.aggregates().stream()
                        .anyMatch(aggregate ->
                                names.equals(List.of(aggregate.kind().toString(), aggregate.key())));
        };
    }

    /** The same by names alone, where no type is known: a star stands for any one name. */
    public static boolean selects(QueryTree tree, String path) {
        int dot = path.lastIndexOf('.');
        String name = path.substring(dot + 1);
        boolean named = false;
        for (Fields level : tree.levels(dot < 0 ? "" : path.substring(0, dot))) {
            for (Fields.Entry entry : level.entries()) {
                if (entry instanceof Fields.Excluded excluded
                        && excluded.type().isEmpty()
                        && excluded.name().equals(name)) {
                    return false;
                }
                named |= entry instanceof Fields.Included included
                        && (included.name().equals(name)
                                || included.name().equals("$" + name)
                                || (!ListFields.NAMES.contains(name)
                                        && (included.name().equals(Selection.STAR)
                                                || included.name().equals(Selection.ALL))));
            }
        }
        return named && (dot < 0 || selects(tree, path.substring(0, dot)));
    }
}
