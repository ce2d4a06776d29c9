package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.sparse.EntryList;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Family;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The problem of restoring feasibility: minimise ρΣ(pᵢ + nᵢ) + ½ζ‖D(x − centre)‖² subject to wᵢcᵢ(x) − pᵢ + nᵢ = 0 or ≤ 0, with p
 * and n at least zero (Wächter and Biegler, 2006). An inequality has no n.
 */
final class ElasticModel implements Family {
    static final double PRICE = 100;

    private final Model given;
    private final double[] weights;
    /** The row of each elastic variable: first a p for every row, and then the n. */
    private final int[] owners;

    private final int n;

    ElasticModel(Model given, double[] weights) {
        this.given = given;
        this.weights = weights;
        n = given.dimension();
        owners = IntStream.concat(
                        IntStream.range(0, count()),
                        IntStream.range(0, count())
                                .filter(i -> given.constraints().get(i).equality()))
                .toArray();
    }

    Model around(double[] centre, double zeta) {
        int size = n + owners.length;
        double[] lower = IntStream.range(0, size)
                .mapToDouble(j -> j < n ? given.bounds().lower(j) : 0)
                .toArray();
        double[] upper = IntStream.range(0, size)
                .mapToDouble(j -> j < n ? given.bounds().upper(j) : Double.POSITIVE_INFINITY)
                .toArray();
        double[] curvatures =
                Arrays.stream(centre).map(x -> zeta / Math.max(1, x * x)).toArray();
        return Model.of(new Price(centre, curvatures, size), Bounds.none(size))
                .over(
                        Bounds.of(lower, upper),
                        IntStream.range(0, count())
                                .mapToObj(i -> new Constraint(
                                        "",
                                        new Row(this, i, size),
                                        given.constraints().get(i).equality()))
                                .toList());
    }

    /** The point with the elastic variables on the central path for μ. */
    double[] lift(Point at, double mu) {
        double[] z = Arrays.copyOf(at.x(), n + owners.length);
        for (int k = 0; k < owners.length; k++) {
            double c = -sign(k) * weights[owners[k]] * at.constraints()[owners[k]];
            double room = mu / PRICE;
            z[n + k] = (room + (c > 0 ? c + StrictMath.hypot(c, room) : room * room / (StrictMath.hypot(c, room) - c)))
                    / 2;
        }
        return z;
    }

    private double sign(int elastic) {
        return elastic < count() ? -1 : 1;
    }

    @Override
    public int count() {
        return weights.length;
    }

    @Override
    public double[] values(double[] z) {
        double[] values = times(weights, given.constraints().values(Arrays.copyOf(z, n)));
        for (int k = 0; k < owners.length; k++) {
            values[owners[k]] += sign(k) * z[n + k];
        }
        return values;
    }

    @Override
    public Triplets jacobian(double[] z) {
        EntryList list = new EntryList();
        given.constraints()
                .jacobian(Arrays.copyOf(z, n), given.bounds(), (i, j, value) -> list.add(i, j, weights[i] * value));
        for (int k = 0; k < owners.length; k++) {
            list.add(owners[k], n + k, sign(k));
        }
        return list.triplets();
    }

    @Override
    public Optional<Triplets> hessian(double[] z, double[] multipliers) {
        EntryList list = new EntryList();
        given.constraints().hessian(Arrays.copyOf(z, n), times(weights, multipliers), given.bounds(), () -> {}, list);
        return Optional.of(list.triplets());
    }

    private record Row(ElasticModel family, int row, int dimension) implements Family.Member {
        @Override
        public double value(double[] z) {
            return family.values(z)[row];
        }

        @Override
        public Derivatives derivatives() {
            return Derivatives.EXACT;
        }

        @Override
        public boolean pure() {
            return family.given.constraints().get(row).function().pure();
        }

        @Override
        public Degree degree() {
            return family.given.constraints().get(row).function().degree();
        }
    }

    private record Price(double[] centre, double[] curvatures, int dimension) implements ScalarFunction {
        @Override
        public double value(double[] z) {
            return valueAndGradient(z, new double[dimension]);
        }

        @Override
        public double valueAndGradient(double[] z, double[] gradient) {
            double sum = 0;
            for (int j = 0; j < dimension; j++) {
                gradient[j] = j < centre.length ? curvatures[j] * (z[j] - centre[j]) : PRICE;
                sum += j < centre.length ? gradient[j] * (z[j] - centre[j]) / 2 : PRICE * z[j];
            }
            return sum;
        }

        @Override
        public double[] hessianProduct(double[] z, double[] v) {
            return times(Arrays.copyOf(curvatures, dimension), v);
        }

        @Override
        public Optional<Triplets> sparseHessian(double[] z, double most) {
            int[] places = IntStream.range(0, centre.length).toArray();
            return Optional.of(new Triplets(places, places, curvatures));
        }

        @Override
        public Derivatives derivatives() {
            return Derivatives.EXACT;
        }

        @Override
        public boolean pure() {
            return true;
        }

        @Override
        public Degree degree() {
            return Degree.QUADRATIC;
        }
    }
}
