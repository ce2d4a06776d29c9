package dev.nadir.kernel.shell;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;

/** The imports that every session starts with. Public only because the first of them names it. */
@Internal
public final class Prelude {
    private final List<String> imports = new ArrayList<>(List.of(
            "static dev.nadir.Nadir.*",
            "static java.lang.Math.*",
            "dev.nadir.*",
            "dev.nadir.model.Derivatives",
            "dev.nadir.model.Differences",
            "dev.nadir.model.ScalarLambda",
            "dev.nadir.model.VectorLambda",
            "dev.nadir.model.MatrixLambda",
            "dev.nadir.solver.Method",
            "dev.nadir.solver.Stop",
            "dev.nadir.solver.Status",
            "dev.nadir.solver.Iterate",
            "dev.nadir.solver.descent.Beta",
            "dev.nadir.solver.descent.BetaFormula",
            "dev.nadir.solver.descent.Update",
            "dev.nadir.solver.linesearch.LineSearch",
            "dev.nadir.analysis.Order",
            "dev.nadir.analysis.PointKind",
            "dev.nadir.analysis.Verdict",
            "tech.tablesaw.api.*",
            "org.knowm.xchart.*",
            "java.io.*",
            "java.math.*",
            "java.nio.file.*",
            "java.util.*",
            "java.util.concurrent.*",
            "java.util.function.*",
            "java.util.regex.*",
            "java.util.stream.*"));

    Prelude() {}

    /**
     * All imports as one snippet, which costs one compilation. JShell files it under its first import, so that is one
     * that no user will write.
     */
    String source() {
        return "import static " + Prelude.class.getName() + ".*; import " + String.join("; import ", imports) + ";";
    }

    /** Gives up a type's simple name, which Java would not let a cell declare or import; true if it was taken. */
    boolean yieldName(String name) {
        return !name.isEmpty() && imports.removeIf(type -> type.endsWith("." + name));
    }
}
