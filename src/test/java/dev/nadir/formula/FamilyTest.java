package dev.nadir.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraints;
import dev.nadir.model.ScalarFunction;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A family's sparse derivatives, against those of its members taken one by one. */
class FamilyTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x[i+1] = x[i] + sin(x[i]*u[i]) for i = 0..11",
                "(x[i] - x[j])^2*t >= 1 for i = 0..5, j = i+1..5 if i + j > 2",
                "sum(j = 0..i, x[j]^2)^2 <= t*x[i] for i = 0..9",
                "exp(sum(j = 0..9, x[j]))*x[i] = 1 for i = 0..9",
                "prod(j = 0..i, x[j]) <= 2 for i = 0..4",
                "sum(j = 0..2, k = 0..2, x[i][j]*x[j][k])^2 = 1 for i = 0..2"
            })
    void sparseAndDenseDerivativesAgree(String family) {
        Binding binding = Formulas.bind("0", Map.of(), family);
        Constraints all = Constraints.of(Formulas.constraints(binding));
        int n = binding.variables().size();
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(n, -1, 1).toArray();
        double[] weights = random.doubles(all.size(), -1, 1).toArray();
        double[][] jacobian = new double[all.size()][n];
        double[][] hessian = new double[n][n];
        all.jacobian(x, Bounds.none(n), (i, j, value) -> jacobian[i][j] += value);
        all.hessian(x, weights, Bounds.none(n), () -> {}, (i, j, value) -> hessian[i][j] += value);
        for (int i = 0; i < all.size(); i++) {
            ScalarFunction member = all.get(i).function();
            assertEquals(member.value(x), all.values(x)[i], 1e-12);
            assertArrayEquals(member.gradient(x), jacobian[i], 1e-12);
            for (int j = 0; j < n; j++) {
                Vectors.accumulate(hessian[j], -weights[i], member.hessian(x)[j]);
            }
        }
        for (double[] rest : hessian) {
            assertArrayEquals(new double[n], rest, 1e-11);
        }
    }
}
