package dev.nadir.solver.integer;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Lattice;
import dev.nadir.graph.TermCollector;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ShiftedFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Constraints c(x) &lt; 0 in whole numbers alone. Where c takes evenly spaced values, the bound moves to the last one below 0. Any
 * other is relaxed to c(x) ≤ 0, and the search excludes each whole point on its edge.
 */
@Internal
public final class StrictConstraints {
    private final Model model;
    private final int[] rows;

    StrictConstraints(Model model) {
        this.model = model;
        rows = IntStream.range(0, model.constraints().size())
                .filter(i -> model.strictInIntegers(model.constraints().get(i)))
                .toArray();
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

    /** The variables of a constraint that is not below 0 at a whole point by more than its rounding. */
    Optional<int[]> broken(double[] x) {
        return Arrays.stream(rows)
                .mapToObj(model.constraints()::get)
                .filter(c -> !c.holdsStrictly(x))
                .findFirst()
                .flatMap(c -> c.function().support());
    }
}
