package io.queryspec.jaxrs.internal.deployment;

import static java.util.stream.Collectors.joining;

import io.queryspec.RowRule;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.BuildConditions;
import io.queryspec.jaxrs.internal.platform.Injection;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The application's row rules that are no beans, since their classes have no scope. They hold all the same. */
final class RuleDiscovery {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final List<Class<?>> beans;
    private final List<Class<?>> unmanaged;
    private final List<RowRule> registered;

    /** {@code found} are the classes that a scan has shown. */
    RuleDiscovery(List<Class<?>> found, Components components, Injection injection) {

        this.beans = injection.classesOf(RowRule.class);
        this.registered = components.instancesOf(RowRule.class).toList();
        BuildConditions conditions = BuildConditions.of(injection);
        this.unmanaged = Stream.concat(
                        found.stream(), components.classes().stream().filter(RowRule.class::isAssignableFrom))
                .filter(type -> !isLeftOut(type) && !beans.contains(type) && !conditions.explain(type))
                .distinct()
                // Subclasses first.
                .sorted(Comparator.comparingInt(
                        type -> -ResourceMethod.hierarchy(type).size()))
                .toList();
    }

    /** Whether the application has said that CDI is not to use it, or only on request. */
    static boolean isLeftOut(AnnotatedElement element) {
        return ByName.isAnnotated(element, "jakarta.enterprise.inject.Vetoed")
                || (ByName.isAnnotated(element, "jakarta.enterprise.inject.Alternative")
                        && !ByName.isAnnotated(element, "jakarta.annotation.Priority"))
                || (element instanceof Class<?> type
                        && ByName.isAnnotated(type.getPackage(), "jakarta.enterprise.inject.Vetoed"));
    }

    /** As the application starts. {@code hasSetup} is whether one may bring further rules. */
    void announce(boolean hasSetup) {
        boolean allKnown = !hasSetup && beans.stream().allMatch(RowRule.class::isAssignableFrom);
        if (allKnown) {
            unmanaged.stream()
                    .filter(type -> registered.stream().noneMatch(type::isInstance)
                            && Stream.concat(beans.stream(), unmanaged.stream())
                                    .noneMatch(other -> other != type && type.isAssignableFrom(other)))
                    .forEach(RuleDiscovery::requireConstructor);
        }
        if (Platform.isQuarkus()) {
            unmanaged.forEach(RuleDiscovery::requireNoCondition);
            unmanaged.forEach(RuleDiscovery::requireNoInjection);
        }
        List<String> names = Stream.of(
                        beans,
                        unmanaged,
                        registered.stream().<Class<?>>map(Object::getClass).toList())
                .flatMap(List::stream)
                .map(Class::getName)
                .distinct()
                .toList();
        LOG.log(
                System.Logger.Level.INFO,
                "Row rules: " + (names.isEmpty() ? "none" : String.join(", ", names))
                        + (hasSetup ? ", and those of the QuerySetup, which the first request logs" : ""));
    }

    /** Those that are not among these yet. */
    List<RowRule> missingFrom(List<?> given, Injection injection) {
        List<Object> present = new ArrayList<>(given);
        List<RowRule> missing = new ArrayList<>(registered);
        missing.removeAll(given);
        present.addAll(registered);
        for (int i = 0; i < present.size(); i++) {
            if (present.get(i) instanceof Supplier<?> revealing
                    && revealing.getClass().getPackage() == RowRule.class.getPackage()) {
                present.add(revealing.get());
            }
        }
        for (Class<?> type : unmanaged) {
            List<RowRule> below = present.stream()
                    .filter(type::isInstance)
                    .map(RowRule.class::cast)
                    .toList();
            if (below.isEmpty()) {
                requireConstructor(type);
            }
            if (below.stream().noneMatch(rule -> rule.getClass() == type) && canBeMade(type)) {
                RowRule rule = (RowRule) injection.unscoped(type);
                // A subclass for the same objects takes its place, and one for others does not.
                if (below.isEmpty()
                        || (rule.type() != null && below.stream().noneMatch(other -> other.type() == rule.type()))) {
                    missing.add(rule);
                    present.add(rule);
                }
            }
        }
        return missing;
    }

    private static boolean canBeMade(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 0
                        || ByName.isAnnotated(constructor, "jakarta.inject.Inject"));
    }

    private static void requireConstructor(Class<?> type) {
        if (!canBeMade(type)) {
            throw new IllegalStateException(
                    "The row rule " + type.getName()
                            + " is no bean and is in no QuerySetup, and it cannot be made, so it would not hold."
                            + " Give it to QuerySetup.Builder.with. If it is only a part of other rules, annotate it with @Vetoed.");
        }
    }

    /** To leave it out could drop a rule, and to make it could put one for development in the place of its superclass. */
    private static void requireNoCondition(Class<?> type) {
        if (BuildConditions.hasCondition(type)) {
            throw new IllegalStateException(
                    "It is unknown whether the build condition of the row rule " + type.getName()
                            + " holds. Add META-INF/beans.xml to its JAR and to those of its superclasses, and give it no @Typed.");
        }
    }

    private static void requireNoInjection(Class<?> type) {
        if (ResourceMethod.hierarchy(type).stream()
                .flatMap(each ->
                        Stream.concat(ApplicationClasses.members(each), Arrays.stream(each.getDeclaredConstructors())))
                .flatMap(member -> Arrays.stream(member.getAnnotations()))
                .map(Annotation::annotationType)
                .anyMatch(kind -> Injection.ASKING.contains(kind.getName())
                        || ByName.isAnnotated(kind, "jakarta.inject.Qualifier"))) {
            throw new IllegalStateException("The row rule " + type.getName()
                    + " needs injection, but Quarkus has not made it a bean. Add META-INF/beans.xml to its JAR."
                    + " If it is not meant to hold, annotate it with @Vetoed.");
        }
    }

    static void logActive(List<RowRule> rules) {
        LOG.log(
                System.Logger.Level.INFO,
                "Active row rules: "
                        + (rules.isEmpty()
                                ? "none"
                                : rules.stream()
                                        .map(rule -> "on " + rule.type().getName())
                                        .collect(joining(", "))));
    }
}
