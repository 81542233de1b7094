package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.QuerySetup;
import io.queryspec.internal.declared.PlacementCheck;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.Container;
import io.queryspec.jaxrs.internal.platform.BuildConditions;
import io.queryspec.jaxrs.internal.platform.Injection;
import io.queryspec.jaxrs.internal.platform.SelectedAlternatives;
import java.util.List;

/** Stops a deployment whose setup, rules or sources CDI would not give to the library as they are meant. */
final class BeanCheck {
    private BeanCheck() {}

    /** The setup of the first request, with its tenant's rules, would serve all the others. */
    static void setups(Injection injection) {
        if (injection.varyingBeans(QuerySetup.class).stream().anyMatch(Container.Varying::isScoped)) {
            throw new IllegalStateException(
                    "A QuerySetup is read once and serves every caller, so it cannot have the scope of a request or a session."
                            + " Remove the scope in "
                            + injection.classesOf(QuerySetup.class).stream()
                                    .map(Class::getName)
                                    .toList()
                            + ", and let each rule ask for the caller or the tenant.");
        }
    }

    /** An alternative that one archive's {@code beans.xml} selects is no bean in the others. */
    static void selected(Injection injection) {
        injection.beans(SelectedAlternatives.class).stream()
                .flatMap(noted -> noted.selectedClasses().stream())
                .filter(type -> ApplicationClasses.own(type.getName(), ApplicationClasses.loader())
                                .anyMatch(type::equals)
                        && SelectedAlternatives.kinds()
                                .noneMatch(kind -> injection.classesOf(kind).contains(type)))
                .findFirst()
                .ifPresent(type -> {
                    throw PlacementCheck.mistake(
                            "@Alternative",
                            type,
                            "Only its own archive has selected it, so its rules would not hold. Give it a @Priority.");
                });
    }

    /** Without its source, a later read would lack what that tells the connection. {@code given} are the parts of the setup. */
    static void sources(List<Class<?>> found, Injection injection, List<?> given) {
        List<Class<?>> beans =
                ByName.load(Injection.SOURCE).map(injection::classesOf).orElse(List.of());
        // What a producer makes is not known.
        if (!found.containsAll(beans)) {
            return;
        }
        for (Class<?> type : found) {
            if (!RuleDiscovery.isLeftOut(type)
                    && beans.stream().noneMatch(type::isAssignableFrom)
                    && given.stream().noneMatch(type::isInstance)
                    && !BuildConditions.of(injection).explain(type)) {
                throw new IllegalStateException("The JpaSource " + type.getName()
                        + " is no bean and is in no QuerySetup, so later reads would go past it."
                        + " Give it a scope, such as @ApplicationScoped, or give it to QuerySetup.Builder.with."
                        + " If it is not meant to be used, annotate it with @Vetoed.");
            }
        }
    }
}
