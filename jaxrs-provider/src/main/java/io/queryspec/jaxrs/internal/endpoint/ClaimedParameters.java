package io.queryspec.jaxrs.internal.endpoint;

import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.QueryParam;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The URL parameters that a method, its class and their beans declare. */
final class ClaimedParameters {
    private final Set<String> names = new HashSet<>();

    private ClaimedParameters() {}

    static Set<String> of(ResourceMethod method) {
        ClaimedParameters claimed = new ClaimedParameters();
        for (Parameter parameter : method.annotated().getParameters()) {
            claimed.add(parameter, parameter.getType());
            // Quarkus REST needs no @BeanParam.
            if (Platform.isQuarkusRest()) {
                claimed.addMembers(parameter.getType());
            }
        }
        claimed.addMembers(method.resource());
        return claimed.names;
    }

    private void add(AnnotatedElement element, Class<?> type) {
        Optional.ofNullable(element.getAnnotation(QueryParam.class))
                .map(QueryParam::value)
                .or(() -> QuarkusAnnotations.queryName(element))
                .ifPresent(names::add);
        if (element.isAnnotationPresent(BeanParam.class)) {
            addMembers(type);
        }
    }

    private void addMembers(Class<?> holder) {
        for (Class<?> type : ResourceMethod.hierarchy(holder)) {
            Arrays.stream(type.getDeclaredFields()).forEach(field -> add(field, field.getType()));
            Arrays.stream(type.getDeclaredMethods())
                    .filter(setter -> setter.getParameterCount() == 1)
                    .forEach(setter -> add(setter, setter.getParameterTypes()[0]));
            Arrays.stream(type.getConstructors())
                    .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                    .forEach(parameter -> add(parameter, parameter.getType()));
        }
    }
}
