package io.queryspec.internal.select;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.syntax.FieldMerge;
import io.queryspec.internal.syntax.OptionsDraft;
import io.queryspec.internal.syntax.TextPrinter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The fields of a list, taken apart into those of its elements and those of the list itself.
 *
 * @param element the fields of each element, with the options of the list
 * @param own the list's own properties by their plain names; empty where the list is written as an array
 */
public record ListFields(Fields element, Map<String, Fields> own) {
    public static final Set<String> NAMES = Set.of("items", "count", "next", "sum", "avg", "min", "max");

    public static final String BY = "by";

    private static final int LONGEST_REMEDY = 1_000;

    public static ListFields of(Fields fields, ValueType elementType, VisibleNames names) {
        Map<String, Fields> own = new LinkedHashMap<>();
        List<Fields.Entry> ordinary = new ArrayList<>();
        Set<String> dropped = new HashSet<>();
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included included
                    && included.type().isEmpty()
                    && (isOwn(included.name(), elementType, names) || isBy(included, fields, elementType, names))) {
                own.merge(
                        plain(included.name()),
                        included.inner(),
                        (first, second) -> FieldMerge.merge(List.of(first, second), "fields"));
            } else if (entry instanceof Fields.Excluded excluded
                    && (isOwn(excluded.name(), elementType, names)
                            || isWord(excluded.name(), BY, elementType, names))) {
                dropped.add(plain(excluded.name()));
            } else {
                ordinary.add(entry);
            }
        }
        if (own.isEmpty()) {
            return new ListFields(fields, Map.of());
        }
        if (!ordinary.isEmpty()) {
            throw mixed(own, ordinary, fields.options(), elementType, names);
        }
        Fields items = own.getOrDefault("items", Fields.NONE);
        own.keySet().removeAll(dropped);
        return new ListFields(
                new Fields(items.entries(), OptionsDraft.merge(fields.options(), items.options(), "fields")), own);
    }

    private static QueryException mixed(
            Map<String, Fields> own,
            List<Fields.Entry> ordinary,
            Options options,
            ValueType elementType,
            VisibleNames names) {
        Map<String, Fields> right = new LinkedHashMap<>();
        right.put(
                "items",
                FieldMerge.merge(
                        List.of(own.getOrDefault("items", Fields.NONE), new Fields(ordinary, Options.NONE)), "fields"));
        own.forEach(right::putIfAbsent);
        UnaryOperator<String> word = name -> names.findsInFamily(elementType.unadapted(), name) ? "$" + name : name;
        String spelt = TextPrinter.fields(new Fields(
                right.entrySet().stream()
                        .<Fields.Entry>map(each ->
                                new Fields.Included(Optional.empty(), word.apply(each.getKey()), each.getValue()))
                        .toList(),
                options));
        // A spelling that is cut short would be no remedy.
        boolean fits = spelt.length() <= LONGEST_REMEDY && spelt.chars().noneMatch(Character::isISOControl);
        return Faults.syntax(
                "fields",
                "Beside a property of the list, those of its elements go inside " + word.apply("items")
                        + (fits ? ": write " + spelt + "." : "."));
    }

    public static boolean isOwn(String name, ValueType elementType, VisibleNames names) {
        return NAMES.contains(plain(name))
                && (name.startsWith("$") || !names.findsInFamily(elementType.unadapted(), name));
    }

    /** Where the elements might have a {@code by} of their own, only the list's other properties beside it make it the word. */
    private static boolean isBy(Fields.Included entry, Fields level, ValueType elementType, VisibleNames names) {
        if (!plain(entry.name()).equals(BY) || names.findsInFamily(elementType.unadapted(), entry.name())) {
            return false;
        }
        return level.entries().stream()
                        .anyMatch(other ->
                                other instanceof Fields.Included named && isOwn(named.name(), elementType, names))
                || (isWord(entry.name(), BY, elementType, names)
                        && (entry.name().startsWith("$")
                                || level.entries().size() == 1
                                || !entry.inner().equals(Fields.NONE)));
    }

    /** Whether a name is a word that yields to whatever could be so called inside a value, if only by a key that is not declared. */
    public static boolean isWord(String name, String word, ValueType type, VisibleNames names) {
        if (!name.equals(word)) {
            return name.startsWith("$") && plain(name).equals(word);
        }
        ValueType inside = type.unadapted();
        return inside instanceof ValueType.ListType list
                ? isWord(name, word, list.element(), names)
                : inside instanceof PlainType
                        || (inside instanceof ObjectType object
                                && !object.isOpen()
                                && !names.findsInFamily(object, name)
                                && object.family().stream()
                                        .allMatch(member -> names.spread(member) == null
                                                && !names.hasGroup(member, name)
                                                && !member.virtualNames().containsKey(name)));
    }

    public static String plain(String name) {
        return name.startsWith("$") ? name.substring(1) : name;
    }
}
