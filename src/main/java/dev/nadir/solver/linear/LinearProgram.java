package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.dot;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.Assembly;
import dev.nadir.linalg.sparse.EntrySink;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minimise constant + c′x subject to Ax + s = 0, with bounds on x and on the slacks s, which are numbered after x.
 *
 * @param rows A
 */
@Internal
public record LinearProgram(double[] cost, double constant, SparseMatrix rows, double[] lower, double[] upper) {
    /** A further inequality, a′x ≤ side. */
    public record Cut(double[] coefficients, double side) {}

    /** The program of a linear model, with a row for each constraint. */
    public static LinearProgram of(Model model) {
        return tangent(Run.look(model, Differences.CENTRAL, new double[model.dimension()]));
    }

    /** The program of a model's tangents at a point. If the model is convex, it is a relaxation. */
    public static LinearProgram tangent(Point origin) {
        Model model = origin.model();
        int n = model.dimension();
        int m = model.constraints().size();
        double[] c = IntStream.range(0, m)
                .mapToDouble(
                        i -> origin.constraints()[i] - origin.sparseNormals().dot(i, origin.x()))
                .toArray();
        return new LinearProgram(
                origin.gradient(),
                origin.value() - dot(origin.gradient(), origin.x()),
                origin.sparseNormals(),
                IntStream.range(0, n + m)
                        .mapToDouble(j -> j < n ? model.bounds().lower(j) : c[j - n])
                        .toArray(),
                IntStream.range(0, n + m)
                        .mapToDouble(j -> j < n
                                ? model.bounds().upper(j)
                                : model.constraints().get(j - n).equality() ? c[j - n] : Double.POSITIVE_INFINITY)
                        .toArray());
    }

    public int n() {
        return cost.length;
    }

    public int m() {
        return rows.height();
    }

    /** The program within a box, whose rows have constants in place of the variables that the box fixes. */
    public LinearProgram within(double[] low, double[] high) {
        double[] fixed = Vectors.of(n(), j -> low[j] == high[j] ? low[j] : 0);
        Consumer<EntrySink> list = sink -> IntStream.range(0, m())
                .forEach(i -> rows.visit(i, (j, value) -> {
                    if (low[j] < high[j]) {
                        sink.add(i, j, value);
                    }
                }));
        return new LinearProgram(
                cost,
                constant,
                new Assembly(m(), n()).of(list, list),
                Vectors.of(n() + m(), j -> j < n() ? low[j] : lower[j] + rows.dot(j - n(), fixed)),
                Vectors.of(n() + m(), j -> j < n() ? high[j] : upper[j] + rows.dot(j - n(), fixed)));
    }

    /** The first so many rows, and then the cuts. */
    public LinearProgram with(int kept, List<Cut> cuts) {
        Consumer<EntrySink> list = sink -> {
            IntStream.range(0, kept).forEach(i -> rows.visit(i, (j, value) -> sink.add(i, j, value)));
            for (int k = 0; k < cuts.size(); k++) {
                double[] a = cuts.get(k).coefficients;
                for (int j = 0; j < a.length; j++) {
                    if (a[j] != 0) {
                        sink.add(kept + k, j, a[j]);
                    }
                }
            }
        };
        return new LinearProgram(
                cost,
                constant,
                new Assembly(kept + cuts.size(), n()).of(list, list),
                DoubleStream.concat(
                                Arrays.stream(lower, 0, n() + kept),
                                cuts.stream().mapToDouble(cut -> -cut.side))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(upper, 0, n() + kept),
                                cuts.stream().mapToDouble(cut -> Double.POSITIVE_INFINITY))
                        .toArray());
    }
}
