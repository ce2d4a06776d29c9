package dev.nadir.view.run;

import dev.nadir.model.Model;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.Method;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** The convergence table: a row for each iterate. */
final class TraceSheet {

    /** Figures that serve a proof of convergence more than they tell what the method did. */
    private static final Set<String> DIAGNOSTICS = Set.of("s′y", "cos θ", "Zoutendijk sum", "determinant");

    private TraceSheet() {}

    /** The table, with a column for each variable if there are at most {@code mostVariables}. */
    static Sheet of(RunView run, int mostVariables) {
        return of(run, "Iterations", run.result().trace(), mostVariables, figure -> true);
    }

    /** The same without the diagnostics. */
    static Sheet brief(RunView run, int mostVariables) {
        return of(run, "Iterations", run.result().trace(), mostVariables, figure -> !DIAGNOSTICS.contains(figure));
    }

    /** The columns that {@link #brief} leaves out, if there are any. */
    static Optional<Sheet> diagnostics(RunView run) {
        List<Iterate> trace = run.result().trace();
        Sheet sheet = new Sheet("Diagnostics", trace.size())
                .counts("k", row -> trace.get(row).index());
        return addFigures(sheet, trace, run.statement(), DIAGNOSTICS::contains) ? Optional.of(sheet) : Optional.empty();
    }

    /** Some of the run's rows, with those of the method's own figures that are {@code wanted}. */
    static Sheet of(RunView run, String title, List<Iterate> trace, int mostVariables, Predicate<String> wanted) {
        Model model = run.result().model();
        Sheet sheet = new Sheet(title, trace.size())
                .counts(
                        hasVariable(model, "k", mostVariables) ? "iteration" : "k",
                        row -> trace.get(row).index());
        for (int i = 0; model.dimension() <= mostVariables && i < model.dimension(); i++) {
            sheet.reals(model.label(i), 7, coordinate(trace, i));
        }
        sheet.reals(
                hasVariable(model, "f", mostVariables) ? "objective" : "f",
                7,
                row -> run.statement().signed(trace.get(row).value()));
        if (showsGradient(run)) {
            sheet.realsIfAny(gradientName(model), 3, row -> trace.get(row).gradientNorm());
        }
        if (!model.constraints().isEmpty()) {
            sheet.reals("violation", 3, row -> trace.get(row).violation());
        }
        sheet.realsIfAny("α", 3, row -> trace.get(row).step());
        addFigures(sheet, trace, run.statement(), wanted);
        return sheet.counts("evaluations", row -> (double) trace.get(row).evaluations())
                .wordsIfAny("note", row -> trace.get(row).note());
    }

    private static boolean hasVariable(Model model, String name, int mostVariables) {
        return model.dimension() <= mostVariables && model.variables().stream().anyMatch(name::equalsIgnoreCase);
    }

    /** An interrupted run's report must come at once, so it leaves out norms that the run did not compute. */
    static boolean showsGradient(RunView run) {
        Method method = run.result().method();
        boolean computed =
                method.usesGradient() && run.result().model().constraints().isEmpty();
        return !method.isGlobal() && (computed || !run.interrupted());
    }

    static String gradientName(Model model) {
        return model.restricted() ? "‖∇L‖" : "‖∇f‖";
    }

    static String boundName(Statement statement) {
        return statement.maximize() ? "upper bound" : KnownFigure.LOWER_BOUND.heading();
    }

    private static IntToDoubleFunction coordinate(List<Iterate> trace, int variable) {
        return row -> trace.get(row).hasX() ? trace.get(row).x()[variable] : Double.NaN;
    }

    /** Returns whether it added a column. */
    private static boolean addFigures(Sheet sheet, List<Iterate> trace, Statement statement, Predicate<String> wanted) {
        Map<String, Boolean> numeric = new LinkedHashMap<>();
        for (Iterate iterate : trace) {
            iterate.figures()
                    .forEach((name, value) -> numeric.merge(name, value instanceof Double, Boolean::logicalAnd));
        }
        numeric.keySet().removeIf(wanted.negate());
        numeric.forEach((name, isNumber) -> {
            if (name.equals(KnownFigure.LOWER_BOUND.heading())) {
                sheet.reals(
                        boundName(statement),
                        7,
                        row -> statement.signed(trace.get(row).figure(name)));
            } else if (isNumber) {
                sheet.reals(name, 4, row -> trace.get(row).figure(name));
            } else {
                sheet.words(name, row -> Phrases.figure(trace.get(row).figures().getOrDefault(name, "")));
            }
        });
        return !numeric.isEmpty();
    }
}
