package dev.nadir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.nadir.solver.Method;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** The packages under dev.nadir, from the top down. Each may import only those on later lines. */
    private static final List<String> LAYERS = """
            cli
            notebook
            kernel
            kernel.shell
            kernel.protocol
            .
            methods fitting catalogue
            definition
            view.cell
            view.comparison
            view.run
            view.contour
            view.plot
            view.page
            view data
            solver.auto
            solver.integer
            solver.linear
            solver.global
            solver.global.search
            solver.constrained
            solver.constrained.penalty solver.constrained.interior solver.constrained.sqp solver.constrained.bounds
            solver.constrained.qp
            solver.constrained.common
            solver.firstorder solver.trustregion solver.leastsquares solver.direct
            solver.descent
            solver.linesearch
            analysis
            convergence
            solver
            proof
            formula lambda modelfile
            graph
            model interval
            linalg.sparse
            linalg
            text io parallel
            annotation
            """.lines().toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test"))
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("dev.nadir");

    private static int layer(String packageName) {
        String name = packageName.equals("dev.nadir") ? "." : packageName.substring("dev.nadir.".length());
        return IntStream.range(0, LAYERS.size())
                .filter(i -> List.of(LAYERS.get(i).split(" ", -1)).contains(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(packageName + " is in no layer"));
    }

    @Test
    void importsPointDown() {
        assertEquals(
                List.of(),
                CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            String from = use.getOriginClass().getPackageName();
                            String to = use.getTargetClass().getPackageName();
                            return to.startsWith("dev.nadir") && !to.equals(from) && layer(to) <= layer(from);
                        })
                        .map(Dependency::getDescription)
                        .toList());
    }

    @Test
    void everyPackageIsInALayerAndStatesItsJob() throws IOException {
        for (String name :
                CLASSES.stream().map(JavaClass::getPackageName).distinct().toList()) {
            assertTrue(layer(name) >= 0);
            assertTrue(
                    Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                            .startsWith("/**"),
                    name);
        }
    }

    /** With a default, an operation that a switch has forgotten would compile. */
    @Test
    void everySwitchOnAnOperationIsExhaustive() throws IOException {
        Pattern cases = Pattern.compile(
                "(?s)\\n( +)case (?:ADD|MULTIPLY|EXP|SQRT|SUM|ABS|VARIABLE|CONSTANT)\\b.*?\\n(?:\\1(default)|(?!\\1) )");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertTrue(
                        cases.matcher(Files.readString(file)).results().allMatch(found -> found.group(2) == null),
                        file.toString());
            }
        }
    }

    @Test
    void noNameOccursTwice() {
        Set<String> seen = new HashSet<>();
        assertEquals(
                List.of(),
                CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info") && !seen.add(name))
                        .toList());
    }

    @Test
    void theCoreKnowsNothingOfTablesChartsOrJupyter() {
        noClasses()
                .that(DescribedPredicate.describe(
                        "are below view", type -> layer(type.getPackageName()) > layer("dev.nadir.view")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("tech.tablesaw..", "org.knowm..", "io.github.spencerpark..", "java.awt..")
                .check(CLASSES);
    }

    @Test
    void theCommonTypeOfAnyTwoMethodsIsPublic() {
        // Otherwise a loop with var over a list of methods does not compile in a cell.
        List<String> hidden = CLASSES.stream()
                .filter(type -> type.isAssignableTo(Method.class)
                        && !type.getSubclasses().isEmpty())
                .filter(type -> !Modifier.isPublic(type.reflect().getModifiers()))
                .map(type -> type.getName())
                .toList();
        assertEquals(List.of(), hidden);
    }

    @Test
    void numbersComeFromStrictMath() {
        Set<String> loose = Set.of(
                "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
                "atan", "atan2", "sinh", "cosh", "tanh", "random");
        List<String> calls = CLASSES.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class) && loose.contains(call.getName()))
                .map(call -> call.getDescription())
                .toList();
        assertEquals(List.of(), calls, "Math's results differ between machines");
    }
}
