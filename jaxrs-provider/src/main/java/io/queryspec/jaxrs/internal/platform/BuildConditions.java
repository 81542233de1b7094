package io.queryspec.jaxrs.internal.platform;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.Set;

/**
 * Quarkus leaves a bean out of the builds that its condition excludes.
 *
 * @param judged the names of the classes whose conditions it has seen. It sees none in a JAR that it has not indexed.
 */
public record BuildConditions(Set<String> judged) {
    public static BuildConditions of(Injection injection) {
        return injection.beans(BuildConditions.class).stream().findFirst().orElse(new BuildConditions(Set.of()));
    }

    public static boolean isCondition(String annotation) {
        return annotation.matches("io\\.quarkus\\.arc\\.\\w+\\.(If|Unless)Build.*");
    }

    /** Whether a condition says why a class or a producer is no bean. */
    public boolean explain(AnnotatedElement element) {
        Class<?> holder = element instanceof Member member ? member.getDeclaringClass() : (Class<?>) element;
        return judged.contains(holder.getName())
                && Arrays.stream(element.getAnnotations())
                        .anyMatch(annotation ->
                                isCondition(annotation.annotationType().getName()));
    }
}
