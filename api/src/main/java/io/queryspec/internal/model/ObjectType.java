package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.annotation.DataRoot;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.internal.declared.AnnotatedMapping;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.declared.TypeFamily;
import io.queryspec.internal.declared.VirtualNames;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.model.ValueType.AdaptedType;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.Lazy;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class, record or interface with properties. Its parts are read on first use, so types may refer to each other. */
public final class ObjectType implements ValueType {
    public enum Kind {
        PLAIN,
        ENTITY,
        EMBEDDABLE,
        DATA_ROOT
    }

    /** The properties in the mapper's order, and what is derived from them. */
    private record Members(
            List<Property> all, Map<String, Property> byName, List<Property> ids, Map<String, List<Property>> groups) {}

    private final Type type;
    private final Class<?> javaType;
    private final Kind kind;
    private final boolean managed;
    private final boolean checkedOnLoad;
    private final boolean loadedPastFilters;
    private final boolean joinedPastFilters;
    private final Lazy<Boolean> adapted;
    private final String name;
    private final TypeInfo typeInfo;
    private final boolean ordersItsProperties;
    private final @Nullable String defaultSort;
    private final Lazy<Set<String>> names;
    private final Lazy<Members> members;
    private final Lazy<List<ObjectType>> subtypes;
    private final Lazy<List<ObjectType>> concrete;
    private final Lazy<Map<String, Declarations.VirtualName>> virtualNames;

    private final @Nullable Dto dto;

    /**
     * A class, in one of the ways that it can be seen.
     *
     * @param viewed the entity whose view it is; null for a class whose own objects have the values
     * @param scanner null for the properties that its mapper finds
     */
    ObjectType(
            Type type,
            @Nullable ObjectType viewed,
            @Nullable Function<ObjectType, List<Property>> scanner,
            Model model) {
        this.type = type;
        javaType = GenericTypeReflector.erase(type);
        OrmMapping.MappedType known = model.mapping().describe(javaType);
        OrmMapping.MappedType mapped = known != null ? known : AnnotatedMapping.describe(javaType);
        managed = known != null;
        checkedOnLoad = known != null && known.onLoad().mayRefuse();
        loadedPastFilters = known != null && known.loadedPastFilters();
        joinedPastFilters = known != null && known.joinedPastFilters();
        adapted = new Lazy<>(() -> model.type(javaType) instanceof AdaptedType);
        if (mapped != null) {
            kind = mapped.ids().isEmpty() ? Kind.EMBEDDABLE : Kind.ENTITY;
        } else {
            kind = javaType.isAnnotationPresent(DataRoot.class) ? Kind.DATA_ROOT : Kind.PLAIN;
        }
        typeInfo = model.mapper().typeInfo(javaType);
        name = TypeFamily.name(javaType, model.mapper());
        names = new Lazy<>(() -> Hierarchy.supertypes(javaType).stream()
                .map(supertype -> TypeFamily.name(supertype, model.mapper()))
                .collect(toSet()));
        ordersItsProperties = model.mapper().ordersProperties(javaType);
        defaultSort = Hierarchy.supertypes(javaType).stream()
                .flatMap(holder -> Stream.ofNullable(holder.getDeclaredAnnotation(DefaultSort.class)))
                .map(DefaultSort::value)
                .findFirst()
                .orElse(null);
        members = new Lazy<>(() -> members(
                scanner != null ? scanner.apply(this) : new PropertyScanner(this, mapped, model).scan(), mapped));
        subtypes = new Lazy<>(() -> scanner != null
                ? List.of()
                : TypeFamily.subtypes(javaType, mapped, model.declarations(), model.mapper()).stream()
                        .map(subtype -> model.objectType(subtype, type))
                        .sorted(Comparator.comparing(ObjectType::name))
                        .toList());
        concrete = new Lazy<>(() -> family().stream()
                .filter(member -> !Modifier.isAbstract(member.javaType.getModifiers()))
                .toList());
        virtualNames = new Lazy<>(() -> VirtualNames.of(javaType, model.declarations()));
        dto = viewed == null ? null : new Dto(this, viewed, model);
    }

