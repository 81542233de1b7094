package io.queryspec.jaxrs.internal;

import io.queryspec.QuerySpec;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.deployment.FilterCheck;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import io.queryspec.jaxrs.internal.platform.PersistentClasses;
import io.queryspec.jaxrs.internal.platform.SelectedAlternatives;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.AfterDeploymentValidation;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessBean;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Adds the bean behind {@code @Inject QuerySpec}, notes what no bean manager tells of the classes, and checks that JAX-RS will load the library. */
public class CdiExtension implements Extension, PersistentClasses, SelectedAlternatives {
    private final Set<Class<?>> persistent = ConcurrentHashMap.newKeySet();
    private final Set<Class<?>> selected = ConcurrentHashMap.newKeySet();

    <T> void notePersistence(@Observes ProcessAnnotatedType<T> event) {
        AnnotatedType<T> type = event.getAnnotatedType();
        boolean injected = Stream.<Annotated>concat(type.getFields().stream(), type.getMethods().stream())
                .flatMap(member -> member.getAnnotations().stream())
                .anyMatch(annotation ->
                        annotation.annotationType().getName().startsWith("jakarta.persistence.Persistence"));
        if (injected && !Modifier.isAbstract(type.getJavaClass().getModifiers())) {
            persistent.add(type.getJavaClass());
        }
    }

    void noteSelected(@Observes ProcessBean<?> event) {
        Bean<?> bean = event.getBean();
        if (bean.isAlternative() && SelectedAlternatives.kinds().anyMatch(bean.getTypes()::contains)) {
            selected.add(bean.getBeanClass());
        }
    }

    void checkFilters(@Observes AfterDeploymentValidation event) {
        if (ByName.exists("jakarta.ws.rs.core.Application")) {
            FilterCheck.beforeJaxRs();
        }
    }

    void addBeans(@Observes AfterBeanDiscovery event, BeanManager beans) {
        event.addBean()
                .beanClass(CurrentQuery.class)
                .types(CurrentQuery.class, Object.class)
                .scope(RequestScoped.class)
                .createWith(context -> new CurrentQuery());
        event.addBean()
                .beanClass(QuerySpec.class)
                .types(QuerySpec.class, Object.class)
                .scope(Dependent.class)
                .createWith(context -> CurrentQuery.proxy(
                        beans.createInstance().select(CurrentQuery.class).get()::get));
    }

    @Override
    public Set<Class<?>> selectedClasses() {
        return Set.copyOf(selected);
    }

    @Override
    public Set<Class<?>> persistentClasses() {
        return Set.copyOf(persistent);
    }
}
