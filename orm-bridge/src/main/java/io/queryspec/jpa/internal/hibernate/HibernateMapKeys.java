package io.queryspec.jpa.internal.hibernate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;

/** Which attribute of its values the keys of a map show: the one that it names, or the one with their column. */
final class HibernateMapKeys {

    private HibernateMapKeys() {}

    /** The holder may be an embeddable, which has a mapping for each place where it is used. */
    static Optional<String> attribute(SessionFactoryImplementor sessions, Class<?> holder, String name) {
        List<PluralAttributeMapping> maps = new ArrayList<>();
        sessions.getMappingMetamodel()
                .forEachCollectionDescriptor(collection -> maps.add(collection.getAttributeMapping()));
        return maps.stream()
                .filter(map -> map.getAttributeName().equals(name)
                        && map.getDeclaringType()
                                .getJavaType()
                                .getJavaTypeClass()
                                .isAssignableFrom(holder))
                .flatMap(map ->
                        Stream.concat(Stream.ofNullable(map.getIndexMetadata().getIndexPropertyName()), byColumn(map)))
                .findFirst();
    }

    /** The values' id has a column in their table, and another in a join table. */
    private static Stream<String> byColumn(PluralAttributeMapping map) {
        if (!(map.getIndexDescriptor() instanceof SelectableMapping key)) {
            return Stream.empty();
        }
        if (map.getElementDescriptor() instanceof EntityValuedModelPart value) {
            return has(value, key) || has(value.getEntityMappingType().getIdentifierMapping(), key)
                    ? Stream.of("")
                    : paths(value.getEntityMappingType(), key);
        }
        return map.getElementDescriptor() instanceof EmbeddableValuedModelPart value
                ? paths(value.getEmbeddableTypeDescriptor(), key)
                : Stream.empty();
    }

    private static Stream<String> paths(ManagedMappingType type, SelectableMapping key) {
        return IntStream.range(0, type.getNumberOfAttributeMappings())
                .mapToObj(type::getAttributeMapping)
                .filter(attribute -> has(attribute, key))
                .flatMap(attribute -> attribute instanceof EmbeddableValuedModelPart embedded
                        ? paths(embedded.getEmbeddableTypeDescriptor(), key)
                                .map(inner -> attribute.getAttributeName() + "." + inner)
                        : Stream.of(attribute.getAttributeName()));
    }

    private static boolean has(ModelPart part, SelectableMapping key) {
        return HibernateMappings.columns(part).stream()
                .anyMatch(column -> column.column().equalsIgnoreCase(key.getSelectionExpression())
                        && column.table().equals(key.getContainingTableExpression()));
    }
}
