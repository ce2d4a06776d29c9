package dev.nadir.proof;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.graph.Op;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ConvexityProofTest {
    @Test
    void whatIsProvedConvexLiesBelowItsChords() {
        SplittableRandom random = new SplittableRandom(8);
        int proved = 0;
        for (int trial = 0; trial < 1500; trial++) {
            ScalarFunction f = RandomFunctions.draw(random, 1 + trial % 2, trial % 3 == 0 ? Op.SUBTRACT : Op.ADD);
            double[] lower = random.doubles(RandomFunctions.N, -1, 2).toArray();
            if (!ConvexityProof.proves(Model.of(f, Bounds.of(lower, Vectors.of(lower.length, j -> lower[j] + 2))))) {
                continue;
            }
            proved++;
            for (int chord = 0; chord < 50; chord++) {
                double[] a = Vectors.of(lower.length, j -> lower[j] + random.nextDouble(2));
                double[] b = Vectors.of(lower.length, j -> lower[j] + random.nextDouble(2));
                double mean = (f.value(a) + f.value(b)) / 2;
                double middle = f.value(Vectors.scale(0.5, Vectors.add(a, b)));
                assertFalse(
                        Double.isFinite(mean) && !(middle <= mean + 1e-12 * (1 + Math.abs(mean))), "trial " + trial);
            }
        }
        assertTrue(proved > 150, proved + " proofs");
    }
}
