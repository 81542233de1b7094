package io.queryspec.jaxrs.internal;

import io.queryspec.QuerySpec;
import io.queryspec.internal.run.Container;

/** The application's dependency injection, as this module needs it. The defaults are those of having none. */
interface Injection extends Container {
    Injection NONE = new Injection() {};

    static Injection find() {
        return Platform.has("jakarta.enterprise.inject.spi.CDI") ? CdiInjection.find() : NONE;
    }

    /** Makes a request's query the one that {@code @Inject QuerySpec} stands for. */
    default void publish(QuerySpec query) {}

    /** Whether there is a bean of this type. None is made. */
    default boolean offers(Class<?> type) {
        return false;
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
