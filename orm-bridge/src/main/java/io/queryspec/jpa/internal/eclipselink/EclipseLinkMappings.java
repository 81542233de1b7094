package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.jpa.internal.vendor.Mappings;
import jakarta.persistence.metamodel.Attribute;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads EclipseLink's descriptors. */
record EclipseLinkMappings(Object server) implements Mappings {
    private static final List<String> LINK_FIELDS =
            List.of("getSourceRelationKeyFields", "getTargetForeignKeyFields", "getReferenceKeyFields");
    private static final List<String> KEY_FIELDS = List.of(
            "getSourceKeyFields",
            "getTargetForeignKeyFields",
            "getSourceRelationKeyFields",
            "getReferenceKeyFields",
            "getSourceToTargetKeyFields",
            "getTargetToSourceKeyFields");

    /** A tenant's column that is part of the primary key. */
    @Override
    public boolean isSynthetic(Attribute<?, ?> attribute) {
        return is(get(attribute, "getMapping"), "isMultitenantPrimaryKeyMapping");
    }

    /** Only a customizer says so. */
    @Override
    public boolean storesSubtypes(Class<?> embeddable) {
        Object descriptor = descriptor(embeddable);
        return descriptor != null && is(descriptor, "hasInheritance");
    }

    @Override
    public Stream<Callback> postLoads(Class<?> entity) {
        return EclipseLinkCallbacks.postLoads(this, entity);
    }

    @Override
    public Optional<String> mapKey(Attribute<?, ?> map, Class<?> holder) {
        return EclipseLinkMapKeys.attribute(this, holder, map.getName());
    }

    @Override
    public Conversion conversion(Attribute<?, ?> attribute, Class<?> holder) {
        Object mapping = get(attribute, "getMapping");
        Object converter = call(mapping, attribute.isCollection() ? "getValueConverter" : "getConverter");
        String kind = converter == null ? "" : converter.getClass().getSimpleName();
        if (converter == null || kind.equals("TypeConversionConverter") || kind.equals("UUIDConverter")) {
            return Conversion.NONE;
        }
        Object field = kind.equals("ConverterClass") ? call(mapping, "getField") : null;
        List<Class<?>> signature = List.of(Object.class, load(server, "sessions.Session"));
        return new Conversion(
                OrmMapping.Encoding.CONVERTED,
                field != null && call(field, "getType") instanceof Class<?> type ? type : Object.class,
                value -> invoke(converter, "convertObjectValueToDataValue", signature, value, server));
    }

    @Override
    public Optional<ColumnName> column(Class<?> entity, List<String> path) {
        List<Object> mappings = along(entity, path);
        Object mapping = mappings.size() < path.size() ? null : mappings.get(path.size() - 1);
        Object direct = mapping == null ? null : call(mapping, "getDirectField");
        List<?> fields = direct != null
                ? List.of(direct)
                : mapping != null && call(mapping, "getFields") instanceof List<?> own ? own : List.of();
        return fields.stream().findFirst().map(this::name);
    }

    @Override
    public Optional<Link> link(Class<?> entity, List<String> path) {
        List<Object> mappings = along(entity, path);
        return mappings.size() < path.size()
                ? Optional.empty()
                : LINK_FIELDS.stream()
                        .map(getter -> call(mappings.get(path.size() - 1), getter))
                        .flatMap(found -> found instanceof Collection<?> fields
                                ? Link.of(fields.stream().map(this::name).toList()).stream()
                                : Stream.empty())
                        .findFirst();
    }

    @Override
    public Optional<Link> referenced(Class<?> entity, List<String> path) {
        List<Object> mappings = along(entity, path);
        Object mapping = mappings.size() < path.size() ? null : mappings.get(path.size() - 1);
        if (mapping == null || !(call(mapping, "getSourceToTargetKeyFields") instanceof Map<?, ?> pairs)) {
            return Optional.empty();
        }
        Collection<?> fields = is(mapping, "isForeignKeyRelationship") ? pairs.values() : pairs.keySet();
        return Link.of(fields.stream().map(this::name).toList());
    }

    @Override
    public Optional<ListTable> listTable(Class<?> entity, List<String> path) {
        return link(entity, path).flatMap(link -> {
            Object mapping = along(entity, path).get(path.size() - 1);
            return areId(call(mapping, "getSourceKeyFields"), requireNonNull(descriptor(entity)))
                    ? Optional.of(new ListTable(
                            link,
                            elementId(mapping),
                            Optional.ofNullable(call(mapping, "getListOrderField"))
                                    .map(this::name)))
                    : Optional.empty();
        });
    }

    private Optional<ColumnName> elementId(Object mapping) {
        return call(mapping, "getTargetRelationKeyFields") instanceof List<?> fields
                        && fields.size() == 1
                        && areId(call(mapping, "getTargetKeyFields"), get(mapping, "getReferenceDescriptor"))
                ? Optional.of(name(fields.get(0)))
                : Optional.empty();
    }

    /** By name, since the table of a subclass repeats the key. */
    private boolean areId(@Nullable Object fields, Object descriptor) {
        return fields instanceof List<?> some
                && !some.isEmpty()
                && columns((List<?>) get(descriptor, "getPrimaryKeyFields")).equals(columns(some));
    }

