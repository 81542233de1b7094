package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.QuerySetup;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.query.Mappers;
import io.queryspec.jaxrs.internal.endpoint.ReadParameters;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.json.bind.Jsonb;
import jakarta.ws.rs.ext.ContextResolver;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What is known of an application once the server has shown its first resource.
 *
 * @param resolving the classes of its context resolvers
 * @param byFormat whether one of those serves a kind of JSON other than the plain one
 * @param standard whether its annotations can be checked before the first request
 * @param exclusive whether all the classes that a scan finds are its own
 */
record Start(
        Injection beans,
        RuleDiscovery rules,
        List<Class<?>> sources,
        List<Class<?>> resolving,
        Set<String> readByFilters,
        boolean byFormat,
        boolean hasSetup,
        boolean standard,
        boolean exclusive) {

    /** Stops the deployment for a mistake outside its resources. {@code own} are those resources. */
    static Start checked(
            Components application,
            Set<Class<?>> registered,
            List<Class<?>> own,
            Supplier<ApplicationClasses> classes,
            Supplier<Model> model) {
        Injection beans = Injection.find();
        List<Class<?>> resolving = registered.stream()
                .filter(ContextResolver.class::isAssignableFrom)
                // Its own give its beans.
                .filter(type -> !Platform.isQuarkus() || ServerClasses.isApplications(type))
                .toList();
        Predicate<Class<?>> resolves = kind ->
                resolving.stream().map(SetupAssembly::resolvedBy).anyMatch(type -> type == null || type.equals(kind));
        StartCheck.resolvers(resolving);
        BeanCheck.setups(beans);
        BeanCheck.selected(beans);
        boolean hasSetup = resolves.test(QuerySetup.class)
                || application.instancesOf(QuerySetup.class).findAny().isPresent()
                || !beans.classesOf(QuerySetup.class).isEmpty();
        // A setup or a Jsonb of its own can change the names and settings that annotations are checked with. Then the
        // first request checks.
        boolean standard = !hasSetup
                && Mappers.hasJsonb()
                && !resolves.test(Jsonb.class)
                && !(Platform.isQuarkus() && QuarkusMappers.isJsonbConfigured(beans));
        boolean exclusive = ApplicationClasses.isDeployed()
                || Platform.isQuarkus()
                || (beans != Injection.NONE && ApplicationClasses.anyInBeanArchive(own));
        if (exclusive) {
            StartCheck.application(classes.get(), beans, registered, hasSetup);
            StartCheck.views(classes.get(), model, hasSetup);
        }
        List<Class<?>> sources = exclusive ? classes.get().sources() : List.of();
        if (!hasSetup) {
            BeanCheck.sources(sources, beans, List.of());
        }
        RuleDiscovery rules = new RuleDiscovery(exclusive ? classes.get().rules() : List.of(), application, beans);
        rules.announce(hasSetup);
        return new Start(
                beans,
                rules,
                sources,
                resolving,
                ReadParameters.byFilters(registered),
                ResolverLookup.goByFormat(resolving),
                hasSetup,
                standard,
                exclusive);
    }
}
