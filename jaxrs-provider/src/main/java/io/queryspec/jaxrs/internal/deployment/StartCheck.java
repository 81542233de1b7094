package io.queryspec.jaxrs.internal.deployment;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.internal.declared.PlacementCheck;
import io.queryspec.internal.model.Dto;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.reflect.ModelAnnotations;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.BuildConditions;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Stops a deployment whose declarations would be passed over in silence. */
final class StartCheck {

    private StartCheck() {}

    /** The annotations of a resource class. Those of a model do nothing on it, though {@code @VisibleTo} looks like a guard. */
    static void resource(Class<?> type) {
        List<ResourceMethod> methods = ResourceMethod.all(type);
        Set<AnnotatedElement> served = new HashSet<>();
        methods.forEach(method -> served.addAll(method.declarations()));
        for (AnnotatedElement place : served) {
            ModelAnnotations.first(place).ifPresent(name -> {
                throw PlacementCheck.mistake(
                        name,
                        place,
                        "That is a resource method. Put it on the class that the method returns, or on one of its properties.");
            });
        }
        for (Class<?> holder : ResourceMethod.hierarchy(type)) {
            if (holder.isAnnotationPresent(Path.class) && !methods.isEmpty()) {
                ModelAnnotations.first(holder).ifPresent(name -> {
                    throw PlacementCheck.mistake(
                            name, holder, "That is a resource. Put it on the class that its methods return.");
                });
            }
            Stream.<AnnotatedElement>concat(Stream.of(holder), ApplicationClasses.members(holder))
                    .forEach(place -> {
                        Arrays.stream(place.getDeclaredAnnotations())
                                .map(Annotation::annotationType)
                                .forEach(StartCheck::notOnAnnotation);
                        if (place.getDeclaredAnnotation(Queryable.class) != null
                                && (place instanceof Class ? methods.isEmpty() : !served.contains(place))) {
                            throw PlacementCheck.mistake(
                                    "@Queryable", place, "Put it on a resource method, a locator or their class.");
                        }
                    });
        }
    }

    /** A server names the class that it has registered, whichever bean CDI gives it for that. */
    static void replacements(Class<?> resource, Injection injection) {
        for (Class<?> bean : injection.replacementsOf(resource)) {
            ResourceMethod.hierarchy(bean).stream()
                    .filter(holder -> !holder.isAssignableFrom(resource))
                    .forEach(
                            holder -> refuseQueryable(
                                    holder,
                                    "CDI puts it in the place of " + resource.getName()
                                            + ", and the server does not tell. Move the annotation there, or register the subclass in its place."));
        }
    }

    private static void refuseQueryable(Class<?> holder, String remedy) {
        Stream.concat(Stream.of(holder), ApplicationClasses.members(holder))
                .filter(place -> place.getDeclaredAnnotation(Queryable.class) != null)
                .findFirst()
                .ifPresent(place -> {
                    throw PlacementCheck.mistake("@Queryable", place, remedy);
                });
    }

    private static void notOnAnnotation(Class<?> kind) {
        if (kind.isAnnotationPresent(Queryable.class)) {
            throw PlacementCheck.mistake(
                    "@Queryable", kind, "It does not pass through another annotation. Put it on the resource itself.");
        }
    }

    /** The endpoints that a class's locators are sure to lead to, by the shortest ways. */
    static List<Endpoint> located(Class<?> root) {
        List<Endpoint> endpoints = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        Deque<List<ResourceMethod>> ways = new ArrayDeque<>(List.of(List.of()));
        while (!ways.isEmpty()) {
            List<ResourceMethod> way = ways.remove();
            for (ResourceMethod method : ResourceMethod.all(
                    way.isEmpty() ? root : way.get(way.size() - 1).annotated().getReturnType())) {
                if (!method.isLocator()) {
                    Endpoint.of(way, method).filter(endpoint -> !way.isEmpty()).ifPresent(endpoints::add);
                } else if (seen.add(List.of(
                        method,
                        way.stream().filter(ResourceMethod::declares).limit(1).toList()))) {
                    ways.add(Stream.concat(way.stream(), Stream.of(method)).toList());
                }
            }
        }
        return endpoints;
    }

