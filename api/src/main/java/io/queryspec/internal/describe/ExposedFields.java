package io.queryspec.internal.describe;

import static java.util.stream.Collectors.toSet;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.GroupFields;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.select.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The fields of a query as an application is shown them: without a name that the caller may not see. */
public final class ExposedFields {
    private final BinderProbe probe;

    private ExposedFields(BinderProbe probe) {
        this.probe = probe;
    }

    /** The fields, less the names that are hidden or unknown, which the answer has as null. */
    public static Fields of(Fields fields, ValueType type, Model model, RequestPolicy policy) {
        return new ExposedFields(new BinderProbe(model, policy)).fields(fields, type, Lens.client(policy));
    }

    private Fields fields(Fields fields, ValueType type, Lens lens) {
        return new Fields(
                known(fields, type, lens).entries(),
                probe.withSortKeys(new BinderProbe.Reached(type, lens), fields.options()));
    }

    private Fields known(Fields fields, ValueType type, Lens lens) {
        if (type.unadapted() instanceof ValueType.ListType list && hasOwn(fields, list.element(), lens)) {
            BinderProbe.Reached element = new BinderProbe.Reached(list.element(), lens);
            return inside(withoutExcluded(fields), own -> switch (ListFields.plain(own.name())) {
                case "items" -> fields(own.inner(), list.element(), lens);
                case ListFields.BY -> by(own.inner(), element);
                default -> own.inner();
            });
        }
        if (type.unadapted() instanceof ValueType.MapType map) {
            return inside(
                    withoutExcluded(fields), entry -> fields(entry.inner(), map.value(), lens.intoEntry(entry.name())));
        }
        if (!(type.innermost() instanceof ObjectType object) || object.isOpen()) {
            return fields;
        }
        List<Fields.Entry> kept = new ArrayList<>();
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included named) {
                if (lens.isKnown(named.type(), named.name(), object)) {
                    kept.add(new Fields.Included(named.type(), named.name(), inner(named, fields, object, lens)));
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

    private static boolean hasOwn(Fields level, ValueType element, Lens lens) {
        List<Fields.Entry> included = level.entries().stream()
                .filter(Fields.Included.class::isInstance)
                .toList();
        return !ListFields.of(new Fields(included, Options.NONE), element, lens)
                .own()
                .isEmpty();
    }

    /** The same level, with nothing inside the entries that it excludes again. */
    private static Fields withoutExcluded(Fields level) {
        Set<String> excluded = level.entries().stream()
                .flatMap(entry ->
                        entry instanceof Fields.Excluded out ? Stream.of(ListFields.plain(out.name())) : Stream.empty())
                .collect(toSet());
        return inside(level, named -> excluded.contains(ListFields.plain(named.name())) ? Fields.NONE : named.inner());
    }

    private static boolean selectsAny(List<Fields.Entry> entries) {
        return entries.stream().anyMatch(Fields.Included.class::isInstance);
    }

    /** Nothing has checked what stands inside a property that its level excludes again. */
    private Fields inner(Fields.Included named, Fields level, ObjectType type, Lens lens) {
        if (named.inner().equals(Fields.NONE)) {
            return Fields.NONE;
        }
        for (ObjectType member : type.family()) {
            Property property =
                    named.type().map(member::isCalled).orElse(true) ? lens.find(member, named.name()) : null;
            if (property != null
                    && Selection.of(new Selection.Pick(level, Selection.Mode.NAMED), member, lens)
                            .picks()
                            .containsKey(property)) {
                ValueType value = property.variant() != null && property.type() instanceof ValueType.MapType map
                        ? map.value()
                        : property.type();
                return fields(named.inner(), value, lens.into(member, property));
            }
        }
        return lens.findsInFamily(type, named.name()) ? Fields.NONE : named.inner();
    }

    private Fields by(Fields by, BinderProbe.Reached element) {
        try {
            return paths(
                    by,
                    List.of(),
                    probe.groupings(element, by).stream().map(GroupFields::path).toList(),
                    element);
        } catch (QueryException e) {
            // Only a query that the application has changed is not checked by now, and it fails when it is run.
            return by;
        }
    }

    /** The names of a path have been checked. Only those inside a key can be unknown. */
    private Fields paths(Fields level, List<String> before, List<List<String>> ends, BinderProbe.Reached element) {
        return inside(level, named -> {
            if (!ends.contains(before)) {
                return paths(
                        named.inner(),
                        Stream.concat(before.stream(), Stream.of(named.name())).toList(),
                        ends,
                        element);
            }
            BinderProbe.Reached key = probe.groupedBy(element, before);
            return switch (ListFields.plain(named.name())) {
                case GroupFields.KEY ->
                    fields(named.inner(), key.type(), key.lens().asClient());
                case ListFields.BY -> by(named.inner(), element);
                default -> named.inner();
            };
        });
    }

    private static Fields inside(Fields level, Function<Fields.Included, Fields> change) {
        return new Fields(
                level.entries().stream()
                        .map(entry -> entry instanceof Fields.Included named
                                ? new Fields.Included(named.type(), named.name(), change.apply(named))
                                : entry)
                        .toList(),
                level.options());
    }
}
