package io.queryspec.jaxrs.internal.platform;

import jakarta.enterprise.inject.Typed;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Quarkus leaves a bean out of the builds that its condition excludes.
 *
 * @param judged the names of the classes with a condition that it has shown to extensions. It shows none that is, or has a superclass, in a JAR that it has not indexed.
 */
public record BuildConditions(Set<String> judged) {
    private static final Pattern CONDITION = Pattern.compile("io\\.quarkus\\.arc\\.\\w+\\.(If|Unless)Build.*");

    public static BuildConditions of(Injection injection) {
        return injection.beans(BuildConditions.class).stream().findFirst().orElse(new BuildConditions(Set.of()));
    }

    public static boolean isCondition(String annotation) {
        return CONDITION.matcher(annotation).matches();
    }

    public static boolean hasCondition(AnnotatedElement element) {
        return Arrays.stream(element.getAnnotations())
                .anyMatch(annotation -> isCondition(annotation.annotationType().getName()));
    }

    /** Whether a condition says why a class or a producer is not among the beans of its type. With {@code @Typed}, it may not be anyway. */
    public boolean explain(AnnotatedElement element) {
        Class<?> holder = element instanceof Member member ? member.getDeclaringClass() : (Class<?>) element;
        return judged.contains(holder.getName()) && hasCondition(element) && !element.isAnnotationPresent(Typed.class);
    }
}
