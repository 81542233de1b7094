package io.queryspec.internal.select;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.syntax.FieldMerge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What one level of fields selects on one real type, once stars, groups, defaults and exclusions are worked out.
 *
 * @param absent the names that the type does not have, which are written as null
 */
public record Selection(Map<Property, Pick> picks, List<String> absent, TypeKey typeKey) {
    public static final String STAR = "*";
    public static final String ALL = "_all";
    public static final String DEFAULTS = "_defaults";

    public enum Mode {
        /** What the fields name, or the defaults. */
        NAMED,
        /** What {@code *} gives: an object with an id as a reference, any other whole. */
        OWN,
        /** What the mapper would write. */
        PASSTHROUGH,
        ID_ONLY
    }

    public enum TypeKey {
        WANTED,
        UNWANTED,
        /** Written where the declared type leaves the real one open. */
        UNSAID
    }

    /** What is selected inside a property. */
    public record Pick(Fields fields, Mode mode) {
        public static final Pick DEFAULTS = new Pick(Fields.NONE, Mode.NAMED);
        public static final Pick OWN = new Pick(Fields.NONE, Mode.OWN);

        Pick and(Fields more) {
            return new Pick(FieldMerge.merge(List.of(fields, more), "fields"), mode);
        }
    }

    /** How far up a level that is a recursion reaches; 0 if it is none. */
    public static int levelsUp(Fields fields) {
        return !fields.entries().isEmpty() && fields.entries().get(0) instanceof Fields.Repeat repeat
                ? repeat.levelsUp()
                : 0;
    }

    public static boolean isPreset(String name) {
        return name.equals(STAR) || name.equals(ALL) || name.equals(DEFAULTS);
    }

    /** A list or map of objects that have ids, as opposed to a collection of values. */
    static boolean isToMany(ValueType type) {
        ValueType inner = type.innermost();
        return inner != type.unadapted() && inner.isIdentified();
    }

    public static Selection of(Pick pick, ObjectType type, VisibleNames names) {
        Draft draft = new Draft(type, names);
        switch (pick.mode()) {
            case NAMED -> draft.read(pick.fields());
            case OWN -> {
                draft.typeKey = TypeKey.WANTED;
                draft.offer(type.hasId() ? List.of() : draft.own(), Pick.OWN);
            }
            case PASSTHROUGH -> {
                draft.typeKey = TypeKey.UNWANTED;
                draft.offer(
                        type.properties().stream()
                                .filter(property -> property.exposure().presence() == Exposure.Presence.WRITTEN)
                                .toList(),
                        pick);
            }
            case ID_ONLY -> draft.typeKey = TypeKey.UNWANTED;
        }
        for (Property id : type.ids()) {
            if (names.showsId(type, id)) {
                draft.picks.merge(
                        id,
                        Pick.OWN,
                        (named, whole) ->
                                named.mode() == Mode.NAMED && id.type() instanceof ObjectType part && !part.hasId()
                                        ? withAllParts(named, part)
                                        : named);
            }
        }
        return new Selection(draft.picks, draft.absent, draft.typeKey);
    }

    /** An id with parts is written whole. Fields count only inside the relations among those. */
    private static Pick withAllParts(Pick named, ObjectType id) {
        List<Fields.Entry> relations = named.fields().entries().stream()
                .filter(entry -> entry instanceof Fields.Included included
                        && !included.inner().equals(Fields.NONE)
                        && id.property(included.name()) != null
                        && requireNonNull(id.property(included.name())).type().isIdentified())
                .toList();
        return relations.isEmpty()
                ? Pick.OWN
                : new Pick(new Fields(relations, Options.NONE), Mode.NAMED)
                        .and(new Fields(
                                List.of(new Fields.Included(Optional.empty(), STAR, Fields.NONE)), Options.NONE));
    }

    private static final class Draft {
        private final ObjectType type;
        private final VisibleNames names;
        private final Map<Property, Pick> picks = new HashMap<>();
        private final List<String> absent = new ArrayList<>();
        private final Set<String> excluded = new HashSet<>();
        private final List<String> presets = new ArrayList<>();
        private TypeKey typeKey = TypeKey.UNSAID;