    private Set<String> columns(List<?> fields) {
        return fields.stream()
                .map(field -> name(field).column().toLowerCase(Locale.ROOT))
                .collect(toSet());
    }

    @Override
    public boolean hasFixedNames() {
        return !is(server, "hasTablePerTenantDescriptors")
                && call(get(server, "getProject"), "getMultitenantPolicy") == null;
    }

    /** Without weaving, every to-one is eager. A target that is loaded ahead would be taken past the relation's own criteria. */
    @Override
    public Fetch fetch(Class<?> entity, List<String> path) {
        List<Object> mappings = along(entity, path);
        Object mapping = mappings.size() < path.size() ? null : mappings.get(path.size() - 1);
        if (mapping == null
                || !is(mapping, "isOneToOneMapping")
                || EclipseLinkSelections.hasOwnCriteria(mapping)
                || (is(mapping, "usesIndirection") && is(mapping, "isLazy"))) {
            return Fetch.ON_USE;
        }
        return is(mapping, "isForeignKeyRelationship") ? Fetch.BY_ID : Fetch.BY_SEARCH;
    }

    /** The field by which the elements of a one-to-many refer to their owner's id. Empty where a customizer has changed that. */
    Optional<Object> foreignKey(Class<?> owner, String list) {
        return along(owner, List.of(list)).stream()
                .filter(mapping -> is(mapping, "isOneToManyMapping")
                        && !EclipseLinkSelections.hasOwnCriteria(mapping)
                        && get(mapping, "getSourceKeyFields")
                                .equals(get(requireNonNull(descriptor(owner)), "getPrimaryKeyFields")))
                .map(mapping -> (List<?>) get(mapping, "getTargetForeignKeyFields"))
                .filter(fields -> fields.size() == 1)
                .<Object>map(fields -> fields.get(0))
                .findFirst();
    }

    /** The mapping at the end of a path, if that is a relation with a join table. */
    Optional<Object> linked(Class<?> entity, List<String> path) {
        return along(entity, path).stream()
                .skip(path.size() - 1L)
                .filter(mapping -> call(mapping, "getRelationTableMechanism") != null)
                .findFirst();
    }

    private ColumnName name(Object field) {
        List<Class<?>> signature = List.of(load(server, "internal.databaseaccess.DatasourcePlatform"));
        Object platform = get(server, "getPlatform");
        return new ColumnName(
                String.valueOf(invoke(get(field, "getTable"), "getQualifiedNameDelimited", signature, platform)),
                String.valueOf(invoke(field, "getNameDelimited", signature, platform)),
                false);
    }

    /** The columns on both sides of each relation along a path. */
    Stream<ColumnName> keys(Class<?> entity, List<String> path) {
        return along(entity, path).stream()
                .flatMap(mapping -> KEY_FIELDS.stream().map(getter -> call(mapping, getter)))
                .<Object>flatMap(found -> found instanceof Map<?, ?> pairs
                        ? pairs.keySet().stream()
                        : found instanceof Collection<?> all ? all.stream() : Stream.empty())
                .map(this::name);
    }

    /** The mappings of a path's attributes, as far as they are known. */
    List<Object> along(Class<?> entity, List<String> path) {
        List<Object> found = new ArrayList<>();
        Object descriptor = descriptor(entity);
        for (String name : path) {
            Object mapping = descriptor == null
                    ? null
                    : invoke(descriptor, "getMappingForAttributeName", List.of(String.class), name);
            descriptor = mapping == null ? null : call(mapping, "getReferenceDescriptor");
            Optional.ofNullable(mapping).ifPresent(found::add);
        }
        return found;
    }

    /** Where each entity manager names its tenant, all share the one name of a join table or collection table: that of the last to be made. */
    @Override
    public boolean mixesTenants(Class<?> entity, List<String> path) {
        return is(server, "hasTablePerTenantDescriptors")
                && is(requireNonNull(descriptor(entity)), "hasTablePerMultitenantPolicy")
                && along(entity, path).stream()
                        .anyMatch(mapping -> is(mapping, "isManyToManyMapping")
                                || is(mapping, "isDirectCollectionMapping")
                                || is(mapping, "isAggregateCollectionMapping")
                                || call(mapping, "getRelationTableMechanism") != null);
    }

    @Override
    public boolean hasOwnLoader(Attribute<?, ?> attribute) {
        return EclipseLinkSelections.isText(get(attribute, "getMapping"));
    }

    /** With a table for each class, it runs a query once for each table, and neither sorts nor cuts them as one. */
    @Override
    public boolean isSplit(Class<?> entity) {
        Object descriptor = descriptor(entity);
        Object policy = descriptor == null || !is(descriptor, "hasTablePerClassPolicy")
                ? null
                : get(descriptor, "getTablePerClassPolicy");
        return policy != null && is(policy, "hasChild");
    }

    Collection<?> descriptors() {
        return ((Map<?, ?>) get(server, "getDescriptors")).values();
    }

    @Nullable
    Object descriptor(Class<?> entity) {
        return ((Map<?, ?>) get(server, "getDescriptors")).get(entity);
    }
}
