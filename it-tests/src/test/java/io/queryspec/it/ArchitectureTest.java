package io.queryspec.it;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Map;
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

    @Test
    void enginesTakeOnlyThePlan() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.queryspec.internal.run", "io.queryspec.internal.write", "io.queryspec.jpa.internal.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.queryspec.internal.syntax", "io.queryspec.internal.bind")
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
                        "JerseySupport",
                        "org.jboss..",
                        "ResteasyInjection")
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
                .resideOutsideOfPackages("io.queryspec.store..", "io.queryspec.jpa.internal.vendor")
                .should()
                .callMethodWhere(target(nameMatching("createEntityManager|openSession")))
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.queryspec.jpa.internal.vendor")
                .and()
                .haveNameNotMatching(".*\\.RequestReads(\\$.*)?")
                .should()
                .accessTargetWhere(JavaAccess.Predicates.target(nameMatching("open|beside|plainSession"))
                        .and(JavaAccess.Predicates.targetOwner(resideInAPackage("..vendor"))))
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
