package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.linesearch.LineSearch;
import java.util.Arrays;

/** The memory gradient method: each step minimises f over the plane of −g and the step before (Miele and Cantrell, 1969). */
public final class MemoryGradient extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.exact();
    private static final int PLANE_ITERATIONS = 20;

    /** With exact searches. */
    public MemoryGradient() {
        this(USUAL);
    }

    private MemoryGradient(LineSearch search) {
        super(search);
    }

    @Override
    public MemoryGradient lineSearch(LineSearch lineSearch) {
        return new MemoryGradient(lineSearch);
    }

    @Override
    public String name() {
        return new MethodName("memoryGradient()")
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private double[] last = {};
            private double gamma;

            @Override
            public double[] from(Point at) {
                double[] antigradient = scale(-1, at.gradient());
                gamma = 0;
                if (last.length == 0) {
                    return antigradient;
                }
                double stretch = norm(last) / at.gradientNorm();
                Plane plane =
                        new Plane(run.model().objective(), at.x(), new double[][] {scale(stretch, antigradient), last});
                double[] z = run.inner(
                                new ShiftedNewton(),
                                Model.of(plane, Bounds.none(2)),
                                new double[2],
                                Stop.iterations(PLANE_ITERATIONS))
                        .x();
                gamma = z[1] / (z[0] * stretch);
                return Matrices.transposedTimes(plane.axes(), z);
            }

            @Override
            public Length length() {
                return last.length == 0 ? Length.ARBITRARY : Length.NATURAL;
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                last = subtract(to.x(), from.x());
                step.figure("γ", gamma);
            }

            @Override
            public boolean restart() {
                boolean learnt = last.length > 0;
                last = new double[0];
                return learnt;
            }
        };
    }

    /** f at origin + z₀·axes[0] + z₁·axes[1], as a function of z. */
    private record Plane(ScalarFunction f, double[] origin, double[][] axes) implements ScalarFunction {
        private double[] point(double[] z) {
            return Vectors.add(origin, Matrices.transposedTimes(axes, z));
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public Derivatives derivatives() {
            return f.derivatives();
        }

        @Override
        public boolean hasHessian() {
            return f.hasHessian();
        }

        @Override
        public double value(double[] z) {
            return f.value(point(z));
        }

        @Override
        public double valueAndGradient(double[] z, double[] gradient) {
            double[] g = new double[origin.length];
            double value = f.valueAndGradient(point(z), g);
            Arrays.setAll(gradient, i -> dot(axes[i], g));
            return value;
        }

        @Override
        public double[][] hessian(double[] z) {
            double[] first = times(axes, f.hessianProduct(point(z), axes[0]));
            return new double[][] {first, {first[1], dot(axes[1], f.hessianProduct(point(z), axes[1]))}};
        }
    }
}
