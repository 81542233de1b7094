package io.queryspec.it;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The borders between the modules and the stages. */
class ArchitectureTest {
    private static final String[] CORE = {"io.queryspec", "io.queryspec.annotation", "io.queryspec.internal.."};
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("io.queryspec");

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCoreKnowsNeitherJaxRsNorPersistence() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.ws..",
                        "jakarta.persistence..",
                        "jakarta.enterprise..",
                        "io.queryspec.jpa..",
                        "io.queryspec.jaxrs..")
                .check(CLASSES);
    }

    @Test
    void theTwoBridgesDoNotKnowEachOther() {
        noClasses()
                .that()
                .resideInAPackage("io.queryspec.jpa..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.ws..", "io.queryspec.jaxrs..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("io.queryspec.jaxrs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.persistence..", "io.queryspec.jpa..")
                .check(CLASSES);
    }

    /** Each package of {@code docs/architecture.md}, with all that it may import of the library beside the public types. */
    private static final String IMPORTS = """
        reflect:
        json:
        settings:
        mapper: json reflect
        jsonb: mapper json reflect
        jackson: mapper json reflect
        declared: mapper reflect
        model: declared mapper json reflect
        condition:
        fault: condition
        raw: fault condition settings
        syntax: raw fault condition settings
        plan: declared model mapper json settings
        select: model syntax fault
        access: declared mapper json select plan model fault settings
        value: mapper plan model fault settings
        path: declared condition mapper access value select plan model syntax fault settings
        order: declared path access plan model syntax fault settings
        bind: reflect declared order path mapper access value select plan model syntax fault settings
        describe: declared condition order path mapper bind access value select plan model syntax settings
        engine: mapper plan model settings reflect
        memory: declared value engine plan model mapper json reflect
        run: json declared mapper memory engine plan model settings reflect
        write: engine plan model mapper json settings
        query: declared condition path jackson reflect describe bind access run memory engine write plan model jsonb mapper syntax raw fault settings
        jpa.vendor: declared engine plan model mapper
        jpa.hibernate: declared jpa.vendor engine plan model mapper jsonb jackson reflect
        jpa.eclipselink: declared jpa.vendor plan model
        jpa.column: declared jpa.vendor value plan model fault mapper jsonb json reflect
        jpa.statement: declared jpa.column jpa.vendor plan model
        jpa.sql: declared jpa.statement jpa.column jpa.vendor run engine plan model fault settings
        jpa.advice: declared jpa.sql jpa.statement jpa.column jpa.vendor plan model
        jpa.execute: declared jpa.advice jpa.sql jpa.statement jpa.column jpa.vendor run engine plan model settings
        jpa.unit: declared jpa.execute jpa.hibernate jpa.eclipselink jpa.sql jpa.statement jpa.vendor run engine model reflect
        jpa.load: declared jpa.execute jpa.column jpa.unit jpa.sql jpa.statement jpa.vendor run memory engine plan model fault
        jpa.reads: jpa.execute jpa.load jpa.unit jpa.sql jpa.statement jpa.vendor run engine model
        jpa.: declared jpa.execute jpa.reads jpa.load jpa.unit jpa.sql jpa.statement jpa.vendor query bind run memory engine write plan model settings
        jaxrs.host: reflect
        jaxrs.http: jaxrs.host run syntax raw
        jaxrs.endpoint: jaxrs.host reflect jackson query describe access run model syntax settings
        jaxrs.error: jaxrs.host jaxrs.endpoint jaxrs.http query model json fault
        jaxrs.platform: jaxrs.host reflect jaxrs.error jaxrs.endpoint run
        jaxrs.deployment: write jaxrs.host declared jaxrs.error jaxrs.http settings jaxrs.platform jaxrs.endpoint query run model jsonb reflect
        jaxrs.tools: jaxrs.deployment jaxrs.endpoint jaxrs.http query describe access engine write json syntax settings
        jaxrs.client: jaxrs.deployment jaxrs.error jaxrs.endpoint jaxrs.http query describe access settings
        jaxrs.openapi: jaxrs.host syntax jaxrs.platform jaxrs.deployment jaxrs.error jaxrs.endpoint query describe access run plan settings reflect
        jaxrs.filter: jackson model jaxrs.tools jaxrs.deployment jaxrs.platform jaxrs.error jaxrs.endpoint jaxrs.http query access run engine write plan syntax raw fault settings
        jaxrs.: jaxrs.host jaxrs.client jaxrs.filter jaxrs.tools jaxrs.deployment jaxrs.platform jaxrs.error jaxrs.endpoint jaxrs.http reflect
        jaxrs.quarkus: jaxrs. jaxrs.client jaxrs.filter jaxrs.tools jaxrs.deployment jaxrs.platform jaxrs.error jaxrs.endpoint jaxrs.http jaxrs.host query access run json settings reflect
        """;

    /** As {@link #IMPORTS} spells it; empty for a package that is not internal. */
    private static Optional<String> room(JavaClass type) {
        Matcher name =
                Pattern.compile("io\\.queryspec\\.(\\w+\\.)?internal\\.?(.*)").matcher(type.getPackageName());
        return name.matches() ? Optional.of(requireNonNullElse(name.group(1), "") + name.group(2)) : Optional.empty();
    }

    private static Map<String, List<JavaClass>> rooms() {
        return CLASSES.stream()
                .filter(type -> room(type).isPresent())
                .collect(groupingBy(type -> room(type).orElseThrow()));
    }

    @Test
    void eachPackageImportsOnlyWhatItMay() {
        Map<String, List<String>> allowed = IMPORTS.lines()
                .map(line -> List.of(line.strip().split(":? |:")))
                .collect(toMap(names -> names.get(0), names -> names));
        assertThat(rooms().keySet()).containsExactlyInAnyOrderElementsOf(allowed.keySet());
        assertThat(rooms().entrySet())
                .allSatisfy(room -> assertThat(room.getValue().stream()
                                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                                .filter(use -> room(use.getTargetClass())
                                        .filter(other ->
                                                !allowed.get(room.getKey()).contains(other))
                                        .isPresent())
                                .map(Dependency::getDescription))
                        .as(room.getKey())
                        .isEmpty());
    }

    @Test
    void noPackageIsCrowdedAndEachSaysItsJob() {
        assertThat(rooms().values())
                .allSatisfy(types -> assertThat(types)
                        .anyMatch(type -> type.getSimpleName().equals("package-info"))
                        .filteredOn(JavaClass::isTopLevelClass)
                        .hasSizeLessThanOrEqualTo(20));
    }

    @Test
    void onlyItsOwnPackageReadsAMappersAnnotations() {
        noClasses()
                .that()
                .resideInAPackage("io.queryspec..internal..")
                .and()
                .resideOutsideOfPackage("io.queryspec.internal.jsonb")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.json.bind.annotation",
                        "jakarta.json.bind.adapter",
                        "jakarta.json.bind.config",
                        "jakarta.json.bind.serializer")
                .check(CLASSES);
    }

    @Test
    void jacksonIsOptional() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.queryspec.internal.jackson")
                .and()
                .haveNameNotMatching(".*\\.(JacksonSetup|KeptBeans\\$OfJackson)")
                .or()
                .haveSimpleName("JacksonHints")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml..")
                .check(CLASSES);
    }

    @Test
    void aVendorsTypesStayInItsOwnClasses() {
        Map.of(
                        "org.hibernate..",
                        "Hibernate\\w+",
                        "org.eclipse.persistence..",
                        "EclipseLink\\w+",
                        "org.glassfish..",
                        "Jersey\\w+",
                        "org.jboss..",
                        "(ResteasyRuntime|quarkus\\.Rest\\w+)",
                        "io.quarkus..",
                        "(QuarkusMappers|CdiInjection|quarkus\\.\\w+)",
                        "io.vertx..",
                        "ClassicFailures")
                .forEach((vendor, owner) -> noClasses()
                        .that()
                        .resideOutsideOfPackage("io.queryspec.store..")
                        .and()
                        .haveNameNotMatching(".*\\." + owner + "(\\$.*)?")
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(vendor)
                        .check(CLASSES));
    }

    @Test
    void oneClassDecidesWhereReadsRun() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.queryspec.store..", "..vendor", "..hibernate", "..eclipselink")
                .and()
                .doNotHaveSimpleName("ProviderDetection")
                .should()
                .callMethodWhere(target(nameMatching("createEntityManager|openSession")))
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("..vendor", "..hibernate", "..eclipselink")
                .and()
                .haveNameNotMatching(".*\\.RequestReads(\\$.*)?")
                .should()
                .accessTargetWhere(JavaAccess.Predicates.target(nameMatching("open|beside|plainSession"))
                        .and(JavaAccess.Predicates.targetOwner(
                                resideInAnyPackage("..vendor", "..hibernate", "..eclipselink"))))
                .check(CLASSES);
    }

    @Test
    void theExampleUsesOnlyThePublicApi() {
        classes()
                .that()
                .resideInAPackage("io.queryspec.store..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackage("io.queryspec..internal..")
                .check(CLASSES);
    }
}
