package dev.nadir.solver.integer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.LinearProgram;
import dev.nadir.solver.linear.LinearProgram.Cut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GomoryCutsTest {
    /** Later rounds cut with the slacks of earlier cuts. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 1e20, Double.POSITIVE_INFINITY})
    void aCutKeepsEveryFeasiblePointAndRemovesTheVertex(double bound) {
        SplittableRandom random = new SplittableRandom(7);
        int made = 0;
        for (int trial = 0; trial < 150; trial++) {
            SmallProgram small = SmallProgram.draw(random, random.nextInt(2, 5), 3, trial % 3 == 0);
            List<double[]> feasible = new ArrayList<>();
            small.enumerate(feasible::add);
            BitSet integers = new BitSet();
            integers.set(0, small.integers());
            LinearProgram program = small.relaxed(bound);
            for (int round = 0; round < 4; round++) {
                DualSimplex simplex = new DualSimplex(program, new int[0], () -> {});
                if (simplex.solve(Double.POSITIVE_INFINITY) != DualSimplex.End.OPTIMAL) {
                    assertTrue(feasible.isEmpty());
                    break;
                }
                List<Cut> cuts = GomoryCuts.of(simplex, integers);
                for (Cut cut : cuts) {
                    assertTrue(Vectors.dot(cut.coefficients(), simplex.x()) > cut.side());
                    assertTrue(
                            feasible.stream().allMatch(x -> Vectors.dot(cut.coefficients(), x) <= cut.side() + 1e-12));
                }
                made += cuts.size();
                program = program.with(program.m(), cuts);
            }
        }
        assertTrue(made > 100, made + " cuts");
    }
}
