package io.queryspec.jaxrs.internal.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ClassInfo;
import io.github.classgraph.FieldInfo;
import io.github.classgraph.MethodInfo;
import io.github.classgraph.ScanResult;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.declared.PlacementCheck;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.reflect.ModelAnnotations;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.Injection;
import io.queryspec.jaxrs.internal.platform.WildFlyModules;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.ContextResolver;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * What the application's class files show that neither JAX-RS nor CDI tells. Nothing is kept of the scan but these.
 *
 * @param annotated those with one of the library's annotations, on themselves or on a member
 * @param rules the named, concrete classes of row rules
 * @param sources the same of sources of entity managers
 * @param offering those that produce a setup or a part of one, or resolve anything
 * @param implementations the concrete classes of interfaces and abstract classes that have resource methods
 * @param applications the concrete subclasses of {@code Application}
 * @param restricting those that keep a property for some roles
 */
public record ApplicationClasses(
        List<Class<?>> annotated,
        List<Class<?>> rules,
        List<Class<?>> sources,
        List<Class<?>> offering,
        List<Class<?>> implementations,
        List<Class<?>> applications,
        List<Class<?>> restricting,
        Subclasses subclasses) {

    public static final String PRODUCES = "jakarta.enterprise.inject.Produces";

    static final String DECORATOR = "jakarta.decorator.Decorator";

    private static final Pattern SCOPE_OR_NAME =
            Pattern.compile("jakarta\\.(enterprise\\.context\\.\\w+|inject\\.(Singleton|Named))");
    private static final String BEANS = "META-INF/beans.xml";
    /** WildFly's modules and Quarkus' JARs, which would take seconds and much memory. */
    private static final Pattern SERVERS_OWN = Pattern.compile(
            "/modules/system/(layers|add-ons)/|/io[./]quarkus[./]quarkus-|/(com[./]fasterxml|com[./]h2database)[./]");

    /** Whether the library has been loaded as part of an archive that a server has deployed. */
    static boolean isDeployed() {
        return ApplicationClasses.class.getClassLoader() != ClassLoader.getSystemClassLoader();
    }

    /** That of the WAR which is being deployed or is serving. In an EAR, the library's own sees no WAR. */
    public static ClassLoader loader() {
        ClassLoader current = Thread.currentThread().getContextClassLoader();
        return isDeployed() && seesLibrary(current) ? current : ApplicationClasses.class.getClassLoader();
    }

    /** Those of the server do not, and another application has its own copy. */
    private static boolean seesLibrary(@Nullable ClassLoader loader) {
        try {
            return Class.forName(ApplicationClasses.class.getName(), false, loader) == ApplicationClasses.class;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** Whether the folder or JAR that holds one of these says that it is one of CDI's. */
    static boolean anyInBeanArchive(List<Class<?>> types) {
        return locations(types).anyMatch(element -> holds(element, BEANS));
    }

    private static boolean holds(File element, String resource) {
        if (element.isDirectory()) {
            return new File(element, resource).exists();
        }
        try (ZipFile jar = new ZipFile(element)) {
            return jar.getEntry(resource) != null;
        } catch (IOException e) {
            return false;
        }
    }

    private static Stream<File> locations(List<Class<?>> types) {
        return types.stream()
                .flatMap(type -> Stream.ofNullable(type.getProtectionDomain().getCodeSource()))
                .flatMap(source -> Stream.ofNullable(source.getLocation()))
                .filter(url -> url.getProtocol().equals("file"))
                .map(url -> new File(URLDecoder.decode(url.getPath().replace("+", "%2B"), UTF_8)))
                .distinct();
    }

    /** All of a deployed archive. On a plain class path: the folders and JARs of its resources, and those with beans or entities. */
    static ApplicationClasses around(List<Class<?>> resources) {
        ClassLoader loader = loader();
        ClassGraph graph = graph(loader);
        if (!isDeployed()) {
            boolean anyFolder = !anyInBeanArchive(resources);
            graph.overrideClasspath(Stream.concat(
                            locations(resources),
                            new ClassGraph()
                                    .getClasspathFiles().stream()
                                            .filter(element -> (anyFolder && element.isDirectory())
                                                    || holds(element, BEANS)
                                                    || holds(element, "META-INF/persistence.xml")))
                    .toList());
        }
        try (ScanResult scan = graph.scan(1)) {
            Function<Predicate<ClassInfo>, List<Class<?>>> all = test -> scan.getAllClasses().stream()
                    .filter(test)
                    .flatMap(type -> own(type.getName(), loader))
                    .toList();
            scan.getClassesImplementing(RowRule.class).stream()
                    .filter(type -> !type.getPackageName().equals(RowRule.class.getPackageName()))
                    .forEach(rule -> refuseOtherCopy(rule.getName(), loader));
            // A class does not tell of supertypes in the packages that the scan rejects, but those tell of their
            // subtypes.
            List<ClassInfo> resolvers = scan.getClassesImplementing(ContextResolver.class);
            List<ClassInfo> sources = scan.getClassesImplementing(Injection.SOURCE);
            List<ClassInfo> applications = scan.getSubclasses(Application.class);
            return new ApplicationClasses(
                    all.apply(type -> annotations(type)
                            .anyMatch(name -> name.equals(Queryable.class.getName())
                                    || name.startsWith(VisibleTo.class.getPackageName() + "."))),
                    all.apply(type -> isConcrete(type)
                            && type.implementsInterface(RowRule.class)
                            && !type.getPackageName().equals(RowRule.class.getPackageName())),
                    all.apply(type -> isConcrete(type) && sources.contains(type)),
                    all.apply(type -> isConcrete(type)
                            && (resolvers.contains(type)
                                    || annotations(type).anyMatch(PRODUCES::equals)
                                    || type.getDeclaredMethodInfo().stream()
                                            .flatMap(method -> method.getAnnotationInfo().getNames().stream())
                                            .anyMatch(ApplicationClasses::makesProducer))),
                    all.apply(type -> isConcrete(type)
                            && !type.hasAnnotation(DECORATOR)
                            && Stream.concat(
                                            type.getInterfaces().stream(),
                                            type.getSuperclasses().stream().filter(ClassInfo::isAbstract))
                                    .flatMap(ApplicationClasses::annotations)
                                    .anyMatch(name -> name.startsWith("jakarta.ws.rs."))),
                    all.apply(type -> isConcrete(type) && applications.contains(type)),
                    all.apply(type -> annotations(type).anyMatch(ModelAnnotations::namesRoles)),
                    Subclasses.in(scan, loader));
        }
    }

    /** A rule that this application can load, but that was loaded with another copy of the library, would not hold. */
    private static void refuseOtherCopy(String rule, ClassLoader loader) {
        try {
            if (!RowRule.class.isAssignableFrom(Class.forName(rule, false, loader))) {
                throw new IllegalStateException(rule + " has another copy of the library. " + PlacementCheck.ONE_COPY);
            }
        } catch (ClassNotFoundException | LinkageError anothers) {
            // It belongs to another application.
        }
    }

    private static boolean isConcrete(ClassInfo type) {
        return type.isStandardClass() && !type.isAbstract() && !type.isAnonymousInnerClass() && !type.isExternalClass();
    }

    public static Stream<String> annotations(ClassInfo type) {
        return Stream.of(
                        Stream.of(type.getAnnotationInfo().directOnly()),
                        type.getDeclaredFieldInfo().stream().map(FieldInfo::getAnnotationInfo),
                        type.getDeclaredMethodInfo().stream().map(MethodInfo::getAnnotationInfo))
                .flatMap(lists -> lists)
                .flatMap(list -> list.getNames().stream());
    }

    /**
     * On WildFly a scan also sees the server's classes and other applications', and of those with one name it reads the first. Given
     * the loaders of a WAR and its EAR together, it would pass over the EAR's as a parent.
     */
    public static ClassGraph graph(ClassLoader loader) {
        List<ClassLoader> loaders = Stream.concat(
                        Stream.iterate(loader, ApplicationClasses::seesLibrary, ClassLoader::getParent),
                        Stream.of(ApplicationClasses.class.getClassLoader()))
                .distinct()
                .toList();
        List<File> own = WildFlyModules.roots(loader);
        return own.isEmpty() && loaders.size() == 1
                ? graphOf(loaders.get(0))
                : graphOf(loaders.get(0))
                        .overrideClasspath(Stream.concat(
                                        own.stream(),
                                        loaders.stream().flatMap(each -> graphOf(each).getClasspathURIs().stream()))
                                .toList());
    }

    private static ClassGraph graphOf(ClassLoader loader) {
        return new ClassGraph()
                .overrideClassLoaders(loader)
                .ignoreParentClassLoaders()
                .disableModuleScanning()
                .filterClasspathElements(
                        element -> !SERVERS_OWN.matcher(element).find())
                .enableAnnotationInfo()
                .enableMethodInfo()
                .enableFieldInfo()
                .ignoreClassVisibility()
                .ignoreMethodVisibility()
                .ignoreFieldVisibility()
                .rejectPackages(
                        "io.queryspec.internal",
                        "io.queryspec.jaxrs",
                        "io.queryspec.jpa",
                        "jakarta.ws",
                        "jakarta.persistence",
                        "jakarta.enterprise",
                        "jakarta.json",
                        "jakarta.xml",
                        "jakarta.validation",
                        "jakarta.servlet",
                        "org.jboss.resteasy",
                        "org.jboss.weld",
                        "org.hibernate",
                        "io.netty",
                        "io.vertx",
                        "net.bytebuddy",
                        "io.smallrye");
    }

    /** None for a class of the server's, or one that it has generated, such as a bean's proxy. */
    public static Stream<Class<?>> own(String name, ClassLoader loader) {
        try {
            return Stream.<Class<?>>of(Class.forName(name, false, loader))
                    .filter(type -> !type.isSynthetic() && seesLibrary(type.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError anothers) {
            return Stream.empty();
        }
    }

    /** The classes that are of all these types. */
    List<Class<?>> implementing(List<Class<?>> views) {
        return implementations.stream()
                .filter(type -> views.stream().allMatch(view -> view.isAssignableFrom(type)))
                .toList();
    }

    /** The roles that the classes' properties ask for. */
    Set<String> roles() {
        return restricting.stream()
                .flatMap(ApplicationClasses::members)
                .flatMap(ModelAnnotations::roles)
                .flatMap(Set::stream)
                .collect(toSet());
    }

    /** None if one of them names a class that is not there: such a class is not in use. */
    public static Stream<AnnotatedElement> members(Class<?> type) {
        try {
            return Stream.concat(
                    Arrays.stream(type.getDeclaredFields()),
                    Arrays.stream(type.getDeclaredMethods()).filter(method -> !method.isSynthetic()));
        } catch (LinkageError e) {
            return Stream.empty();
        }
    }

    static boolean isProducer(AnnotatedElement member) {
        return ByName.isAnnotated(member, PRODUCES)
                || (member instanceof Method
                        && Arrays.stream(member.getAnnotations())
                                .anyMatch(each ->
                                        makesProducer(each.annotationType().getName())));
    }

    /** On Quarkus, a method with a scope or a name needs no {@code @Produces}. */
    private static boolean makesProducer(String annotation) {
        return Platform.isQuarkus() && SCOPE_OR_NAME.matcher(annotation).matches();
    }
}
