package io.queryspec.jaxrs.internal.platform;

import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.internal.run.Container;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.Unmanaged;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Has CDI make instances that are no beans. Quarkus cannot, so there the constructor does. */
record UnmanagedInstances(BeanManager manager) {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    /** Makes one for each use. */
    <T> Container.Varying<T> maker(Class<T> type) {
        Unmanaged<T> maker = Platform.isQuarkus() ? null : new Unmanaged<>(manager, type);
        return new Container.Varying<>() {
            @Override
            public boolean isScoped() {
                return false;
            }

            @Override
            public <R> R use(Function<T, R> work) {
                if (maker == null) {
                    return work.apply(type.cast(Instantiation.of(type)));
                }
                Unmanaged.UnmanagedInstance<T> instance =
                        maker.newInstance().produce().inject().postConstruct();
                try {
                    return work.apply(instance.get());
                } finally {
                    instance.preDestroy().dispose();
                }
            }
        };
    }

    Object constructed(Class<?> type) {
        return Platform.isQuarkus()
                ? Instantiation.of(type)
                : unmanaged(type, (target, instance) -> {
                    target.postConstruct(instance);
                    return instance;
                });
    }

    /**
     * Nothing portable lists an application's persistence units. So for each distinct annotation this has the server
     * inject one unmanaged instance of a class that has it, without its callbacks, and reads the fields.
     */
    List<Object> injectedWith(Set<Class<? extends Annotation>> annotations, List<PersistentClasses> noted) {
        List<Object> values = new ArrayList<>();
        Set<Annotation> served = new HashSet<>();
        List<Class<?>> classes = noted.stream()
                .flatMap(extension -> extension.persistentClasses().stream())
                .sorted(Comparator.<Class<?>>comparingInt(type -> fields(type).size())
                        .thenComparing(Class::getName))
                .toList();
        for (Class<?> type : classes) {
            jakarta.enterprise.inject.spi.AnnotatedType<?> annotated = manager.createAnnotatedType(type);
            List<Annotation> own = Stream.<Annotated>concat(
                            annotated.getFields().stream(), annotated.getMethods().stream())
                    .flatMap(member -> member.getAnnotations().stream())
                    .filter(annotation -> annotations.contains(annotation.annotationType()))
                    .toList();
            try {
                if (!served.containsAll(own)
                        && values.addAll(unmanaged(type, (target, instance) -> persistenceFields(instance)))) {
                    served.addAll(own);
                }
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.DEBUG, "No persistence unit could be learnt from " + type.getName(), e);
            }
        }
        return values;
    }

    private <T, R> R unmanaged(Class<T> type, BiFunction<InjectionTarget<T>, T, R> use) {
        InjectionTarget<T> target = manager.getInjectionTargetFactory(manager.createAnnotatedType(type))
                .createInjectionTarget(null);
        CreationalContext<T> context = manager.createCreationalContext(null);
        T instance = target.produce(context);
        target.inject(instance, context);
        return use.apply(target, instance);
    }

    private static List<Object> persistenceFields(Object instance) {
        List<Object> values = new ArrayList<>();
        for (Field field : fields(instance.getClass())) {
            if (field.getType().getPackageName().equals("jakarta.persistence") && field.trySetAccessible()) {
                try {
                    Optional.ofNullable(field.get(instance)).ifPresent(values::add);
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return values;
    }

    private static List<Field> fields(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .toList();
    }
}
