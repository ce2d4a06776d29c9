package dev.nadir.solver.integer;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Lattice;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.solver.Run;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.LinearProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Constraints c(x) &lt; 0 in whole numbers. Where c takes evenly spaced values, the bound moves to the last one below 0. Any
 * other is relaxed to c(x) ≤ 0, and the search excludes each whole point on its edge. In a linear program it also excludes whole numbers
 * that leave the real ones no room off an edge.
 */
@Internal
public final class StrictConstraints {
    /** Real variables have room if a constraint can be below 0 by this share of their terms, which the simplex method can tell. */
    private static final double ROOM = 1e-6;

    private final Run run;
    private final Model model;
    private final int[] rows;

    /** Those with real variables, if the program is linear. */
    private final int[] mixed;

    StrictConstraints(Run run) {
        this.run = run;
        model = run.model();
        rows = Vectors.indices(
                model.constraints().size(),
                i -> model.strictInIntegers(model.constraints().get(i)));
        boolean linear = model.form().linearProgram();
        mixed = Vectors.indices(
                model.constraints().size(),
                i -> linear && model.constraints().get(i).strict() && Arrays.binarySearch(rows, i) < 0);
    }

    /** The model with ≤ in place of each &lt; whose values are evenly spaced. */
    public static Model tightened(Model model) {
        if (model.integers().isEmpty() || model.constraints().stream().noneMatch(Constraint::strict)) {
            return model;
        }
        List<Constraint> all = model.constraints().stream()
                .map(c -> !c.strict()
                        ? c
                        : Lattice.of(c.function(), model.integers())
                                .map(values -> new Constraint(
                                        c.written(),
                                        c.place(),
                                        new ShiftedFunction(1, c.function(), -values.lastBelowZero()),
                                        false,
                                        false,
                                        c.constantFirst()))
                                .orElse(c))
                .toList();
        return model.over(model.bounds(), TermCollector.gathered(all, model.dimension()));
    }

    /** The integer variables whose values in a whole point rule it out, if any do. */
    Optional<int[]> broken(double[] x) {
        return Arrays.stream(rows)
                .mapToObj(model.constraints()::get)
                .filter(c -> !c.holdsStrictly(x))
                .findFirst()
                .flatMap(c -> c.function().support())
                .or(() -> mixed.length == 0 ? Optional.empty() : withoutRoom(x));
    }

    private Optional<int[]> withoutRoom(double[] x) {
        int n = model.dimension();
        LinearProgram held = LinearProgram.of(model.withIntegersAt(x));
        double[] sizes =
                held.rows().magnitudes(Vectors.of(n, j -> model.integers().get(j) ? 0 : Math.max(1, Math.abs(x[j]))));
        double[] lower = held.lower().clone();
        Arrays.stream(mixed).forEach(i -> lower[n + i] += ROOM * sizes[i]);
        DualSimplex simplex = new DualSimplex(
                new LinearProgram(new double[n], 0, held.rows(), lower, held.upper()), new int[0], run::poll);
        return simplex.solve(Double.POSITIVE_INFINITY) == DualSimplex.End.INFEASIBLE
                ? Optional.of(Arrays.stream(simplex.conflict())
                        .map(side -> side / 2)
                        .filter(model.integers()::get)
                        .toArray())
                : Optional.empty();
    }
}