    /** All the classes of an application, also those that no endpoint is declared to reach. */
    static void application(
            ApplicationClasses classes, Injection injection, Set<Class<?>> registered, boolean hasSetup) {
        for (Class<?> type : classes.annotated()) {
            if (type.isAnnotation()) {
                notOnAnnotation(type);
            } else if (ByName.isAnnotated(type, ApplicationClasses.DECORATOR)) {
                refuseQueryable(type, "That is a decorator. Put it on the resource itself.");
            } else if (!Modifier.isAbstract(type.getModifiers())
                    && classes.annotated().stream().noneMatch(other -> other != type && type.isAssignableFrom(other))) {
                resource(type);
            }
            PlacementCheck.check(type);
        }
        BuildConditions conditions = BuildConditions.of(injection);
        for (Class<?> type : classes.offering()) {
            if (ContextResolver.class.isAssignableFrom(type)
                    && QuerySetup.class.equals(SetupAssembly.resolvedBy(type))
                    && !RuleDiscovery.isLeftOut(type)
                    && !conditions.explain(type)
                    && registered.stream().noneMatch(type::isAssignableFrom)) {
                throw new IllegalStateException(
                        type.getName()
                                + " resolves a QuerySetup, but JAX-RS does not know it, so its rules would not hold."
                                + " Annotate it with @Provider, or list it in the Application. If it is not meant to be used, annotate it with @Vetoed.");
            }
            ApplicationClasses.members(type)
                    .filter(member -> ApplicationClasses.isProducer(member)
                            && !RuleDiscovery.isLeftOut(type)
                            && !RuleDiscovery.isLeftOut(member)
                            && !conditions.explain(type)
                            && !conditions.explain(member))
                    .forEach(producer -> {
                        Type generic = producer instanceof Method method
                                ? method.getGenericReturnType()
                                : ((Field) producer).getGenericType();
                        boolean partial = generic == QuerySetup.Builder.class
                                || generic == RowRule[].class
                                || generic.getTypeName().matches("java\\.util\\..*\\b" + RowRule.class.getName() + ">");
                        if (partial && !hasSetup) {
                            throw PlacementCheck.mistake(
                                    "@Produces", producer, "Produce a QuerySetup, or each RowRule by itself.");
                        }
                        Class<?> produced = producer instanceof Method method
                                ? method.getReturnType()
                                : ((Field) producer).getType();
                        if ((produced == QuerySetup.class || QuerySetup.Extension.class.isAssignableFrom(produced))
                                && injection != Injection.NONE
                                && injection.classesOf(produced).stream().noneMatch(type::isAssignableFrom)) {
                            throw PlacementCheck.mistake(
                                    "@Produces",
                                    producer,
                                    "CDI does not know its class, so its rules would not hold. Give the class a scope, such as @ApplicationScoped"
                                            + (Platform.isQuarkus() ? ", and its JAR a META-INF/beans.xml." : "."));
                        }
                    });
        }
    }

    /** Each view against its entity, whichever mapper or setup the application has. */
    static void views(ApplicationClasses classes, Supplier<Model> model, boolean hasSetup) {
        for (Class<?> type : classes.annotated()) {
            boolean isBase =
                    classes.annotated().stream().anyMatch(other -> other != type && type.isAssignableFrom(other));
            if (type.isAnnotationPresent(ViewOf.class) && !(isBase && Modifier.isAbstract(type.getModifiers()))) {
                view(type, model, hasSetup);
            } else if (!isBase && !hasSetup) {
                ApplicationClasses.members(type)
                        .filter(member -> member.isAnnotationPresent(From.class))
                        .findFirst()
                        .ifPresent(member -> {
                            throw PlacementCheck.mistake(
                                    "@From", member, "Its class is no view. Annotate that with @ViewOf.");
                        });
            }
        }
    }

    /** The same for one type, if it is a view. */
    static void view(Type type, Supplier<Model> model, boolean hasSetup) {
        Class<?> raw = GenericTypeReflector.erase(type);
        try {
            if (raw.isAnnotationPresent(ViewOf.class)) {
                model.get().checkView(type);
            }
        } catch (Dto.Misfit misfit) {
            if (misfit.isCertain() || !hasSetup) {
                throw misfit;
            }
        }
    }

    /** JAX-RS would ask only the first of two resolvers, and nothing asks one for a rule. */
    static void resolvers(List<Class<?>> resolving) {
        List<String> setups = resolving.stream()
                .filter(type -> QuerySetup.class.equals(SetupAssembly.resolvedBy(type)))
                .filter(type -> resolving.stream()
                        .noneMatch(other -> other != type
                                && other.isAssignableFrom(type)
                                && type.getName().contains("Proxy")))
                .map(Class::getName)
                .sorted()
                .toList();
        if (setups.size() > 1) {
            throw new IllegalStateException(
                    "The application offers " + setups.size() + " QuerySetups, in " + setups + ". Keep one.");
        }
        resolving.stream()
                .filter(type -> RowRule.class.equals(SetupAssembly.resolvedBy(type)))
                .findFirst()
                .ifPresent(type -> {
                    throw PlacementCheck.mistake(
                            "ContextResolver<RowRule>", type, "Resolve a QuerySetup, and give it the rule.");
                });
    }
}
