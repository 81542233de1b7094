package io.queryspec.jaxrs.internal.platform;

import java.util.Set;

/** The bean that knows which alternatives give a setup or a part of one, in whichever archive they have been selected. */
public interface SelectedAlternatives {
    Set<Class<?>> selectedClasses();
}
