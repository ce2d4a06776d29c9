package dev.nadir.solver.linear;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The textbook's simplex method, on a full tableau. The first phase drives out artificial variables. The most negative reduced cost
 * enters (Dantzig's rule), until a basis comes round again; then the first does (Bland's), until the objective moves.
 */
public final class SimplexMethod extends Method {
    private static final double MOST_ENTRIES = 4e6;

    /** Use {@code simplex()}. */
    @Internal
    public SimplexMethod() {}

    @Override
    public String name() {
        return "simplex()";
    }

    @Override
    public Optional<String> refusal(Model model) {
        if (!model.form().linearProgram()) {
            return Optional.of(
                    "takes only a linear objective with linear constraints. Use sqp(), or leave out using(…).");
        }
        double rows = model.constraints().size()
                + (double) IntStream.range(0, model.dimension())
                        .filter(j -> Double.isFinite(model.bounds().upper(j)))
                        .count();
        return Optional.of(
                        "stores a full tableau, of at most 4 million entries. Leave out using(…), for the sparse dual simplex method.")
                .filter(why -> (rows + 1) * 2 * (rows + model.dimension()) > MOST_ENTRIES);
    }

    @Override
    public Stepper start(Run run) {
        return new TableauStepper(run);
    }
}
