package io.queryspec.jaxrs.internal.platform;

import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.Container;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The application's dependency injection, as this module needs it. The defaults are those of having none. */
public interface Injection extends Container {
    Injection NONE = new Injection() {};

    /** By name, since its module may be absent. */
    String SOURCE = "io.queryspec.jpa.JpaSource";

    /** The annotations by which a class asks for a container, beside qualifiers. */
    Set<String> ASKING = Set.of("jakarta.inject.Inject", "jakarta.annotation.PostConstruct");

    static Injection find() {
        return ByName.exists("jakarta.enterprise.inject.spi.CDI") ? CdiInjection.find() : NONE;
    }

    /** The types that {@code @Typed} may leave to a part of a setup. */
    static Stream<Class<?>> kindsOfExtension() {
        return Stream.concat(Stream.of(RowRule.class), ByName.load(SOURCE).stream());
    }

    /** The beans of a type that {@code @Typed} has taken one of its supertypes from. */
    default <T> List<T> beansLacking(Class<?> supertype, Class<T> type) {
        return List.of();
    }

    /** Makes a request's query the one that {@code @Inject QuerySpec} stands for. */
    default void publish(QuerySpec query) {}

    /** The classes of the beans of a type; of one that is produced, the class of its producer. None is made. */
    default List<Class<?>> classesOf(Class<?> type) {
        return List.of();
    }

    /** The subclasses of a class that are alternatives to it, or specialize it. */
    default List<Class<?>> replacementsOf(Class<?> type) {
        return List.of();
    }

    /** An instance of a class that is no bean, as if it were one without a scope. */
    default Object unscoped(Class<?> type) {
        return component(type);
    }

    /** This, without the beans, which are not to be touched while the application is being deployed. */
    default Container componentsOnly() {
        return new Container() {
            @Override
            public Object component(Class<?> type) {
                return Injection.this.component(type);
            }
        };
    }
}
