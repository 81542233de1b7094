package io.queryspec.internal.bind;

import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.Faults;
import java.util.Optional;

/** Finds the names of one level that no type there has, where that is a fault. */
final class NameCheck {
    private NameCheck() {}

    static void check(Place place, Faults faults) {
        ObjectType type = (ObjectType) place.type();
        if (place.pick().fields().entries().isEmpty() || place.typing() == Spot.Typing.OPEN || type.isOpen()) {
            return;
        }
        for (Fields.Entry entry : place.pick().fields().entries()) {
            if (entry instanceof Fields.Included included) {
                faults.attempt(() -> check(included.type(), included.name(), type, place.lens()));
            } else if (entry instanceof Fields.Excluded excluded) {
                faults.attempt(() -> check(excluded.type(), excluded.name(), type, place.lens()));
            }
        }
    }

    private static void check(Optional<String> condition, String name, ObjectType type, Lens lens) {
        if (condition.isPresent() && type.family().stream().noneMatch(member -> member.isCalled(condition.get()))) {
            throw new QueryException(
                    Fault.Code.UNKNOWN_PROPERTY,
                    "fields",
                    type.name() + " has no subtype " + Faults.quote(condition.get()) + "."
                            + Suggestions.among(
                                    type.family().stream().map(ObjectType::name).toList(), condition.get()));
        }
        if (name.startsWith("$") && ListFields.isOwn(name, type, lens)) {
            throw Faults.unsupported(
                    "fields", Faults.quote(name) + " needs a list, and " + type.name() + " is one object.");
        }
        if (lens.scope().settings().get(Setting.STRICT) && !isKnown(condition, name, type, lens)) {
            throw lens.unknown(type, name, "fields");
        }
    }

    /** Whether some type that the condition admits has a property, a group or a type key of this name. */
    static boolean isKnown(Optional<String> condition, String name, ObjectType type, Lens lens) {
        return Selection.isPreset(name)
                || type.family().stream()
                        .filter(member -> condition.map(member::isCalled).orElse(true))
                        .anyMatch(member -> lens.find(member, name) != null
                                || member.group(name) != null
                                || name.equals(lens.typeKey(member)));
    }
}