    private Members members(List<Property> all, OrmMapping.@Nullable MappedType mapped) {
        Map<String, Property> byName = new HashMap<>();
        Map<String, List<Property>> groups = new HashMap<>();
        for (Property property : all) {
            if (!property.isSpread()) {
                byName.merge(property.name(), property, (first, second) -> isHidden(first) ? second : first);
            }
            property.groups()
                    .forEach(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>())
                            .add(property));
        }
        Predicate<Property> isId = mapped != null
                ? property -> mapped.ids().contains(property.javaName())
                : property ->
                        (property.javaName().equals("id") || property.name().equals("id")) && !isHidden(property);
        List<Property> ids =
                all.stream().filter(isId).map(id -> asWritten(id, all)).toList();
        return new Members(all, byName, ids.isEmpty() && dto != null ? dto.keyAmong(all) : ids, groups);
    }

    /** A mapper may know an id only by a getter that is spelt unlike its field, as {@code getCId()} is for {@code cId}. */
    private static Property asWritten(Property id, List<Property> all) {
        boolean overlooked = isHidden(id) && id.accessor().getter() == null && !id.isIgnored();
        return all.stream()
                .filter(other -> overlooked
                        && other.exposure().presence() == Exposure.Presence.WRITTEN
                        && other.attributeName().equals(id.javaName()))
                .findFirst()
                .orElse(id);
    }

    private static boolean isHidden(Property property) {
        return property.exposure().presence() == Exposure.Presence.HIDDEN;
    }

    Type genericType() {
        return type;
    }

    public Class<?> javaType() {
        return javaType;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is a view, whose values an entity has. */
    public boolean isDto() {
        return dto != null;
    }

    public Dto dto() {
        return requireNonNull(dto);
    }

    /** The type that engines read: itself, or the entity of a view. */
    public ObjectType stored() {
        return dto == null ? this : dto.entity();
    }

    /** Whether a known persistence unit manages it. */
    public boolean isManaged() {
        return managed;
    }

    /** Whether it is an entity that a query can reach. */
    public boolean isStoredEntity() {
        return managed && kind == Kind.ENTITY;
    }

    /** Whether a callback may refuse its rows, so that one must be loaded before it is shown. */
    public boolean isCheckedOnLoad() {
        return checkedOnLoad;
    }

    /** Whether a relation may load a row of it that a query would not find. */
    boolean isLoadedPastFilters() {
        return loadedPastFilters;
    }

    /** The same for the join of a to-one. */
    public boolean isJoinedPastFilters() {
        return joinedPastFilters;
    }

    /** Whether the mapper turns this subtype into something else, where objects of the declared type are written as they are. */
    public boolean isAdaptedUnlike(ObjectType declared) {
        return this != declared && adapted.get() && !declared.adapted.get();
    }

    /** The fault for such a subtype. Its properties may hold what its adapter masks. */
    public QueryException adaptedSubtype(String parameter) {
        return new QueryException(
                Fault.Code.UNSUPPORTED,
                parameter,
                "A subtype of " + this + " has an adapter or serializer that " + this
                        + " has not, so it cannot be used here.");
    }

    public String name() {
        return name;
    }

    public TypeInfo typeInfo() {
        return typeInfo;
    }

    /** Whether the mapper writes the type's name under this key, so that a search can name it. */
    public boolean hasNameUnder(String key) {
        return typeInfo.placement().isInside()
                && !concrete().isEmpty()
                && concrete().stream()
                        .allMatch(type ->
                                type.name.equals(type.typeInfo.discriminators().get(key)));
    }

    public boolean ordersItsProperties() {
        return ordersItsProperties;
    }

    public @Nullable String defaultSort() {
        return defaultSort;
    }

    /** All of them, hidden ones too, in the mapper's order. */
    public List<Property> properties() {
        return members.get().all();
    }

    public @Nullable Property property(String name) {
        return members.get().byName().get(name);
    }

    public @Nullable Property javaProperty(String javaName) {
        return properties().stream()
                .filter(property -> property.javaName().equals(javaName))
                .findFirst()
                .orElse(null);
    }

    /** The properties that show an attribute's value: its own, else the getters that return its field, else the restricted ones that read it. */
    public List<Property> showing(Property attribute) {
        if (!isHidden(attribute)) {
            return List.of(attribute);
        }
        List<Property> readers = properties().stream()
                .filter(other -> !isHidden(other) && other.fieldsRead().contains(attribute.javaName()))
                .toList();
        List<Property> aliases =
                readers.stream().filter(other -> !other.computes()).toList();
        return aliases.isEmpty()
                ? readers.stream()
                        .filter(other -> !other.exposure().roles().isEmpty())
                        .toList()
                : aliases;
    }

    /** One property, or several under an id class; none on an object that is only part of another. */
    public List<Property> ids() {
        return members.get().ids();
    }

    public boolean hasId() {
        return !ids().isEmpty();
    }

    /** The members of a declared group, or of {@code _defaults}; null if it declares no such group. */
    public @Nullable List<Property> group(String name) {
        return members.get().groups().get(name);
    }

    public Set<String> groups() {
        return members.get().groups().keySet();
    }

    public Map<String, Declarations.VirtualName> virtualNames() {
        return virtualNames.get();
    }

    /** All known types below it, by name. */
    public List<ObjectType> subtypes() {
        return subtypes.get();
    }

    /** Itself and its subtypes. */
    public List<ObjectType> family() {
        return subtypes().isEmpty()
                ? List.of(this)
                : Stream.concat(Stream.of(this), subtypes().stream()).toList();
    }

    /** The known types that an object declared as this one can have. */
    public List<ObjectType> concrete() {
        return concrete.get();
    }

    /** Whether its objects are all of types that nothing has told of. */
    public boolean isOpen() {
        return kind != Kind.DATA_ROOT && concrete().isEmpty();
    }

    public boolean isA(ObjectType other) {
        return other.javaType.isAssignableFrom(javaType);
    }

    /** Whether it or one of its supertypes has this name. */
    public boolean isCalled(String typeName) {
        return name.equals(typeName) || names.get().contains(typeName);
    }

    @Override
    public String toString() {
        return name;
    }
}
