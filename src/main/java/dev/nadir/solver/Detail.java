package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import java.util.List;

/** What pictures and reports need beyond the iterates. Values are those of the minimised function. */
@Internal
public sealed interface Detail {
    /** How many doubles this holds, for the trace's memory budget. */
    long size();

    /**
     * A line search along φ(α) = f(from + α·direction).
     *
     * @param slope φ′(0), or NaN for a search without derivatives
     * @param trials the steps that were tried, in order
     * @param values φ at each of them
     */
    record Line(
            double[] from,
            double[] direction,
            double value,
            double slope,
            double[] trials,
            double[] values,
            List<Condition> conditions)
            implements Detail {
        @Override
        public long size() {
            return direction.length + 2L * trials.length + 20;
        }
    }

    /**
     * A condition of a line search, as the curve intercept + slope·α + curvature·α². When {@code onSlope} is set it
     * restricts φ′ and not φ, and is drawn as a short line of that slope through the accepted step.
     */
    record Condition(String name, double intercept, double slope, double curvature, boolean onSlope) {}

    /** A trust region, whose semi-axis along variable i is radius·axes[i], and the point that was tried in it. */
    record Region(double[] centre, double radius, double[] axes, double[] trial) implements Detail {
        @Override
        public long size() {
            return 2L * trial.length;
        }
    }

    /** A simplex, before and after an iteration. */
    record Simplex(double[][] before, double[][] after) implements Detail {
        @Override
        public long size() {
            return 3L * after.length;
        }
    }

    /** Points that a global method sampled, under the name of the phase that took them. */
    record Samples(String phase, double[][] points, double[] values) implements Detail {
        @Override
        public long size() {
            return points.length == 0 ? 0 : points.length * (points[0].length + 3L);
        }
    }

    /** A distinct local minimum, and how many local searches ended there. */
    record Minimum(double[] x, double value, int hits) implements Detail {
        @Override
        public long size() {
            return x.length;
        }
    }

    /** A stationary point of any kind that a global method reached.
     * @param curvature 1 at a minimum, −1 at a maximum, and 0 at a saddle */
    record Stationary(double[] x, double value, int curvature) implements Detail {
        public static String kind(int curvature) {
            return curvature > 0 ? "minimum" : curvature < 0 ? "maximum" : "saddle";
        }

        @Override
        public long size() {
            return x.length;
        }
    }

    /** A lower bound on f over the box, which holds if the Lipschitz constant does. */
    record LowerBound(double value, double lipschitz) implements Detail {
        @Override
        public long size() {
            return 2;
        }
    }

    /** The run on a smooth model that stood for the user's, whose variables and constraints it starts with. */
    record Reformulated(Result smooth) implements Detail {
        @Override
        public long size() {
            return 0;
        }
    }

    /** A simplex tableau. Each row has an entry for each column, and then its right side. */
    record Tableau(List<String> columns, List<String> rows, double[][] entries) implements Detail {
        @Override
        public long size() {
            return (long) entries.length * columns.size();
        }
    }

    /**
     * A node of a small tree of branch and bound.
     *
     * @param parent the number of the node above, in the order of solving; −1 for the root
     * @param fate why it has no children; empty if it has
     */
    record Branch(int parent, String condition, double bound, String fate) implements Detail {
        @Override
        public long size() {
            return 2;
        }
    }

    /** A sparse method's multipliers at the end, one for each constraint of the model as it was given. */
    record Multipliers(double[] values) implements Detail {
        @Override
        public long size() {
            return values.length;
        }
    }

    /** A sentence for the report, such as which method the default chose and why. */
    record Remark(String text) implements Detail {
        @Override
        public long size() {
            return 0;
        }
    }

    /**
     * A bound on f over the feasible set that holds in real arithmetic; +∞ if no point is feasible.
     *
     * @param closed whether the search has nothing left that could improve on its answer
     * @param boxes in two variables, the first boxes that were examined, as x from, x to, y from, y to
     */
    record Proof(double bound, boolean closed, List<double[]> boxes) implements Detail {
        public static final Proof INFEASIBLE = new Proof(Double.POSITIVE_INFINITY, true, List.of());

        @Override
        public long size() {
            return 4L * boxes.size();
        }
    }
}
