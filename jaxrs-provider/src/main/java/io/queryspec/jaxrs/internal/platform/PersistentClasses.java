package io.queryspec.jaxrs.internal.platform;

import java.util.Set;

/** The bean that knows which of the application's classes are given a persistence unit. */
public interface PersistentClasses {
    Set<Class<?>> persistentClasses();
}
