package io.queryspec.jpa.internal.unit;

import static java.util.stream.Collectors.toSet;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.jpa.internal.vendor.Mappings;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.PostLoad;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which attributes a unit's {@code @PostLoad} callbacks may change. A column does not hold what such an attribute shows. */
final class PostLoadCheck {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final Mappings mappings;
    private final Map<Class<?>, ManagedType<?>> types;
    private final Dispatch dispatch;
    private final MappingFiles files;
    private final Set<Class<?>> harmless;
    private final Map<Class<?>, OrmMapping.OnLoad> byEntity = new ConcurrentHashMap<>();

    PostLoadCheck(Mappings mappings, Map<Class<?>, ManagedType<?>> types, MappingFiles files, Set<Class<?>> harmless) {
        this.mappings = mappings;
        this.types = types;
        this.dispatch = new Dispatch(types.keySet());
        this.files = files;
        this.harmless = harmless;
    }

    /** In this entity or another of its hierarchy, since they share their columns. */
    OrmMapping.OnLoad of(Class<?> entity) {
        return new OrmMapping.OnLoad(
                family(entity)
                        .flatMap(type -> analysed(type).changed().stream())
                        .collect(toSet()),
                mayRefuse(entity));
    }

    /** An embedded object is loaded with its entity, so its callbacks can refuse the row as well. */
    private boolean mayRefuse(Class<?> holder) {
        return family(holder)
                .anyMatch(type -> analysed(type).mayRefuse()
                        || type.getSingularAttributes().stream()
                                .anyMatch(attribute -> attribute.getType() instanceof EmbeddableType<?> embedded
                                        && mayRefuse(embedded.getJavaType())));
    }

    private Stream<ManagedType<?>> family(Class<?> member) {
        Class<?> top = hierarchy(member).filter(types::containsKey).reduce(member, (lower, upper) -> upper);
        return types.values().stream().filter(type -> top.isAssignableFrom(type.getJavaType()));
    }

    private OrmMapping.OnLoad analysed(ManagedType<?> type) {
        return byEntity.computeIfAbsent(type.getJavaType(), unused -> analyse(type));
    }

    private OrmMapping.OnLoad analyse(ManagedType<?> type) {
        Class<?> entity = type.getJavaType();
        Set<String> changed = new HashSet<>();
        boolean mayRefuse = false;
        for (Mappings.Callback callback : Stream.concat(callbacks(entity), mappings.postLoads(entity))
                .filter(each -> !harmless.contains(each.receiver())
                        && !harmless.contains(each.method().getDeclaringClass()))
                .distinct()
                .toList()) {
            CallbackAnalysis.Effects effects =
                    CallbackAnalysis.of(callback.method(), callback.receiver(), entity, dispatch);
            mayRefuse |= effects.mayRefuse();
            if (effects.unfollowed() != null) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "The @PostLoad callback " + callback.method() + " hands the entity to " + effects.unfollowed()
                                + ", which may change any attribute, so " + entity.getName()
                                + " cannot be searched or sorted. If it changes none, declare a HarmlessPostLoad.");
            }
            type.getAttributes().stream()
                    .filter(attribute -> !mappings.isSynthetic(attribute))
                    .filter(attribute -> effects.unfollowed() != null
                            || !Collections.disjoint(effects.changed(), fields(attribute, entity)))
                    .filter(attribute -> !(attribute instanceof SingularAttribute<?, ?> singular && singular.isId())
                            || effects.unfollowed() == null)
                    .forEach(attribute -> changed.add(attribute.getName()));
        }
        if (!changed.isEmpty()) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "@PostLoad may change " + new TreeSet<>(changed) + " of " + entity.getName()
                            + ", so they cannot be searched or sorted. If it does not, declare a HarmlessPostLoad.");
        } else if (mayRefuse) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "@PostLoad may refuse a row of " + entity.getName()
                            + ", so each that is shown is loaded whole. If it does not, declare a HarmlessPostLoad.");
        }
        return new OrmMapping.OnLoad(changed, mayRefuse);
    }

    /** Under property access, an attribute's field may have any name. */
    private Set<String> fields(Attribute<?, ?> attribute, Class<?> entity) {
        Set<String> fields = new HashSet<>(Set.of(attribute.getName()));
        if (attribute.getJavaMember() instanceof Method getter) {
            fields.addAll(CallbackAnalysis.of(getter, entity, entity, dispatch).read());
        }
        return fields;
    }

    private Stream<Mappings.Callback> callbacks(Class<?> entity) {
        List<Class<?>> hierarchy = hierarchy(entity).toList();
        Stream<Class<?>> listeners = hierarchy.stream()
                .flatMap(type -> Stream.ofNullable(type.getDeclaredAnnotation(EntityListeners.class)))
                .flatMap(named -> Arrays.<Class<?>>stream(named.value()));
        Stream<Mappings.Callback> inFiles = files.callbacks(entity).stream()
                .filter(callback -> (callback.entity() == null && types.get(entity) instanceof EntityType)
                        || hierarchy.stream().anyMatch(type -> type.getName().equals(callback.entity())))
                .flatMap(callback -> load(callback.holder(), entity)
                        .flatMap(holder ->
                                methods(holder.isAssignableFrom(entity) ? entity : holder, callback.method())));
        return Stream.concat(
                Stream.concat(Stream.of(entity), listeners).flatMap(holder -> methods(holder, null)), inFiles);
    }

    private static Stream<Mappings.Callback> methods(Class<?> holder, @Nullable String name) {
        return hierarchy(holder)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(PostLoad.class)
                        || method.getName().equals(name))
                .map(method -> new Mappings.Callback(method, holder));
    }

    private static Stream<Class<?>> hierarchy(Class<?> type) {
        return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
    }

    /** A file of another unit may name a class that is not there. */
    private static Stream<Class<?>> load(String name, Class<?> entity) {
        try {
            return Stream.of(Class.forName(name, false, entity.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Stream.empty();
        }
    }
}
