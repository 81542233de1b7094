package io.queryspec.jaxrs.internal.platform;

import io.queryspec.QuerySetup;
import java.util.Set;
import java.util.stream.Stream;

/** The bean that knows which alternatives give a setup or a part of one, in whichever archive they have been selected. */
public interface SelectedAlternatives {
    /** The types of the beans that it looks for. */
    static Stream<Class<?>> kinds() {
        return Stream.concat(Stream.of(QuerySetup.class, QuerySetup.Extension.class), Injection.kindsOfExtension());
    }

    Set<Class<?>> selectedClasses();
}
