package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.add;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;
import static dev.nadir.solver.constrained.qp.QuadraticProgram.HARD;
import static dev.nadir.solver.constrained.qp.QuadraticProgram.LINEAR;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.qp.QuadraticProgram.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The constraints linearised at a point, within the bounds and a trust region |dⱼ| ≤ radius·unitⱼ. Its rows are the m
 * constraints, and then a lower and an upper side for each variable.
 */
@Internal
public final class QpSubproblem {
    /**
     * A solution.
     *
     * @param x where it leads
     * @param length the greatest entry of the step, in the variables' units
     * @param change the predicted change of the objective, without any penalty
     * @param infeasibility θ as the linearised constraints predict it
     * @param multipliers one for each row
     * @param held the working set
     */
    public record Proposal(
            double[] x, double length, double change, double infeasibility, double[] multipliers, int[] held) {}

    private final Run run;
    private final Point at;
    private final Scales scales;
    private final double radius;
    private final double[] units;
    private final boolean estimated;
    private final List<Row> rows = new ArrayList<>();

    public QpSubproblem(Run run, Point at, Scales scales, double radius) {
        this(run, at, scales, radius, at.constraints());
    }

    private QpSubproblem(Run run, Point at, Scales scales, double radius, double[] values) {
        this.run = run;
        this.at = at;
        this.scales = scales;
        this.radius = radius;
        double[] x = at.x();
        units = scales.units(x);
        estimated = at.model().constraints().estimated();
        List<Constraint> constraints = at.model().constraints();
        double[] terms = Matrices.magnitudes(at.normals(), x);
        for (int i = 0; i < values.length; i++) {
            double value = Math.abs(values[i]) <= EPSILON * terms[i] ? 0 : values[i];
            rows.add(Row.of(
                    times(at.normals()[i], units), value, constraints.get(i).equality(), scales.weight(i)));
        }
        Bounds bounds = at.model().bounds();
        for (int j = 0; j < x.length; j++) {
            boolean fixed = bounds.lower(j) == bounds.upper(j);
            rows.add(side(j, -1, fixed ? radius : (x[j] - bounds.lower(j)) / units[j], false));
            rows.add(side(j, 1, (bounds.upper(j) - x[j]) / units[j], fixed));
        }
    }

    private Row side(int j, double sign, double room, boolean equality) {
        double[] normal = new double[units.length];
        normal[j] = sign;
        return new Row(normal, -Math.min(room, radius), equality, HARD, units[j]);
    }

    /**
     * The second-order correction (Fletcher, 1982): the same normals, moved so that they predict the values that the
     * constraints were found to have at a trial point.
     */
    public QpSubproblem correctedBy(Point trial) {
        double[] predicted = times(at.normals(), subtract(trial.x(), at.x()));
        return new QpSubproblem(run, at, scales, radius, subtract(trial.constraints(), predicted));
    }

    /** Minimises the linearised θ plus ½d′Hd. */
    public Proposal leastInfeasible(double[][] hessian) {
        QuadraticProgram program = feasibility(hessian);
        return propose(program, new WorkingSet(program, new double[units.length]).finish(run::poll));
    }

    private QuadraticProgram feasibility(double[][] hessian) {
        return new QuadraticProgram(Matrices.scaled(hessian, units), new double[units.length], rows, estimated);
    }

    /**
     * Minimises ∇f′d + ½d′Hd. Rows that cannot all be met are relaxed as little as can be, and there is no solution if
     * that leaves θ above {@code allowed}.
     *
     * @param guess the working set to try first
     */
    public Optional<Proposal> best(double[][] hessian, int[] guess, double allowed) {
        double[][] scaled = Matrices.scaled(hessian, units);
        Optional<Proposal> warm = onFace(guess).map(from -> minimise(scaled, from));
        // An indefinite model may have a local minimum on that face which is worse than staying put.
        if (warm.isPresent() && (warm.get().change < 0 || guess.length == 0)) {
            return warm;
        }
        QuadraticProgram program = feasibility(LINEAR);
        double[] from = new double[units.length];
        if (program.penalty(from) > 0) {
            from = new WorkingSet(program, from).finish(run::poll).point();
        }
        if (!(program.penalty(from) <= allowed)) {
            return warm;
        }
        Proposal cold = minimise(scaled, from);
        return warm.filter(proposal -> proposal.change < cold.change).or(() -> Optional.of(cold));
    }

    /** The shortest step on to the rows of a working set, if it meets all the others. */
    private Optional<double[]> onFace(int[] guess) {
        UpdatedQr face = new UpdatedQr(units.length, estimated);
        int m = at.constraints().length;
        for (int k = guess.length - 1; k >= 0; k--) {
            Row row = rows.get(guess[k]);
            if (guess[k] < m || row.offset() > -radius) {
                face.add(guess[k], row.normal());
            }
        }
        double[] d = face.shortest(Arrays.stream(face.labels())
                .mapToDouble(i -> -rows.get(i).offset())
                .toArray());
        double slack = 16 * EPSILON * maxNorm(d);
        return rows.stream().allMatch(row -> row.violation(d) <= slack) ? Optional.of(d) : Optional.empty();
    }

    private Proposal minimise(double[][] hessian, double[] from) {
        QuadraticProgram program = optimality(hessian, from);
        return propose(program, new WorkingSet(program, from).finish(run::poll));
    }

    private QuadraticProgram optimality(double[][] hessian, double[] from) {
        List<Row> hard = rows.stream().map(row -> row.hardThrough(from)).toList();
        boolean linear = Arrays.stream(hessian).allMatch(row -> maxNorm(row) == 0);
        return new QuadraticProgram(linear ? LINEAR : hessian, times(at.gradient(), units), hard, estimated);
    }

    /** The search from this point, which is feasible, to be taken one pivot at a time. */
    public WorkingSet pivots(double[][] hessian) {
        double[] from = new double[units.length];
        return new WorkingSet(optimality(Matrices.scaled(hessian, units), from), from, true);
    }

    private Proposal propose(QuadraticProgram program, WorkingSet solved) {
        double[] d = solved.point();
        return new Proposal(
                locate(solved),
                maxNorm(d),
                program.objective(d),
                feasibility(LINEAR).penalty(d),
                solved.multipliers(),
                solved.held());
    }

    /** A step in the user's units. */
    public double[] change(double[] d) {
        return times(units, d);
    }

    /** The x that a search has reached. A variable that has come to its bound lands on it exactly. */
    public double[] locate(WorkingSet search) {
        double[] d = search.point();
        Bounds bounds = at.model().bounds();
        double[] x = bounds.project(add(at.x(), change(d)));
        int m = at.constraints().length;
        int[] held = search.held();
        double rounding = 16 * EPSILON * maxNorm(d);
        for (int i = m; i < rows.size(); i++) {
            Row side = rows.get(i);
            int j = (i - m) / 2;
            if (side.offset() > -radius && (side.at(d) >= -rounding || Arrays.binarySearch(held, i) >= 0)) {
                x[j] = (i - m) % 2 == 0 ? bounds.lower(j) : bounds.upper(j);
            }
        }
        return x;
    }
}
