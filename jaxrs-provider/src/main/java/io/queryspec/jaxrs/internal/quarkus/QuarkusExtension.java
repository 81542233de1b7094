package io.queryspec.jaxrs.internal.quarkus;

import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.CdiExtension;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.BuildConditions;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Stereotype;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.ClassConfig;
import jakarta.enterprise.inject.build.compatible.spi.Discovery;
import jakarta.enterprise.inject.build.compatible.spi.Enhancement;
import jakarta.enterprise.inject.build.compatible.spi.Parameters;
import jakarta.enterprise.inject.build.compatible.spi.ScannedClasses;
import jakarta.enterprise.inject.build.compatible.spi.SkipIfPortableExtensionPresent;
import jakarta.enterprise.inject.build.compatible.spi.Synthesis;
import jakarta.enterprise.inject.build.compatible.spi.SyntheticBeanCreator;
import jakarta.enterprise.inject.build.compatible.spi.SyntheticComponents;
import jakarta.enterprise.lang.model.AnnotationInfo;
import jakarta.enterprise.lang.model.declarations.ClassInfo;
import jakarta.enterprise.lang.model.declarations.DeclarationInfo;
import jakarta.inject.Qualifier;
import jakarta.inject.Scope;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Adds the library's beans while Quarkus builds the application. */
@SkipIfPortableExtensionPresent(CdiExtension.class)
public class QuarkusExtension implements BuildCompatibleExtension {
    private static final String JUDGED = "judged";

    private final Set<String> conditional = new TreeSet<>();

    @Discovery
    public void addClasses(ScannedClasses classes) {
        if (Platform.isQuarkus()) {
            KeptBeans.addTo(classes);
        }
    }

    @Enhancement(
            types = {Object.class, Record.class},
            withSubtypes = true)
    public void noteConditions(ClassInfo type) {
        if (ifReadable(() -> hasCondition(type) || members(type).anyMatch(QuarkusExtension::hasCondition))) {
            conditional.add(type.name());
        }
    }

    /** Quarkus throws for an annotation or a supertype that is not on the class path. The start then finds the rule, or stops. */
    private static boolean ifReadable(BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (RuntimeException absent) {
            return false;
        }
    }

    private static boolean hasCondition(DeclarationInfo place) {
        return place.hasAnnotation(annotation -> BuildConditions.isCondition(annotation.name()));
    }

    private static Stream<DeclarationInfo> members(ClassInfo type) {
        return Stream.of(type.fields(), type.methods(), type.constructors()).flatMap(Collection::stream);
    }

    /** Quarkus injects only into beans, and a rule needs no scope. */
    @Enhancement(types = RowRule.class, withSubtypes = true)
    public void addRules(ClassConfig rule) {
        ClassInfo type = rule.info();
        if (type.isPlainClass()
                && !type.isAbstract()
                && ifReadable(() -> !type.hasAnnotation(QuarkusExtension::givesScope) && needsContainer(type))) {
            rule.addAnnotation(Dependent.class);
        }
    }

    private static boolean givesScope(AnnotationInfo annotation) {
        ClassInfo kind = annotation.declaration();
        return kind.name().equals("io.quarkus.runtime.Startup")
                || kind.hasAnnotation(Scope.class)
                || kind.hasAnnotation(NormalScope.class)
                || kind.hasAnnotation(Stereotype.class);
    }

    private static boolean needsContainer(ClassInfo type) {
        return hasCondition(type)
                || members(type)
                        .flatMap(member -> member.annotations().stream())
                        .anyMatch(annotation -> annotation.declaration().hasAnnotation(Qualifier.class)
                                || Injection.ASKING.contains(annotation.name()));
    }

    /** A bean with a name is not removed as unused. */
    @Synthesis
    public void addBeans(SyntheticComponents components) {
        components
                .addBean(CurrentQuery.class)
                .type(CurrentQuery.class)
                .name("querySpecOfRequest")
                .scope(RequestScoped.class)
                .createWith(Holder.class);
        components
                .addBean(QuerySpec.class)
                .type(QuerySpec.class)
                .name("querySpecProxy")
                .scope(Singleton.class)
                .createWith(Forwarder.class);
        components
                .addBean(BuildConditions.class)
                .type(BuildConditions.class)
                .name("querySpecConditions")
                .scope(Singleton.class)
                .withParam(JUDGED, conditional.toArray(String[]::new))
                .createWith(Conditions.class);
    }

    @Synthesis
    public void addObservers(SyntheticComponents components) {
        if (Platform.isQuarkus()) {
            components.addObserver(Startup.class).observeWith(QuarkusStart.class);
        }
        if (ByName.exists("io.quarkus.resteasy.runtime.standalone.VertxRequestHandler")) {
            ClassicFailures.addTo(components);
        }
    }

    public static final class Conditions implements SyntheticBeanCreator<BuildConditions> {
        @Override
        public BuildConditions create(Instance<Object> beans, Parameters parameters) {
            return new BuildConditions(Set.of(parameters.get(JUDGED, String[].class)));
        }
    }

    public static final class Holder implements SyntheticBeanCreator<CurrentQuery> {
        @Override
        public CurrentQuery create(Instance<Object> beans, Parameters parameters) {
            return new CurrentQuery();
        }
    }

    public static final class Forwarder implements SyntheticBeanCreator<QuerySpec> {
        @Override
        public QuerySpec create(Instance<Object> beans, Parameters parameters) {
            return CurrentQuery.proxy(beans.select(CurrentQuery.class).get()::get);
        }
    }
}
