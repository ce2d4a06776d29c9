package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import java.util.List;

/**
 * Minimise g′d + ½d′Hd + Σ priceᵢ·violationᵢ(d) over d, where the violations are those of linear rows. H may be
 * indefinite.
 *
 * @param hessian H; it has no rows for a linear program
 * @param estimated whether the normals are difference quotients
 */
@Internal
public record QuadraticProgram(double[][] hessian, double[] gradient, List<Row> rows, boolean estimated) {
    /** The Hessian of a linear program. */
    public static final double[][] LINEAR = new double[0][];

    /** The price of a row that may not be broken. */
    static final double HARD = Double.POSITIVE_INFINITY;

    /**
     * The relation offset + normal·d = 0, or ≤ 0.
     *
     * @param normal of length 1, or zero
     * @param length by which the row was divided to make it so
     */
    record Row(double[] normal, double offset, boolean equality, double price, double length) {
        static Row of(double[] normal, double offset, boolean equality, double price) {
            double norm = norm(normal);
            if (!(norm > 1e-150)) {
                return new Row(new double[normal.length], offset, equality, price, 1);
            }
            return new Row(scale(1 / norm, normal), offset / norm, equality, price * norm, norm);
        }

        double at(double[] d) {
            return offset + dot(normal, d);
        }

        double violation(double[] d) {
            return equality ? Math.abs(at(d)) : Math.max(0, at(d));
        }

        /** The least multiplier that the row can bear; the greatest is its price. */
        double leastMultiplier() {
            return equality ? -price : 0;
        }

        /** The row as one that may not be broken, moved just enough for {@code d} to meet it. */
        Row hardThrough(double[] d) {
            return new Row(normal, equality || at(d) > 0 ? -dot(normal, d) : offset, equality, HARD, length);
        }
    }

    boolean linear() {
        return hessian.length == 0;
    }

    /** g′d + ½d′Hd. */
    double objective(double[] d) {
        return dot(gradient, d) + (linear() ? 0 : dot(d, times(hessian, d)) / 2);
    }

    /** Σ priceᵢ·violationᵢ(d) over the rows that may be broken. */
    double penalty(double[] d) {
        double sum = 0;
        for (Row row : rows) {
            sum += row.price == HARD ? 0 : row.price * row.violation(d);
        }
        return sum;
    }
}
