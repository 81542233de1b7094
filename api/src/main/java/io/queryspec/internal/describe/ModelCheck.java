package io.queryspec.internal.describe;

import static java.util.stream.Collectors.toSet;

import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.Options;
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
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.EntrySelection;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.SortParser;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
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
        AllowLists.of(allowed).fromRoot().forEach(list -> check.allowList(list, root));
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

    private void allowList(Fields fields, ValueType value) {
        if (!fields.options().equals(Options.NONE)) {
            throw new IllegalStateException(
                    "The allow-list has options, which would do nothing. Use a row rule for a search, and a setting for a limit.");
        }
        if (!(value.innermost() instanceof ObjectType type)
                || value.unadapted() instanceof ValueType.MapType
                || type.isOpen()) {
            return;
        }
        for (Fields.Entry entry : fields.entries()) {
            Optional<String> condition = entry instanceof Fields.Included named
                    ? named.type()
                    : entry instanceof Fields.Excluded excluded ? excluded.type() : Optional.of("^");
            if (condition.isPresent()) {
                exclusionByType(entry, condition.get(), type);
                continue;
            }
            String name = entry instanceof Fields.Included named ? named.name() : ((Fields.Excluded) entry).name();
            if (!lens.isKnown(condition, name, type)) {
                throw mistake(
                        type,
                        "the allow-list does not fit: "
                                + lens.unknown(type, name, "").getMessage()
                                + " Write a subtype's property as type:name. If the list is that of a class or a locator, give the method its own.");
            }
            Property property = lens.find(type, name);
            if (entry instanceof Fields.Excluded
                    && (property == null
                            ? name.equals(lens.typeKey(type))
                            : type.ids().contains(property))) {
                throw mistake(
                        type,
                        "an allow-list cannot hide '" + name
                                + "'. Restrict an id with @VisibleTo, and turn the type off with the setting key.type=none.");
            }
            if (property != null && entry instanceof Fields.Included named) {
                if (isWrittenWhole(chosen(property.shown()))
                        && named.inner().entries().stream().anyMatch(ModelCheck::narrows)) {
                    throw mistake(
                            type,
                            "the allow-list names parts of '" + name
                                    + "', which is written whole. Allow all of it, or none.");
                }
                allowListInside(named.inner(), chosen(property));
            }
        }
    }

    /** A slip in one would leave a property open. Subtypes need not be known, unless a persistence unit or a seal names them all. */
    private void exclusionByType(Fields.Entry entry, String typeName, ObjectType declared) {
        if (!AllowLists.excludes(entry)) {
            return;
        }
        List<ObjectType> meant = declared.family().stream()
                .filter(member -> member.isCalled(typeName))
                .toList();
        if (meant.isEmpty() && (declared.isStoredEntity() || isSealed(declared))) {
            throw mistake(
                    declared, "the allow-list takes something from '" + typeName + "', which is none of its types.");
        }
        String name = entry instanceof Fields.Included named ? named.name() : ((Fields.Excluded) entry).name();
        List<ObjectType> having = meant.stream()
                .filter(member -> lens.isKnown(Optional.empty(), name, member))
                .toList();
        if (having.isEmpty() && !meant.isEmpty()) {
            throw mistake(
                    meant.get(0),
                    "the allow-list does not fit: "
                            + lens.unknown(meant.get(0), name, "").getMessage());
        }
        if (entry instanceof Fields.Included named) {
            having.stream()
                    .flatMap(member -> Stream.ofNullable(lens.find(member, name)))
                    .forEach(property -> allowListInside(named.inner(), chosen(property)));
        }
    }

    private static boolean isSealed(ObjectType type) {
        return type.family().stream()
                .map(ObjectType::javaType)
                .allMatch(member -> member.isSealed() || Modifier.isFinal(member.getModifiers()));
    }

    /** Any key of a map may be named, but what stands inside one must fit its value. */
    private void allowListInside(Fields fields, ValueType value) {
        if (value.unadapted() instanceof ValueType.MapType map) {
            EntrySelection.of(new Selection.Pick(fields, Selection.Mode.NAMED))
                    .named()
                    .values()
                    .forEach(entry -> allowListInside(entry.fields(), map.value()));
        } else {
            allowList(fields, value);
        }
    }

    /** The names inside a translated property are those of its values, and no languages. */
    private static ValueType chosen(Property property) {
        return property.variant() != null && property.type() instanceof ValueType.MapType map
                ? map.value()
                : property.type();
    }

    private static boolean isWrittenWhole(ValueType type) {
        return type.unadapted() instanceof ValueType.ListType list
                ? isWrittenWhole(list.element())
                : type.unadapted() instanceof PlainType;
    }

    /** A list's own properties and the presets say nothing of its values' parts. */
    private static boolean narrows(Fields.Entry entry) {
        return !(entry instanceof Fields.Included named)
                || !(Selection.isPreset(named.name()) || named.name().matches("\\$?(items|count)"));
    }

    private static IllegalStateException mistake(ObjectType type, String remedy) {
        return new IllegalStateException(type.javaType().getName() + ": " + remedy);
    }
}
