package io.queryspec.jpa.internal.unit;

import io.queryspec.internal.declared.DeclaredOrder;
import io.queryspec.jpa.internal.vendor.Mappings;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the order that is declared for a collection of one class of elements. */
record OrderReader(Mappings mappings, Map<Class<?>, ManagedType<?>> types, Class<?> element) {
    private static final Pattern ITEM = Pattern.compile(
            "(?i)(?<name>(?!(?:asc|desc)\\b)[\\p{L}\\p{N}_$.]+)?\\s*(?<direction>asc|desc)?\\s*(?:nulls\\s+(?<nulls>first|last))?");

    DeclaredOrder read(Attribute<?, ?> attribute, MappingFiles.@Nullable Order inFile) {
        AnnotatedElement member = AttributeReader.member(attribute);
        OrderBy annotated = member.getAnnotation(OrderBy.class);
        MappingFiles.Order order = inFile != null
                ? inFile
                : new MappingFiles.Order(
                        annotated == null ? null : annotated.value(), member.isAnnotationPresent(OrderColumn.class));
        if (order.indexed()) {
            return DeclaredOrder.Implied.INDEXED;
        }
        if (SortedSet.class.isAssignableFrom(attribute.getJavaType()) || mappings.sorts(member)) {
            return DeclaredOrder.Implied.AS_LOADED;
        }
        String orderBy = order.orderBy();
        return orderBy != null
                ? parse(orderBy, name -> byAttribute(name).or(() -> byColumn(name)))
                : mappings.orderSql(member)
                        .map(sql -> parse(sql, this::byColumn))
                        .orElse(DeclaredOrder.Implied.NONE);
    }

    private static DeclaredOrder parse(String text, Function<String, Optional<List<String>>> paths) {
        List<DeclaredOrder.Item> items = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            Matcher parts = ITEM.matcher(item.strip());
            Optional<List<String>> path = !parts.matches()
                    ? Optional.empty()
                    : parts.group("name") == null ? Optional.of(List.of()) : paths.apply(parts.group("name"));
            if (path.isEmpty()) {
                return DeclaredOrder.Implied.AS_LOADED;
            }
            items.add(new DeclaredOrder.Item(
                    path.get(),
                    "desc".equalsIgnoreCase(parts.group("direction")),
                    "first".equalsIgnoreCase(parts.group("nulls"))));
        }
        return new DeclaredOrder.By(items);
    }

    private Optional<List<String>> byAttribute(String dotted) {
        List<String> path = List.of(dotted.split("\\.", -1));
        Optional<Class<?>> type = Optional.of(element);
        for (String name : path) {
            type = type.map(types::get).stream()
                    .flatMap(OrderReader::attributes)
                    .filter(attribute -> attribute.getName().equals(name))
                    .<Class<?>>map(Attribute::getJavaType)
                    .findFirst();
        }
        // The provider knows the order of an embeddable's columns. An id's is that of the ties.
        boolean id = types.get(element) instanceof EntityType<?> entity
                && attributes(entity)
                        .anyMatch(attribute -> attribute.getName().equals(dotted)
                                && attribute instanceof SingularAttribute<?, ?> one
                                && one.isId());
        return type.filter(found -> id || !(types.get(found) instanceof EmbeddableType))
                .map(found -> path);
    }

    private static Stream<Attribute<?, ?>> attributes(ManagedType<?> type) {
        return Stream.concat(type.getAttributes().stream(), Unit.idClassAttributes(type).stream());
    }

    private Optional<List<String>> byColumn(String column) {
        return Stream.ofNullable(types.get(element))
                .filter(EntityType.class::isInstance)
                .flatMap(OrderReader::attributes)
                .filter(attribute -> attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC)
                .map(attribute -> List.of(attribute.getName()))
                .filter(path -> mappings.column(element, path)
                        .filter(name -> name.column().equalsIgnoreCase(column))
                        .isPresent())
                .findFirst();
    }
}
