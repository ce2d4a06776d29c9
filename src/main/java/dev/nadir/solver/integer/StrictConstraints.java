package dev.nadir.solver.integer;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Lattice;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.Assembly;
import dev.nadir.linalg.sparse.EntrySink;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.solver.Run;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.LinearProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Constraints c(x) &lt; 0 in whole numbers. Where c takes evenly spaced values, the bound moves to the last one below 0. Any
 * other is relaxed to c(x) ≤ 0, and the search excludes each whole point on its edge. In a linear program it also excludes whole numbers
 * that leave the real ones no room off an edge.
 */
@Internal
public final class StrictConstraints {
    /** Room that is less than this share of the terms that it is summed from may be rounding. */
    private static final double ROUNDING = 1e-14;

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

    /** By duality the greatest room is a sum of bounds times reduced costs, which also shows the whole numbers that limit it. */
    private Optional<int[]> withoutRoom(double[] x) {
        LinearProgram program = greatestRoom(x);
        DualSimplex simplex = new DualSimplex(program, new int[0], run::poll);
        if (simplex.solve(Double.POSITIVE_INFINITY) != DualSimplex.End.OPTIMAL) {
            return Optional.empty();
        }
        double[] costs = Vectors.of(program.n() + program.m(), simplex::reducedCost);
        double[] values = Vectors.of(costs.length, simplex::value);
        return -Vectors.dot(costs, values) > ROUNDING * Vectors.absDot(costs, values)
                ? Optional.empty()
                : Optional.of(
                        model.integers().stream().filter(j -> costs[j] != 0).toArray());
    }

    /** With the whole numbers held, maximise a further variable t such that c + t·size ≤ 0 in each mixed row. */
    private LinearProgram greatestRoom(double[] x) {
        int n = model.dimension();
        LinearProgram held = LinearProgram.of(model.withIntegersAt(x));
        int m = held.m();
        double[] sizes = held.rows().magnitudes(Vectors.of(n, j -> 1));
        Consumer<EntrySink> list = sink -> {
            IntStream.range(0, m).forEach(i -> held.rows().visit(i, (j, value) -> sink.add(i, j, value)));
            Arrays.stream(mixed).forEach(i -> sink.add(i, n, sizes[i]));
        };
        return new LinearProgram(
                Vectors.of(n + 1, j -> j == n ? -1 : 0),
                0,
                new Assembly(m, n + 1).of(list, list),
                Vectors.of(n + 1 + m, j -> j == n ? Double.NEGATIVE_INFINITY : held.lower()[j < n ? j : j - 1]),
                Vectors.of(n + 1 + m, j -> j == n ? Double.POSITIVE_INFINITY : held.upper()[j < n ? j : j - 1]));
    }
}
