package io.queryspec.jpa.internal.hibernate;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.SqlText;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.hibernate.annotations.SortComparator;
import org.hibernate.annotations.SortNatural;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** Reads Hibernate's own model of the mappings. */
final class HibernateMappings implements Mappings {
    private final SessionFactoryImplementor sessions;
    private final Lazy<Optional<Mapper>> jsonMapper;

    HibernateMappings(SessionFactoryImplementor sessions) {
        this.sessions = sessions;
        jsonMapper = new Lazy<>(() -> HibernateConversions.jsonMapper(sessions));
    }

    @Override
    public Stream<Callback> postLoads(Class<?> entity) {
        return HibernateCallbacks.postLoads(sessions, entity);
    }

    @Override
    public boolean storesSubtypes(Class<?> embeddable) {
        return testsEmbeddedClasses();
    }

    /** Since Hibernate 6.6. */
    @Override
    public boolean testsEmbeddedClasses() {
        return ByName.exists("org.hibernate.metamodel.mapping.EmbeddableDiscriminatorMapping");
    }

    @Override
    public Optional<String> mapKey(Attribute<?, ?> map, Class<?> holder) {
        return HibernateMapKeys.attribute(sessions, holder, map.getName());
    }

    @Override
    public Conversion conversion(Attribute<?, ?> attribute, Class<?> holder) {
        ModelPart part = part(holder, List.of(attribute.getName()));
        // In Hibernate 6.2 the metamodel has only the Java class's usual type.
        Object type = part != null && elements(part) instanceof BasicValuedModelPart mapped
                ? mapped.getJdbcMapping()
                : attribute instanceof PluralAttribute<?, ?, ?> plural
                        ? plural.getElementType()
                        : ((SingularAttribute<?, ?>) attribute).getType();
        return type instanceof BasicType<?> basic
                ? HibernateConversions.of(basic, attribute)
                : Mappings.super.conversion(attribute, holder);
    }

    @Override
    public Optional<SqlText> valueSql(Class<?> entity, List<String> path) {
        ModelPart part = part(entity, path);
        return part != null && elements(part) instanceof BasicValuedModelPart value
                ? Optional.ofNullable(
                                value.isFormula() ? value.getSelectionExpression() : value.getCustomReadExpression())
                        .map(sql -> text(sql, sessions))
                : Optional.empty();
    }

    /** MariaDB's dialect is one of MySQL's. */
    static SqlText text(String sql, SessionFactoryImplementor sessions) {
        return new SqlText(sql, sessions.getJdbcServices().getDialect() instanceof MySQLDialect);
    }

    @Override
    public Optional<ColumnName> column(Class<?> entity, List<String> path) {
        ModelPart part = part(entity, path);
        List<SelectableMapping> columns = new ArrayList<>();
        if (part != null) {
            elements(part).forEachSelectable((index, column) -> columns.add(column));
        }
        return columns.stream()
                .findFirst()
                .filter(column -> !column.isFormula())
                .map(column -> name(column, sessions.getMappingMetamodel().getEntityDescriptor(entity)));
    }

    @Override
    public Optional<Link> link(Class<?> entity, List<String> path) {
        return part(entity, path) instanceof PluralAttributeMapping plural
                ? Link.of(columns(plural.getKeyDescriptor().getKeyPart()))
                : Optional.empty();
    }

    @Override
    public Optional<ListTable> listTable(Class<?> entity, List<String> path) {
        return part(entity, path) instanceof PluralAttributeMapping plural && refersToId(plural.getKeyDescriptor())
                ? link(entity, path).map(link -> new ListTable(link, elementId(plural), position(plural)))
                : Optional.empty();
    }

    private static Optional<ColumnName> elementId(PluralAttributeMapping plural) {
        return plural.getElementDescriptor() instanceof EntityAssociationMapping element
                        && !plural.getCollectionDescriptor().isOneToMany()
                        && refersToId(element.getForeignKeyDescriptor())
                ? onlyColumn(element.getForeignKeyDescriptor().getKeyPart())
                : Optional.empty();
    }

    /** Some versions take a {@code @ListIndexBase} off the column. */
    private static Optional<ColumnName> position(PluralAttributeMapping plural) {
        return plural.getIndexDescriptor() != null && plural.getIndexMetadata().getListIndexBase() <= 0
                ? onlyColumn(plural.getIndexDescriptor())
                : Optional.empty();
    }

    private static boolean refersToId(ForeignKeyDescriptor key) {
        return key.getTargetPart() instanceof EntityIdentifierMapping;
    }

    private static Optional<ColumnName> onlyColumn(ModelPart part) {
        List<ColumnName> columns = columns(part);
        return columns.size() == 1 ? Optional.of(columns.get(0)) : Optional.empty();
    }

    static List<ColumnName> columns(ModelPart part) {
        List<ColumnName> columns = new ArrayList<>();
        part.forEachSelectable((index, column) -> columns.add(
                new ColumnName(column.getContainingTableExpression(), column.getSelectionExpression(), false)));
        return columns;
    }

    /** Hibernate's name for an entity, or for the collection at the end of a path. */
    Optional<String> role(Class<?> entity, List<String> path) {
        ModelPart part = part(entity, path);
        return part instanceof PluralAttributeMapping plural
                ? Optional.of(plural.getCollectionDescriptor().getRole())
                : part instanceof EntityMappingType type ? Optional.of(type.getEntityName()) : Optional.empty();
    }

