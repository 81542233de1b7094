package io.queryspec.internal.describe;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.EntrySelection;
import io.queryspec.internal.select.Selection;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what an allow-list says in vain, as far as the declared types tell. */
record AllowListCheck(Lens lens) {
    void check(Fields fields, ValueType value) {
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
                throw ModelCheck.mistake(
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
                throw ModelCheck.mistake(
                        type,
                        "an allow-list cannot hide '" + name
                                + "'. Restrict an id with @VisibleTo, and turn the type off with the setting key.type=none.");
            }
            if (property != null && entry instanceof Fields.Included named) {
                if (isWrittenWhole(chosen(property.shown()))
                        && named.inner().entries().stream().anyMatch(AllowListCheck::narrows)) {
                    throw ModelCheck.mistake(
                            type,
                            "the allow-list names parts of '" + name
                                    + "', which is written whole. Allow all of it, or none.");
                }
                if (type.ids().contains(property) && leavesOutPart(named.inner(), property.type())) {
                    throw ModelCheck.mistake(
                            type,
                            "an allow-list cannot hide a part of '" + name + "'. Restrict that part with @VisibleTo.");
                }
                checkInside(named.inner(), chosen(property));
            }
        }
    }

    /** Naming only the relations among an id's parts narrows those, and says nothing of the rest. */
    private boolean leavesOutPart(Fields fields, ValueType id) {
        if (!(id instanceof ObjectType parts) || parts.hasId()) {
            return false;
        }
        Set<Property> picked = Selection.of(new Selection.Pick(fields, Selection.Mode.NAMED), parts, lens)
                .picks()
                .keySet();
        boolean onlyRelations = fields.entries().stream().allMatch(Fields.Included.class::isInstance)
                && picked.stream().allMatch(part -> part.type().isIdentified());
        return !onlyRelations
                && parts.properties().stream()
                        .anyMatch(part -> part.exposure().isVisible(role -> false) && !picked.contains(part));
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
            throw ModelCheck.mistake(
                    declared, "the allow-list takes something from '" + typeName + "', which is none of its types.");
        }
        String name = entry instanceof Fields.Included named ? named.name() : ((Fields.Excluded) entry).name();
        List<ObjectType> having = meant.stream()
                .filter(member -> lens.isKnown(Optional.empty(), name, member))
                .toList();
        if (having.isEmpty() && !meant.isEmpty()) {
            throw ModelCheck.mistake(
                    meant.get(0),
                    "the allow-list does not fit: "
                            + lens.unknown(meant.get(0), name, "").getMessage());
        }
        if (entry instanceof Fields.Included named) {
            having.stream()
                    .flatMap(member -> Stream.ofNullable(lens.find(member, name)))
                    .forEach(property -> checkInside(named.inner(), chosen(property)));
        }
    }

    private static boolean isSealed(ObjectType type) {
        return type.family().stream()
                .map(ObjectType::javaType)
                .allMatch(member -> member.isSealed() || Modifier.isFinal(member.getModifiers()));
    }

    /** Any key of a map may be named, but what stands inside one must fit its value. */
    private void checkInside(Fields fields, ValueType value) {
        if (value.unadapted() instanceof ValueType.MapType map) {
            EntrySelection.of(new Selection.Pick(fields, Selection.Mode.NAMED))
                    .named()
                    .values()
                    .forEach(entry -> checkInside(entry.fields(), map.value()));
        } else {
            check(fields, value);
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
}