        Draft(ObjectType type, VisibleNames names) {
            this.type = type;
            this.names = names;
        }

        void read(Fields fields) {
            boolean selects = false;
            for (Fields.Entry entry : fields.entries()) {
                if (entry instanceof Fields.Excluded exclusion && applies(exclusion.type())) {
                    excluded.add(exclusion.name());
                }
            }
            for (Fields.Entry entry : fields.entries()) {
                if (entry instanceof Fields.Included included) {
                    selects = true;
                    if (applies(included.type()) && !excluded.contains(included.name())) {
                        include(included);
                    }
                }
            }
            if (!selects && excluded.stream().noneMatch(Selection::isPreset)) {
                presets.add(DEFAULTS);
            }
            expandPresets();
            if (!excluded.isEmpty() && excluded.contains(names.typeKey(type))) {
                typeKey = TypeKey.UNWANTED;
            }
        }

        private boolean applies(Optional<String> condition) {
            return condition.isEmpty() || type.isCalled(condition.get());
        }

        private void include(Fields.Included entry) {
            String name = entry.name();
            Property property = names.find(type, name);
            if (property != null) {
                picks.merge(
                        property, new Pick(entry.inner(), Mode.NAMED), (earlier, later) -> earlier.and(later.fields()));
                return;
            }
            boolean isTypeKey = name.equals(names.typeKey(type));
            if (!isTypeKey && !isPreset(name) && !names.hasGroup(type, name)) {
                Property spread = names.spread(type);
                if (spread != null) {
                    enter(spread, new Fields.Included(Optional.empty(), name, entry.inner()));
                } else if (!absent.contains(name)) {
                    absent.add(name);
                }
            } else if (!entry.inner().equals(Fields.NONE)) {
                throw Faults.unsupported("fields", "Nothing can be selected inside " + Faults.quote(name) + ".");
            } else if (isTypeKey) {
                typeKey = TypeKey.WANTED;
            } else {
                presets.add(name);
            }
        }

        private void enter(Property spread, Fields.Entry entry) {
            picks.merge(
                    spread,
                    new Pick(new Fields(List.of(entry), Options.NONE), Mode.NAMED),
                    (earlier, later) -> earlier.and(later.fields()));
        }

        private void expandPresets() {
            if (presets.contains(STAR) || presets.contains(ALL)) {
                typeKey = TypeKey.WANTED;
                offer(own(), Pick.OWN);
            }
            if (presets.contains(ALL)) {
                offer(type.properties(), Pick.DEFAULTS);
            }
            for (String preset : presets) {
                List<Property> group = type.group(preset);
                if (group != null) {
                    offer(group, Pick.DEFAULTS);
                } else if (preset.equals(DEFAULTS) && !type.hasId()) {
                    offer(own(), Pick.OWN);
                }
            }
        }

        private List<Property> own() {
            return type.properties().stream()
                    .filter(property -> !isToMany(property.type()))
                    .toList();
        }

        private void offerEntries(Property spread, Pick pick) {
            if (pick.mode() == Mode.PASSTHROUGH) {
                picks.put(spread, pick);
                return;
            }
            enter(spread, new Fields.Included(Optional.empty(), STAR, Fields.NONE));
            excluded.forEach(name -> enter(spread, new Fields.Excluded(Optional.empty(), name)));
        }

        /** Adds those that are visible, not excluded by name or by group, and not there yet. */
        private void offer(List<Property> properties, Pick pick) {
            for (Property property : properties) {
                String key = names.key(type, property);
                boolean dropped = excluded.contains(key)
                        || property.groups().stream()
                                .anyMatch(group -> !group.equals(DEFAULTS) && excluded.contains(group));
                if (!dropped && property.isSpread() && names.sees(type, property)) {
                    offerEntries(property, pick);
                } else if (!dropped && names.find(type, key) == property) {
                    picks.putIfAbsent(property, pick);
                }
            }
        }
    }
}
