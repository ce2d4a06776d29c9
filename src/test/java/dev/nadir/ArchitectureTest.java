package dev.nadir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.nadir.solver.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. A package may import only those after it. */
    private static final List<String> LAYERS = List.of(
            "dev.nadir.cli..",
            "dev.nadir.notebook..",
            "dev.nadir.kernel..",
            "dev.nadir",
            "dev.nadir.view..",
            "dev.nadir.data..",
            "dev.nadir.solver.*",
            "dev.nadir.analysis",
            "dev.nadir.solver",
            "dev.nadir.formula",
            "dev.nadir.lambda",
            "dev.nadir.graph..",
            "dev.nadir.model");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test"))
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("dev.nadir");

    @Test
    void importsPointDown() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void everyClassIsInALayer() {
        noClasses()
                .should()
                .resideOutsideOfPackages(LAYERS.toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCircle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCoreKnowsNothingOfTablesChartsOrJupyter() {
        noClasses()
                .that()
                .resideInAnyPackage(LAYERS.subList(LAYERS.indexOf("dev.nadir.solver.*"), LAYERS.size())
                        .toArray(String[]::new))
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
