package io.queryspec.jaxrs.internal.platform;

import io.quarkus.arc.InjectableBean;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Singleton;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** The application's CDI container. */
final class CdiInjection implements Injection {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final BeanManager manager;
    private final UnmanagedInstances unmanaged;
    private final Map<Object, Varying<?>> makers = Collections.synchronizedMap(new IdentityHashMap<>());
    private volatile @Nullable List<CurrentQuery> current;

    private CdiInjection(BeanManager manager) {
        this.manager = manager;
        this.unmanaged = new UnmanagedInstances(manager);
    }

    static Injection find() {
        try {
            return new CdiInjection(ofModule().orElseGet(() -> CDI.current().getBeanManager()));
        } catch (IllegalStateException withoutContainer) {
            return Injection.NONE;
        }
    }

    /** {@code CDI.current()} sees as the library's JAR does: no alternative that a WAR selects, and from an EAR's lib folder no bean of a WAR. */
    @SuppressWarnings("BanJNDI") // the name is fixed, and the container's own
    private static Optional<BeanManager> ofModule() {
        if (Platform.isQuarkus()) {
            return Optional.empty();
        }
        try {
            return Optional.of(InitialContext.<BeanManager>doLookup("java:comp/BeanManager"));
        } catch (NamingException outsideModule) {
            return Optional.empty();
        }
    }

    @Override
    public void publish(QuerySpec query) {
        List<CurrentQuery> holder = current;
        if (holder == null) {
            holder = beans(CurrentQuery.class);
            current = holder;
        }
        try {
            holder.forEach(present -> present.set(query));
        } catch (ContextNotActiveException e) {
            LOG.log(System.Logger.Level.TRACE, "CDI has no request scope here, so only @Context can inject the query");
        }
    }

    @Override
    public List<Class<?>> classesOf(Class<?> type) {
        return all(type).<Class<?>>map(Bean::getBeanClass).toList();
    }

    @Override
    public List<Class<?>> replacementsOf(Class<?> type) {
        return type.isInterface()
                ? List.of()
                : all(type)
                        .filter(bean -> bean.isAlternative()
                                || ByName.isAnnotated(bean.getBeanClass(), "jakarta.enterprise.inject.Specializes"))
                        .<Class<?>>map(Bean::getBeanClass)
                        .filter(type::isAssignableFrom)
                        .toList();
    }

    @Override
    public <T> List<T> beans(Class<T> type) {
        return instances(all(type), type);
    }

    @Override
    public <T> List<T> beansLacking(Class<?> supertype, Class<T> type) {
        return instances(all(type).filter(bean -> !bean.getTypes().contains(supertype)), type);
    }

    private <T> List<T> instances(Stream<Bean<?>> beans, Class<T> type) {
        return beans.map(bean -> {
                    T instance = type.cast(manager.getReference(bean, type, manager.createCreationalContext(bean)));
                    if (bean.getScope() == Dependent.class && instance instanceof QuerySetup.Extension) {
                        makers.put(instance, new Produced<>(bean, type));
                    }
                    return instance;
                })
                .toList();
    }

    @Override
    public <T> List<T> sharedBeans(Class<T> type) {
        return all(type)
                .filter(CdiInjection::isShared)
                .map(bean -> new Produced<>(bean, type).use(instance -> instance))
                .toList();
    }

    @Override
    public <T> List<Varying<T>> varyingBeans(Class<T> type) {
        return all(type)
                .filter(bean -> !isShared(bean))
                .<Varying<T>>map(bean -> new Produced<>(bean, type))
                .toList();
    }

    @Override
    @SuppressWarnings("unchecked") // the same bean makes another of the same class
    public <T, R> R afresh(T bean, Function<T, R> work) {
        Varying<?> maker = makers.get(bean);
        return maker == null ? work.apply(bean) : maker.use(fresh -> work.apply((T) fresh));
    }

    @Override
    public Object unscoped(Class<?> type) {
        // A session bean without an interface is a bean of its own class alone.
        Optional<Bean<?>> bean =
                all(type).filter(each -> each.getBeanClass() == type).findFirst();
        Varying<?> maker = bean.isPresent() ? new Produced<>(bean.get(), type) : unmanaged.maker(type);
        Object first = maker.isScoped() ? maker.use(instance -> instance) : unmanaged.constructed(type);
        makers.put(first, maker);
        return first;
    }

    private final class Produced<T> implements Varying<T> {

        private final Bean<?> bean;
        private final Class<T> type;

        Produced(Bean<?> bean, Class<T> type) {
            this.bean = bean;
            this.type = type;
        }

        @Override
        public boolean isScoped() {
            return bean.getScope() != Dependent.class;
        }

        @Override
        public <R> R use(Function<T, R> work) {
            return isScoped()
                    ? work.apply(type.cast(manager.getReference(bean, type, manager.createCreationalContext(bean))))
                    : once(bean, work);
        }

        @Override
        public Optional<T> present() {
            return isScoped()
                    ? Optional.ofNullable(manager.getContext(bean.getScope()).get(bean))
                            .map(type::cast)
                    : Optional.empty();
        }

        @Override
        public <R> R peek(Function<T, R> work) {
            if (!isScoped()) {
                // It may be one that the producer holds for everybody, which its disposer would close.
                return work.apply(type.cast(manager.getReference(bean, type, manager.createCreationalContext(bean))));
            }
            Optional<T> present = present();
            return present.isPresent() ? work.apply(present.get()) : once(bean, work);
        }

        private <B, R> R once(Bean<B> own, Function<T, R> work) {
            CreationalContext<B> context = manager.createCreationalContext(own);
            B instance = own.create(context);
            try {
                return work.apply(type.cast(instance));
            } finally {
                own.destroy(instance, context);
            }
        }
    }

    private Stream<Bean<?>> all(Class<?> type) {
        return manager.getBeans(type, Any.Literal.INSTANCE).stream()
                .filter(bean -> !Platform.isQuarkus() || Quarkus.isActive(bean))
                .sorted(Comparator.comparing(bean -> bean.getBeanClass().getName()));
    }

    private static final class Quarkus {
        /** Those of a persistence unit that the configuration has turned off are not. */
        static boolean isActive(Bean<?> bean) {
            return !(bean instanceof InjectableBean<?> own) || own.isActive();
        }
    }

    private static boolean isShared(Bean<?> bean) {
        return bean.getScope() == ApplicationScoped.class || bean.getScope() == Singleton.class;
    }

    @Override
    public Object component(Class<?> type) {
        Set<Bean<?>> beans = manager.getBeans(type);
        return beans.size() == 1 ? beans(type).get(0) : unmanaged.constructed(type);
    }

    @Override
    public List<Object> injectedWith(Set<Class<? extends Annotation>> annotations) {
        return unmanaged.injectedWith(annotations, beans(PersistentClasses.class));
    }
}