    /** The to-one of which a one-to-many is no more than the other side. */
    Optional<String> mappedBy(Class<?> owner, String list) {
        if (!(part(owner, List.of(list)) instanceof PluralAttributeMapping plural)
                || !(plural.getElementDescriptor() instanceof EntityValuedModelPart element)) {
            return Optional.empty();
        }
        CollectionPersister collection = plural.getCollectionDescriptor();
        return Optional.ofNullable(collection.getMappedByProperty())
                .filter(back -> collection.isOneToMany()
                        && !collection.hasWhereRestrictions()
                        && element.getEntityMappingType().findAttributeMapping(back)
                                instanceof ToOneAttributeMapping toOne
                        && toOne.isReferenceToPrimaryKey()
                        && toOne.getEntityMappingType()
                                .getJavaType()
                                .getJavaTypeClass()
                                .isAssignableFrom(owner));
    }

    @Override
    public Fetch fetch(Class<?> entity, List<String> path) {
        if (!(part(entity, path) instanceof ToOneAttributeMapping toOne)
                || toOne.getMappedFetchOptions().getTiming() != FetchTiming.IMMEDIATE) {
            return Fetch.ON_USE;
        }
        return toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                        && toOne.isReferenceToPrimaryKey()
                        && toOne.getNotFoundAction() == null
                ? Fetch.BY_ID
                : Fetch.BY_SEARCH;
    }

    /** A secondary table is outer-joined. A table for each class is read as a union, whose columns are like those of any member. */
    private ColumnName name(SelectableMapping column, EntityPersister entity) {
        String table = column.getContainingTableExpression();
        boolean own = Stream.<EntityMappingType>iterate(
                        entity, Objects::nonNull, EntityMappingType::getSuperMappingType)
                .anyMatch(type -> type.getMappedTableDetails().getTableName().equals(table));
        if (entity instanceof UnionSubclassEntityPersister && (own || table.startsWith("("))) {
            Optional<String> member = Stream.concat(
                            Stream.of(entity.getEntityName()),
                            entity.getSubclassEntityNames().stream().sorted())
                    .map(sessions.getMappingMetamodel()::getEntityDescriptor)
                    .filter(each -> !Modifier.isAbstract(each.getMappedClass().getModifiers()))
                    .map(each -> each.getMappedTableDetails().getTableName())
                    .findFirst();
            return new ColumnName(member.orElse(table), column.getSelectionExpression(), entity.hasSubclasses());
        }

        return new ColumnName(table, column.getSelectionExpression(), !own);
    }

    @Nullable
    ModelPart part(Class<?> entity, List<String> path) {
        ModelPart part = sessions.getMappingMetamodel().findEntityDescriptor(entity);
        for (String name : path) {
            part = part != null && elements(part) instanceof ModelPartContainer holder
                    ? holder.findSubPart(name, null)
                    : null;
        }
        return part;
    }

    private static ModelPart elements(ModelPart part) {
        return part instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : part;
    }

    @Override
    public Optional<String> orderSql(AnnotatedElement member) {
        Map<String, String> elements =
                Map.of("org.hibernate.annotations.SQLOrder", "value", "org.hibernate.annotations.OrderBy", "clause");
        return Arrays.stream(member.getAnnotations())
                .filter(annotation ->
                        elements.containsKey(annotation.annotationType().getName()))
                .map(annotation -> String.valueOf(Accessor.element(
                        annotation,
                        requireNonNull(elements.get(annotation.annotationType().getName())))))
                .findFirst();
    }

    @Override
    public boolean hasOwnLoader(Attribute<?, ?> attribute) {
        return attribute.isCollection()
                && attribute.getJavaMember() instanceof AnnotatedElement member
                && Arrays.stream(member.getAnnotations())
                        .map(annotation -> annotation.annotationType().getName())
                        .anyMatch(name -> name.matches("org\\.hibernate\\.annotations\\.(SQLSelect|HQLSelect|Loader)"));
    }

    @Override
    public boolean sorts(AnnotatedElement member) {
        return member.isAnnotationPresent(SortComparator.class)
                || (member.isAnnotationPresent(SortNatural.class) && !isMap(member));
    }

    /** Maps are written in the natural order of their keys anyway. */
    private static boolean isMap(AnnotatedElement member) {
        return Map.class.isAssignableFrom(
                member instanceof Field field ? field.getType() : ((Method) member).getReturnType());
    }

    /** That is how it joins what is deleted softly. */
    @Override
    public boolean joinsLoosely(Class<?> entity, List<String> path) {
        ModelPart part = part(entity, path);
        return HibernateVersion.DELETES_SOFTLY
                && part != null
                && ((part instanceof PluralAttributeMapping plural && plural.getSoftDeleteMapping() != null)
                        || (elements(part) instanceof EntityValuedModelPart target
                                && target.getEntityMappingType().getSoftDeleteMapping() != null));
    }

    @Override
    public ZoneId zone(Class<?> entity, List<String> path) {
        ModelPart part = part(entity, path);
        TimeZone configured = sessions.getSessionFactoryOptions().getJdbcTimeZone();
        return part != null
                        && elements(part) instanceof BasicValuedModelPart basic
                        && basic.getJdbcMapping().getJdbcType().getDefaultSqlTypeCode() == SqlTypes.TIMESTAMP_UTC
                ? ZoneOffset.UTC
                : configured != null ? configured.toZoneId() : ZoneId.systemDefault();
    }

    @Override
    public Optional<Mapper> jsonMapper() {
        return jsonMapper.get();
    }
}
