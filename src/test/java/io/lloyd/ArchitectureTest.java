package io.lloyd;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.lloyd.core.LloydException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @ParameterizedTest
    @CsvSource({
        "internal,''",
        "io,''",
        "linalg,''",
        "core,io",
        "points,core io linalg",
        "network,points core io linalg",
        "crowd,points core io linalg",
        "datasets,points network crowd core io linalg",
        "theory,points network crowd core linalg",
        "simulate,theory points network crowd core linalg",
        "plot,simulate theory points network crowd core io linalg",
        "notebook,plot core io"
    })
    void arrowsPointOneWay(String layer, String below) {
        String[] allowed = Arrays.stream((layer + " internal " + below).strip().split(" "))
                .map(name -> "io.lloyd." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("io.lloyd." + layer + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.lloyd..")
                        .and(DescribedPredicate.not(
                                resideInAnyPackage(allowed).or(equivalentTo(LloydException.class)))))
                .check(CLASSES);
    }

    @Test
    void onlyTheTopKnowsJupyterOrDraws() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.lloyd.notebook")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.dflib..", "io.github.spencerpark..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("io.lloyd.notebook", "io.lloyd.plot")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "tech.tablesaw.plotly..")
                .check(CLASSES);
    }
}
