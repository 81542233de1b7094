package io.queryspec.internal.bind;

import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Notices;
import io.queryspec.internal.fault.Suggestion;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.FieldMerge;
import java.util.Optional;

/** Finds the names of one level that no type there has, which is a fault or gets a notice. */
final class NameCheck {
    private NameCheck() {}

    static void check(LevelKey levelKey, Faults faults) {
        ObjectType type = (ObjectType) levelKey.type();
        if (levelKey.pick().fields().entries().isEmpty()
                || levelKey.typing() == RequestedPart.Typing.OPEN
                || type.isOpen()) {
            return;
        }
        for (Fields.Entry entry : levelKey.pick().fields().entries()) {
            if (entry instanceof Fields.Included included) {
                faults.attempt(() -> check(included.type(), included.name(), type, levelKey.lens()));
            } else if (entry instanceof Fields.Excluded excluded && !entry.equals(FieldMerge.ALSO_BARE)) {
                faults.attempt(() -> check(excluded.type(), excluded.name(), type, levelKey.lens()));
            }
        }
    }

    private static void check(Optional<String> condition, String name, ObjectType type, Lens lens) {
        if (condition.isPresent() && type.family().stream().noneMatch(member -> member.isCalled(condition.get()))) {
            throw new QueryException(
                    Fault.Code.UNKNOWN_PROPERTY,
                    "fields",
                    type.name() + " has no subtype " + Faults.quote(condition.get()) + "."
                            + Suggestion.among(
                                    type.family().stream().map(ObjectType::name).toList(), condition.get()));
        }
        if (name.startsWith("$") && (ListFields.isOwn(name, type, lens) || name.equals("$" + ListFields.BY))) {
            throw Faults.unsupported(
                    "fields", Faults.quote(name) + " needs a list, and " + type.name() + " is one object.");
        }
        if (lens.isKnown(condition, name, type)) {
            return;
        }
        ObjectType meant = type.family().stream()
                .filter(member -> condition.map(member::isCalled).orElse(false))
                .findFirst()
                .orElse(type);
        if (lens.policy().settings().get(Setting.STRICT)) {
            throw lens.unknown(meant, name, "fields");
        }
        Notices notices = lens.policy().notices();
        if (notices.hasRoom() && notices.isClients(name)) {
            String message = lens.unknown(meant, name, "fields").faults().get(0).message();
            notices.add("In fields: " + message + (message.endsWith("?") ? "" : " Leave it out."));
        }
    }
}
