package io.queryspec.jpa.internal.unit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.jpa.internal.sql.TranslationCache;
import io.queryspec.jpa.internal.sql.WordSearch;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.MapsId;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One persistence unit, with what is kept for as long as it lives. */
public final class Unit {
    private final EntityManagerFactory factory;
    private final Metamodel metamodel;
    private final TranslationCache translations;
    private final Map<Class<?>, ManagedType<?>> types = new HashMap<>();
    private final MappingFiles files = new MappingFiles();
    private final PostLoadCheck postLoads;
    private final Set<Class<?>> stateful;
    private final Map<Class<?>, Boolean> leadingToState = new ConcurrentHashMap<>();
    private final Map<Class<?>, OrmMapping.MappedType> described = new ConcurrentHashMap<>();
    private volatile @Nullable Boolean rowSecurity;

    public Unit(EntityManagerFactory given, @Nullable WordSearch words, Set<Class<?>> harmlessCallbacks) {
        Vendor vendor = ProviderDetection.vendorOf(given);
        this.factory = vendor.factory();
        this.metamodel = factory.getMetamodel();
        this.translations = new TranslationCache(vendor, words);
        metamodel.getEmbeddables().forEach(type -> types.put(type.getJavaType(), type));
        metamodel.getEntities().forEach(type -> types.put(type.getJavaType(), type));
        // Hibernate's dynamic entities, such as Envers' audit tables, have no class of their own.
        types.keySet().removeIf(type -> type == null || Map.class.isAssignableFrom(type));
        stateful = vendor.stateful();
        postLoads = new PostLoadCheck(vendor.mappings(), types, files, harmlessCallbacks);
    }

    public EntityManagerFactory factory() {
        return factory;
    }

    /** Servers hand out many wrappers of one factory, and they all have the one metamodel. */
    public boolean is(EntityManagerFactory other) {
        return other == factory || other.getMetamodel() == metamodel;
    }

    public TranslationCache translations() {
        return translations;
    }

    public Vendor vendor() {
        return translations.vendor();
    }

    public boolean embeds(Class<?> type) {
        return types.get(type) instanceof EmbeddableType;
    }

    public boolean manages(Class<?> type) {
        return types.containsKey(type);
    }

    /** Whether the unit declares tenants or filters, so that what a session sees depends on its state. */
    public boolean hasState() {
        return !stateful.isEmpty();
    }

    /** Whether that holds for an entity. */
    public boolean isStateful(Class<?> entity) {
        return stateful.contains(entity);
    }

    /** Whether that holds for an entity, or for any that its relations lead to. */
    public boolean leadsToState(Class<?> entity) {
        return leadingToState.computeIfAbsent(entity, unused -> {
            Set<Class<?>> reached = new HashSet<>();
            Deque<Class<?>> pending = new ArrayDeque<>(List.of(entity));
            while (!pending.isEmpty()) {
                Class<?> next = pending.remove();
                types.forEach((type, managed) -> {
                    if (next.isAssignableFrom(type) && reached.add(type)) {
                        managed.getAttributes().forEach(attribute -> pending.addAll(targets(attribute)));
                    }
                });
            }
            return !Collections.disjoint(reached, stateful);
        });
    }

    private static List<Class<?>> targets(Attribute<?, ?> attribute) {
        Class<?> value = attribute instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType().getJavaType()
                : attribute.getJavaType();
        return Stream.<Class<?>>of(value, attribute instanceof MapAttribute<?, ?, ?> map ? map.getKeyJavaType() : value)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether the database itself hides rows of the unit's tables, by what a connection was told. It is asked once, through this manager. */
    public boolean hasRowSecurity(EntityManager em) {
        Boolean known = rowSecurity;
        if (known == null) {
            List<?> secured = vendor().meeting(em)
                    .dialect()
                    .rowSecuritySql()
                    .<List<?>>map(sql -> vendor().ask(em, sql))
                    .orElse(List.of());
            known = !secured.isEmpty()
                    && vendor().tables().stream()
                            .map(table -> table.replaceAll(".*\\.|[\"`]", "").toLowerCase(Locale.ROOT))
                            .anyMatch(secured::contains);
            rowSecurity = known;
        }
        return known;
    }

    /** It is kept, since each further unit of an application has all the others asked again. */
    public OrmMapping.MappedType describe(Class<?> javaType) {
        return described.computeIfAbsent(javaType, this::read);
    }

    private OrmMapping.MappedType read(Class<?> javaType) {
        ManagedType<?> type = requireNonNull(types.get(javaType));
        Map<String, OrmMapping.Attribute> attributes = new HashMap<>();
        AttributeReader reader = new AttributeReader(vendor().mappings(), files, types);
        Set<String> ids = new HashSet<>();
        List<Attribute<?, ?>> all = new ArrayList<>(type.getAttributes());
        all.addAll(0, idClassAttributes(type));
        all.removeIf(vendor().mappings()::isSynthetic);
        idClassAttributes(type).stream().filter(all::contains).forEach(part -> ids.add(part.getName()));
        for (Attribute<?, ?> attribute : all) {
            attributes.put(attribute.getName(), reader.read(attribute, javaType));
            if (type instanceof EntityType
                    && attribute instanceof SingularAttribute<?, ?> singular
                    && singular.isId()) {
                ids.add(attribute.getName());
            }
        }
        // EclipseLink also counts the relation that an id is derived from.
        all.stream()
                .filter(attribute -> AttributeReader.member(attribute).isAnnotationPresent(MapsId.class))
                .forEach(derived -> ids.remove(derived.getName()));
        boolean inherits = type instanceof EntityType || vendor().mappings().storesSubtypes(javaType);
        List<Class<?>> subtypes = types.keySet().stream()
                .filter(other -> inherits && embeds(other) == embeds(javaType))
                .filter(other -> other != javaType && javaType.isAssignableFrom(other))
                .toList();
        return new OrmMapping.MappedType(
                List.copyOf(ids),
                subtypes,
                attributes,
                postLoads.of(javaType),
                vendor().loading().loadMayShowTooMuch(javaType),
                vendor().joins().showsTooMuch(javaType));
    }

    /** Hibernate has them apart from the others. */
    static List<Attribute<?, ?>> idClassAttributes(ManagedType<?> type) {
        List<Attribute<?, ?>> parts = new ArrayList<>();
        for (IdentifiableType<?> each = type instanceof EntityType<?> entity ? entity : null;
                each != null;
                each = each.getSupertype()) {
            parts.addAll(0, declaredIdClassAttributes(each));
        }
        return parts;
    }

    private static Set<? extends Attribute<?, ?>> declaredIdClassAttributes(IdentifiableType<?> type) {
        try {
            return type.hasSingleIdAttribute() ? Set.of() : requireNonNullElse(type.getIdClassAttributes(), Set.of());
        } catch (IllegalArgumentException e) {
            // A mapped superclass above the one that has the id.
            return Set.of();
        }
    }
}
