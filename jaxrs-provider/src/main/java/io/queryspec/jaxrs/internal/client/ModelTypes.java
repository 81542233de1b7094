package io.queryspec.jaxrs.internal.client;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.describe.Description;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The types of the endpoints that see them alike, as the interfaces that {@code queries.ts} calls models. */
final class ModelTypes {
    /** A filter operator for each word that {@code conditions.ts} has for a kind of test. */
    private static final List<Map.Entry<String, String>> TESTS = List.of(
            Map.entry("eq", "equal"),
            Map.entry("gt", "order"),
            Map.entry("contains", "text"),
            Map.entry("isNull", "absent"));

    private final Map<String, Description.Type> types = new LinkedHashMap<>();
    private final Map<String, String> names = new LinkedHashMap<>();
    private final Set<String> taken;

    /** {@code taken} are the names of all the interfaces in the module, to which it adds its own. */
    ModelTypes(Set<String> taken) {
        this.taken = taken;
    }

    /** Takes in the types of a description, unless it has one of them in another form. */
    boolean admit(Description description) {
        if (description.types().entrySet().stream()
                .anyMatch(type ->
                        !types.getOrDefault(type.getKey(), type.getValue()).equals(type.getValue()))) {
            return false;
        }
        description.types().forEach((key, type) -> {
            types.put(key, type);
            names.computeIfAbsent(key, unused -> freeName(type.name()));
        });
        return true;
    }

    private String freeName(String type) {
        String plain = Code.identifier(type, "");
        String stem = (plain.isEmpty() ? "Some" : plain.substring(0, 1).toUpperCase(Locale.ROOT) + plain.substring(1))
                + "Model";
        String name = stem;
        for (int i = 2; !taken.add(name); i++) {
            name = stem + i;
        }
        return name;
    }

    /** The member that stands for an endpoint's answer, or for each of its elements. */
    String root(Description.Value value) {
        return member(value, List.of());
    }

    /** Whether an endpoint's answer, or each of its elements, takes fields. */
    boolean takesFields(Description.Value value) {
        return value.lists() < 2
                && value.type() != null
                && !type(value).variants().isEmpty();
    }

    String interfaces() {
        return types.entrySet().stream()
                .filter(type -> !type.getValue().variants().isEmpty())
                .map(type -> declaration(requireNonNull(names.get(type.getKey())), type.getValue()))
                .collect(joining("\n"));
    }

    private String declaration(String name, Description.Type type) {
        List<String> always = new ArrayList<>(ids(type));
        Map<String, String> members = new LinkedHashMap<>();
        type.members().forEach(member -> members.put(member.name(), member(member.searched(), words(type, member))));
        if (type.typeKey() != null) {
            members.put(type.typeKey(), typeName(type.variants()));
            if (type.variants().size() > 1 || !type.subtypes().isEmpty()) {
                always.add(type.typeKey());
            }
        }
        return "export interface " + name + " {\n  members: " + object(members, "  ") + ";\n  always: "
                + Code.union(always) + ";\n  variants:"
                + type.variants().stream()
                        .map(variant -> variant(name, type, variant))
                        .collect(joining())
                + ";\n}\n";
    }

    private String variant(String model, Description.Type type, Description.Variant variant) {
        Map<String, String> slots = new LinkedHashMap<>();
        variant.slots().forEach((key, slot) -> slots.put(key, member(slot.value(), written(slot))));
        if (type.typeKey() != null) {
            slots.put(type.typeKey(), typeName(List.of(variant)));
        }
        String defaults = variant.defaults().stream()
                .map(key -> " " + Code.key(key) + ": "
                        + byDefault(
                                type, requireNonNull(variant.slots().get(key)).value()))
                .collect(joining(";", "{", " }"));
        return "\n    | { members: " + (type.variants().size() == 1 ? model + "[\"members\"]" : object(slots, "    "))
                + "; defaults: " + defaults + " }";
    }

    /** Among all the own properties of an object without an id, a related object may be no more than a reference. */
    private String byDefault(Description.Type holder, Description.Value value) {
        return holder.identified() || !takesFields(value) || !type(value).identified()
                ? "true"
                : ids(type(value)).stream().map(id -> Code.key(id) + ": true").collect(joining("; ", "{ ", " }"));
    }

    private static List<String> ids(Description.Type type) {
        return type.members().stream()
                .filter(member -> member.role() == Description.Role.ID)
                .map(Description.Member::name)
                .toList();
    }

    private static String typeName(List<Description.Variant> variants) {
        List<String> known = variants.stream()
                .map(Description.Variant::name)
                .filter(Objects::nonNull)
                .toList();
        return "Member<" + (known.size() < variants.size() ? "string" : Code.union(known)) + ", "
                + Code.union(List.of("searched", "equal", "sort", "group")) + ">";
    }

    /** What a property is and allows, in the words that {@code queries.ts} asks for. */
    private Set<String> words(Description.Type type, Description.Member member) {
        Set<String> words = new LinkedHashSet<>();
        boolean nullable = type.variants().stream()
                .map(variant -> variant.slots().get(member.name()))
                .anyMatch(slot -> slot == null || slot.nullable());
        words.addAll(written(new Description.Slot(member.value(), nullable)));
        String kind = member.searched().kind();
        boolean virtual = member.role() == Description.Role.VIRTUAL;
        TESTS.stream()
                .filter(test -> member.operators().contains(test.getKey()))
                .forEach(test -> words.add(test.getValue()));
        Stream.of(
                        Map.entry("searched", !member.operators().isEmpty()),
                        Map.entry("range", words.contains("order") && !kind.equals("text") && !kind.equals("uuid")),
                        Map.entry("instant", kind.equals("date-time")),
                        Map.entry("open", !virtual && (kind.equals("map") || kind.equals("any"))),
                        Map.entry("virtual", virtual),
                        Map.entry("id", member.role() == Description.Role.ID),
                        Map.entry("sort", member.sortable()),
                        Map.entry("group", member.groupable()))
                .filter(Map.Entry::getValue)
                .forEach(word -> words.add(word.getKey()));
        words.addAll(member.words());
        return words;
    }

    private List<String> written(Description.Slot slot) {
        Description.Value value = slot.value();
        return Stream.of(
                        Map.entry("null", slot.nullable()),
                        Map.entry("list", value.lists() > 0),
                        Map.entry("veiled", takesFields(value) && type(value).veiled()))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    private String member(Description.Value value, Collection<String> words) {
        String element = switch (value.lists() > 1 ? "list" : value.kind()) {
            case "object" -> takesFields(value) ? requireNonNull(names.get(value.type())) : "Json";
            case "integer", "number" -> "number";
            case "boolean" -> "boolean";
            case "enum" -> Code.union(value.constants());
            case "map" -> "{ [key: string]: Json }";
            case "list" -> "Json[]";
            case "any" -> "Json";
            default -> "string";
        };
        return "Member<" + element + ", " + Code.union(words) + ">";
    }

    private Description.Type type(Description.Value value) {
        return requireNonNull(types.get(value.type()));
    }

    private static String object(Map<String, String> members, String indent) {
        return members.entrySet().stream()
                .map(member -> indent + "  " + Code.key(member.getKey()) + ": " + member.getValue() + ";\n")
                .collect(joining("", "{\n", indent + "}"));
    }
}
