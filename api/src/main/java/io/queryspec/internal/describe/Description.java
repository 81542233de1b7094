package io.queryspec.internal.describe;

import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint's model as one caller sees it.
 *
 * @param types by key. An allow-list can show one type differently at two places, and each has its own key then.
 */
public record Description(Value root, Map<String, Type> types) {
    /**
     * What the root or a property holds.
     *
     * @param kind text, integer, number, boolean, enum, uuid, date, date-time, time, object, map or any
     * @param lists how many lists stand around it
     * @param type the key of an object's type
     * @param constants an enum's names
     */
    public record Value(String kind, int lists, @Nullable String type, List<String> constants) {}

    /**
     * A property, or a virtual name.
     *
     * @param searched what its tests compare, which for a virtual name can be known where its value is not
     * @param operators those of filter trees that it takes; none if it cannot be searched
     * @param words what may follow it in a path, or be taken of it: lower, year, month, day, sum, avg, min, max
     * @param subtype the subtype that has it, if the declared type does not
     */
    public record Member(
            String name,
            Value value,
            Value searched,
            Role role,
            List<String> operators,
            boolean sortable,
            boolean groupable,
            List<String> words,
            @Nullable String subtype,
            @Nullable String translatedBy) {}

    public enum Role {
        ID,
        PROPERTY,
        /** Searched by, and perhaps sorted by, but never written. */
        VIRTUAL
    }

    /**
     * How the objects of one class are written.
     *
     * @param name what its type key has; null for the subtypes that are not known
     * @param slots by their keys
     * @param defaults the keys that it has where no fields are named, beside its id
     */
    public record Variant(@Nullable String name, Map<String, Slot> slots, List<String> defaults) {}

    /** What a selected property is written as. */
    public record Slot(Value value, boolean nullable) {}

    /**
     * An object's type.
     *
     * @param variants none where the mapper wraps the objects in something else
     * @param identified whether its objects have ids
     * @param veiled whether a rule may show a related object as its id alone
     */
    public record Type(
            String name,
            @Nullable String typeKey,
            List<String> subtypes,
            List<Member> members,
            Map<String, List<String>> groups,
            List<Variant> variants,
            boolean identified,
            boolean veiled) {}

    public static Description of(ValueType root, Model model, RequestPolicy policy) {
        return new Describer(model, policy).describe(root);
    }
}
