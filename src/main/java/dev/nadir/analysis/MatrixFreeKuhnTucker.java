package dev.nadir.analysis;

import dev.nadir.analysis.KuhnTucker.Conclusion;
import dev.nadir.analysis.KuhnTucker.Findings;
import dev.nadir.analysis.KuhnTucker.Row;
import dev.nadir.convergence.NewtonStep;
import dev.nadir.convergence.Tolerances;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The Kuhn–Tucker analysis without matrices, for many variables that each have only their own bounds. */
final class MatrixFreeKuhnTucker {
    /** Beside the greatest eigenvalue, one this small says nothing. */
    private static final double FLAT = 1e-8;

    private final Point at;
    private final Model model;
    private final double[] x;
    private final double[] g;
    // The variables whose slope a constraint has taken up.
    private final BitSet held = new BitSet();
    private boolean regular = true;

    private MatrixFreeKuhnTucker(Point at) {
        this.at = at;
        model = at.model();
        x = at.x();
        g = at.gradient();
    }

    static KuhnTucker analyse(Point at, Tolerances tolerances) {
        MatrixFreeKuhnTucker box = new MatrixFreeKuhnTucker(at);
        List<Row> rows = box.rows();
        return new KuhnTucker(rows, at.constraints().length, box.findings(rows, tolerances));
    }

    private Findings findings(List<Row> rows, Tolerances tolerances) {
        for (int i = 0; i < rows.size() && at.violation() > 0; i++) {
            Row row = rows.get(i);
            boolean equality =
                    i < at.constraints().length && model.constraints().get(i).equality();
            if (!row.active() && (equality || !(row.value() <= 0))) {
                return new Findings(KuhnTuckerWording.infeasible(row), false, regular, false);
            }
        }
        Model simple = model.withSimpleBounds();
        if (!simple.constraints().isEmpty()) {
            Conclusion tooLarge = new Conclusion(
                    PointKind.INCONCLUSIVE,
                    "Inconclusive: general constraints are analysed for at most " + KuhnTucker.MOST_VARIABLES
                            + " variables.");
            return new Findings(tooLarge, true, false, false);
        }
        if (!at.smooth()) {
            return new Findings(KuhnTuckerWording.notSmooth(), true, regular, false);
        }
        Point inside = model.constraints().isEmpty() ? at : Run.look(simple, Differences.CENTRAL, x);
        if (!tolerances.loose(NewtonStep.at(inside), x, at.value(), 0).optimal()) {
            Conclusion unbalanced = KuhnTuckerWording.unbalanced(Vectors.norm(inside.projectedGradient()), true);
            return new Findings(unbalanced, true, regular, false);
        }
        return secondOrder(inside);
    }

    private Findings secondOrder(Point inside) {
        Bounds bounds = inside.model().bounds();
        BitSet open = new BitSet();
        boolean strict = true;
        for (int j = 0; j < x.length; j++) {
            boolean fixed = bounds.lower(j) == bounds.upper(j);
            boolean pressed = fixed || (g[j] != 0 && bounds.blocks(j, x[j], g[j]));
            open.set(j, !pressed);
            strict &= pressed || (x[j] > bounds.lower(j) && x[j] < bounds.upper(j));
        }
        if (open.isEmpty()) {
            return new Findings(KuhnTuckerWording.extremum(PointKind.MINIMUM, true), true, regular, strict);
        }
        Slice slice = new Slice(at, open.stream().toArray());
        Lanczos lanczos = new Lanczos(Run.look(
                Model.of(slice, Bounds.none(slice.dimension())), Differences.CENTRAL, new double[slice.dimension()]));
        double flat = FLAT * Math.abs(lanczos.greatest());
        if (lanczos.least() > flat) {
            Conclusion conclusion = lanczos.least() > lanczos.error(true)
                    ? KuhnTuckerWording.estimatedMinimum(lanczos.least())
                    : KuhnTuckerWording.undecided(false);
            return new Findings(conclusion, true, regular, strict);
        }
        boolean descends = strict && lanczos.least() < -flat;
        Conclusion conclusion = descends && (lanczos.greatest() > flat || slice.dimension() < x.length)
                ? KuhnTuckerWording.saddle()
                : KuhnTuckerWording.undecided(descends);
        return new Findings(
                conclusion, true, regular, strict, new double[0], List.of(slice.embed(lanczos.leastDirection())));
    }

    /** The quadratic term of f at a point, in some of its variables. */
    private record Slice(Point at, int[] variables) implements ScalarFunction {
        double[] embed(double[] v) {
            double[] whole = new double[at.x().length];
            for (int k = 0; k < v.length; k++) {
                whole[variables[k]] = v[k];
            }
            return whole;
        }

        @Override
        public int dimension() {
            return variables.length;
        }

        @Override
        public Derivatives derivatives() {
            return Derivatives.EXACT;
        }

        @Override
        public double value(double[] v) {
            return Vectors.dot(v, hessianProduct(v, v)) / 2;
        }

        @Override
        public double[] hessianProduct(double[] anywhere, double[] v) {
            return Matrices.select(at.hessianProduct(embed(v)), variables);
        }
    }

    /** The rows of the bounds are made when asked for, since there may be a million. */
    private List<Row> rows() {
        List<Row> written = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            written.add(row(constraint, at.constraints()[written.size()]));
        }
        Bounds bounds = model.bounds();
        int[] touched = IntStream.range(0, x.length)
                .filter(j -> x[j] <= bounds.lower(j) || x[j] >= bounds.upper(j))
                .toArray();
        regular &= IntStream.of(touched).noneMatch(held::get);
        return new AbstractList<>() {
            @Override
            public Row get(int i) {
                return i < written.size() ? written.get(i) : boundRow(touched[i - written.size()]);
            }

            @Override
            public int size() {
                return written.size() + touched.length;
            }
        };
    }

    private Row row(Constraint constraint, double value) {
        int[] support = constraint.function().support().orElse(new int[0]);
        if (support.length != 1 || constraint.function().degree() != Degree.LINEAR) {
            return new Row(constraint.text(), value, Math.abs(value) <= Tolerances.STEP, Double.NaN);
        }
        int j = support[0];
        double slope = constraint.function().gradient(x)[j];
        boolean active = Math.abs(value) <= Tolerances.STEP * Math.abs(slope * x[j]);
        if (!active || held.get(j)) {
            regular &= !active;
            return new Row(constraint.text(), value, active, 0);
        }
        held.set(j);
        return new Row(constraint.text(), value, true, 0 - g[j] / slope);
    }

    private Row boundRow(int j) {
        Bounds bounds = model.bounds();
        boolean upper = x[j] >= bounds.upper(j);
        double value = upper ? x[j] - bounds.upper(j) : bounds.lower(j) - x[j];
        double multiplier = held.get(j) ? 0 : upper ? 0 - g[j] : g[j];
        return new Row(KuhnTucker.boundText(model, j, upper), value, value == 0, multiplier);
    }
}
