package io.queryspec.internal.describe;

import static java.util.stream.Collectors.toSet;

import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.annotation.DataRoot;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.SortParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes in an application's annotations, so that they stop its deployment rather than a request. */
public final class ModelCheck {
    private final BinderProbe probe;
    private final Lens lens;
    private final Set<ObjectType> seen = new HashSet<>();

    private ModelCheck(Model model, Settings settings) {
        RequestPolicy policy = new RequestPolicy(settings, Rights.ANONYMOUS, AllowLists.NONE, null);
        this.probe = new BinderProbe(model, policy);
        this.lens = Lens.server(policy);
    }

    /**
     * Checks all that can be reached from a type, and the allow-lists for it.
     *
     * @return the roles that the properties ask for
     * @throws IllegalStateException with the class and the remedy
     */
    public static Set<String> check(ValueType root, List<Fields> allowed, Model model, Settings settings) {
        ModelCheck check = new ModelCheck(model, settings);
        Deque<ValueType> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            if (pending.remove().innermost() instanceof ObjectType type && check.seen.add(type)) {
                check.type(type);
                pending.addAll(type.subtypes());
                type.properties().stream()
                        .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN)
                        .forEach(property -> pending.add(property.type()));
                if (type.isDto()) {
                    type.dto().fields().forEach(field -> pending.add(field.type()));
                }
            }
        }
        AllowLists.of(allowed).fromRoot().forEach(list -> new AllowListCheck(check.lens).check(list, root));
        return check.seen.stream()
                .flatMap(type -> Stream.concat(
                        type.properties().stream(), type.isDto() ? type.dto().fields().stream() : Stream.empty()))
                .flatMap(property -> property.exposure().roles().stream())
                .flatMap(Set::stream)
                .collect(toSet());
    }

    private void type(ObjectType type) {
        for (Property property : type.properties()) {
            property(type, property);
        }
        for (Declarations.VirtualName virtual : type.virtualNames().values()) {
            if (virtual instanceof Declarations.Alias alias) {
                path(type, alias.path(), type, "the alias '" + alias.name() + "'");
            }
            Property namesake = type.property(virtual.name());
            if (namesake != null && namesake.exposure().isVisible(role -> false)) {
                throw mistake(
                        type,
                        "the virtual name '" + virtual.name() + "' is a property's too, which always wins. Rename it.");
            }
        }
        sort(type, type.defaultSort(), type);
        if (type.kind() != ObjectType.Kind.DATA_ROOT && type.javaType().isAnnotationPresent(DataRoot.class)) {
            throw mistake(type, "an entity or embeddable cannot be a @DataRoot. Declare a record of lists.");
        }
    }

    private void property(ObjectType type, Property property) {
        String name = "'" + property.javaName() + "'";
        String variant = property.variant();
        if (variant != null && !(property.type() instanceof ValueType.MapType)) {
            throw mistake(type, name + " is @Translated, so declare it as a Map<String, ...>.");
        }
        if (variant != null && lens.policy().settings().variantDefault(variant) == null) {
            throw mistake(
                    type,
                    name + " is translated by '" + variant + "'. Declare that in the setting queryspec.variants, as "
                            + variant + ":DEFAULT.");
        }
        if (property.groups().stream()
                .anyMatch(group -> !group.matches("_\\w+") || group.equals(Selection.ALL) || group.equals("_opt"))) {
            throw mistake(
                    type, "a @FieldGroup of " + name + " needs a name such as _contact, other than _all and _opt.");
        }
        if (type.kind() == ObjectType.Kind.DATA_ROOT
                && !(property.type() instanceof ValueType.ListType list && list.element() instanceof ObjectType)) {
            throw mistake(type, "each property of a @DataRoot is a List of an entity, and " + name + " is not.");
        }
        if (property.defaultSort() != null
                && !(property.type().unadapted() instanceof ValueType.ListType
                        || property.type().unadapted() instanceof ValueType.AnyType)) {
            throw mistake(type, name + " has a @DefaultSort, but is no list. Remove it, or put it on the class.");
        }
        sort(type, property.defaultSort(), property.type().innermost());
    }

    private void sort(ObjectType holder, @Nullable String sort, ValueType element) {
        try {
            for (SortKey key : sort == null ? List.<SortKey>of() : SortParser.text(sort, "sort")) {
                path(holder, key.path(), element, "@DefaultSort");
            }
        } catch (QueryException e) {
            throw mistake(holder, "@DefaultSort cannot be read: " + e.getMessage());
        }
    }

    private void path(ObjectType holder, String path, ValueType from, String what) {
        try {
            probe.searched(new BinderProbe.Reached(from, lens), path);
        } catch (QueryException e) {
            if (e.code() == Fault.Code.UNKNOWN_PROPERTY) {
                throw mistake(holder, what + " does not fit: " + e.getMessage());
            }
        }
    }

    static IllegalStateException mistake(ObjectType type, String remedy) {
        return new IllegalStateException(type.javaType().getName() + ": " + remedy);
    }
}
