package io.lloyd;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.lloyd.core.LloydException;
import io.lloyd.internal.Internal;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        "notebook,plot points core io linalg"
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
                .resideOutsideOfPackages("io.lloyd.notebook", "io.lloyd.plot..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "tech.tablesaw.plotly..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"fast,''", "steps,fast read", "read,steps fast", "trust,steps fast read"})
    void theRoomsOfAProblemDoNotReachUpToItsApi(String room, String others) {
        for (String problem : List.of("points", "network", "crowd")) {
            String home = "io.lloyd." + problem;
            String[] allowed = Arrays.stream((room + " " + others).strip().split(" "))
                    .map(name -> home + "." + name)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(home + "." + room)
                    .should()
                    .dependOnClassesThat(
                            resideInAPackage(home + "..").and(DescribedPredicate.not(resideInAnyPackage(allowed))))
                    .check(CLASSES);
        }
    }

    /**
     * What completion offers is what is public. {@code unreleased.txt} lists the API that was added since the last
     * release.
     */
    @Test
    void theApiPackagesShowOnlyTheApiAndOneBridgeEach() throws IOException {
        List<String> api = new ArrayList<>(ReleasedApiTest.released());
        api.addAll(Files.readAllLines(Path.of("src/test/resources/released/unreleased.txt")));
        Set<String> packages =
                api.stream().map(line -> line.replaceFirst("\\.[A-Z].*", "")).collect(Collectors.toSet());
        Map<Boolean, List<Class<?>>> bridges = CLASSES.stream()
                .filter(type -> packages.contains(type.getPackageName()))
                .<Class<?>>map(type -> type.reflect())
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .collect(Collectors.partitioningBy(type -> type.isAnnotationPresent(Internal.class)));
        assertThat(bridges.get(true)).extracting(Class::getPackageName).doesNotHaveDuplicates();
        assertThat(bridges.get(false).stream()
                        .flatMap(type -> ReleasedApiTest.publicMembers(type)
                                .filter(member -> member.getDeclaringClass() == type
                                        && !member.isSynthetic()
                                        && !member.getName().matches("toString|equals|hashCode|values|valueOf"))
                                .map(member -> type.getName() + " " + ReleasedApiTest.signature(member))))
                .isSubsetOf(api);
        assertThat(bridges.get(false))
                .allMatch(type -> api.stream().anyMatch(line -> line.startsWith(type.getName() + " ")));
    }

    @Test
    void theReadingOrderFitsAnHour() throws IOException {
        List<String> files = Pattern.compile("(?m)^\\| \\d+ \\| \\[.*?]\\(\\.\\./(.*?)\\)")
                .matcher(Files.readString(Path.of("docs/development.md")))
                .results()
                .map(link -> link.group(1))
                .toList();
        int lines = 0;
        for (String file : files) {
            lines += Files.readAllLines(Path.of(file)).size();
        }
        assertThat(files).hasSizeBetween(4, 10);
        assertThat(lines).isLessThanOrEqualTo(800);
    }
}
