package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear model as equations in variables that are at least zero, with a basis of slacks and artificial variables. */
final class StandardForm {
    /** A column of the user's: x[variable] is its origin plus sign times this. */
    private record Part(int variable, double sign) {}

    final List<String> names = new ArrayList<>();
    /** The rows with their right sides last; then the costs, and those of the first phase. */
    final double[][] rows;

    final int[] basic;
    final int firstArtificial;

    private final List<Part> parts = new ArrayList<>();
    private final double[] origin;

    StandardForm(Model model) {
        int n = model.dimension();
        Bounds box = model.withSimpleBounds().bounds();
        origin = IntStream.range(0, n)
                .mapToDouble(j -> Double.isFinite(box.lower(j)) ? box.lower(j) : 0)
                .toArray();
        for (int j = 0; j < n; j++) {
            boolean free = Double.isInfinite(box.lower(j));
            add(model.label(j) + (free ? "⁺" : origin[j] == 0 ? "" : "′"), new Part(j, 1));
            if (free) {
                add(model.label(j) + "⁻", new Part(j, -1));
            }
        }
        Point at = Run.look(model, Differences.CENTRAL, origin);
        List<double[]> lines = new ArrayList<>();
        BitSet equalities = new BitSet();
        for (int i = 0; i < at.constraints().length; i++) {
            Constraint c = model.constraints().get(i);
            // A lower bound has become the origin.
            if (c.equality()
                    || at.constraints()[i] > 1e-12 * maxNorm(times(at.normals()[i], origin))
                    || c.function()
                            .affineInOne(origin)
                            .filter(alone -> alone.slope() < 0)
                            .isEmpty()) {
                equalities.set(lines.size(), c.equality());
                lines.add(line(at.normals()[i], -at.constraints()[i]));
            }
        }
        IntStream.range(0, n)
                .filter(j -> Double.isFinite(model.bounds().upper(j)))
                .forEach(j -> lines.add(line(Vectors.unit(n, j), model.bounds().upper(j) - origin[j])));
        int m = lines.size();
        int[] slacks = IntStream.range(0, m)
                .map(i -> equalities.get(i) ? -1 : fresh("s" + (i + 1)))
                .toArray();
        firstArtificial = names.size();
        basic = IntStream.range(0, m)
                .map(i -> equalities.get(i) || lines.get(i)[parts.size()] < 0 ? fresh("a" + (i + 1)) : slacks[i])
                .toArray();
        lines.add(line(at.gradient(), -at.value()));
        rows = new double[m + 2][names.size() + 1];
        for (int i = 0; i <= m; i++) {
            double sign = i < m && lines.get(i)[parts.size()] < 0 ? -1 : 1;
            System.arraycopy(scale(sign, lines.get(i)), 0, rows[i], 0, parts.size());
            rows[i][names.size()] = sign * lines.get(i)[parts.size()];
            if (i < m && slacks[i] >= 0) {
                rows[i][slacks[i]] = sign;
            }
            if (i < m && basic[i] >= firstArtificial) {
                accumulate(rows[m + 1], -1, rows[i]);
                rows[i][basic[i]] = 1;
            }
        }
    }

    private void add(String name, Part part) {
        names.add(name);
        parts.add(part);
    }

    private int fresh(String name) {
        String unique = name;
        while (names.contains(unique)) {
            unique += "′";
        }
        names.add(unique);
        return names.size() - 1;
    }

    private double[] line(double[] coefficients, double side) {
        return DoubleStream.concat(
                        parts.stream().mapToDouble(part -> part.sign * coefficients[part.variable]),
                        DoubleStream.of(side))
                .toArray();
    }

    /** The user's variables, for values of the columns. A {@code direction} leaves out the origin. */
    double[] point(double[] values, boolean direction) {
        double[] x = direction ? new double[origin.length] : origin.clone();
        IntStream.range(0, parts.size()).forEach(k -> x[parts.get(k).variable] += parts.get(k).sign * values[k]);
        return x;
    }
}
