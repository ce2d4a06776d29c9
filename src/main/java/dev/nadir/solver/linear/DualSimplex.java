package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.dot;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Solves a linear program by the dual simplex method, and again from the last basis when bounds change. The first phase is the
 * same method on a program with small boxes. Costs are perturbed against stalling, and primal steps take that back.
 */
@Internal
public final class DualSimplex {
    /** How a solve ended. */
    public enum End {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        CUT_OFF,
        FAILED
    }

    /** An excess below this is too small to prove that no point is feasible. */
    private static final double CLEARLY = 1e-7;

    private static final double ROUNDING = 1e-14;
    private static final double PERTURBATION = 5e-7;
    /** A solve that takes more pivots than this may be stalling. */
    private static final int QUICK = 50;

    private static final int MOST_ROUNDS = 8;

    final LinearProgram program;
    final Basis basis;
    private final DualPivots dual;
    private final Runnable poll;
    private final double[] units;
    private final SplittableRandom random = new SplittableRandom(0);
    private double[] ray = {};
    private boolean perturbed;
    private long pivots;
    private long limit;

    /** Solves fail once there have been so many pivots in all. */
    long allowed = Long.MAX_VALUE;

    /** Starts from these basic variables, and slacks for the rest. {@code poll} may end the work by throwing. */
    public DualSimplex(LinearProgram program, int[] basic, Runnable poll) {
        this.program = program;
        this.poll = poll;
        basis = new Basis(new ScaledProgram(program), basic, poll);
        units = basis.program.units;
        dual = new DualPivots(basis);
        IntStream.range(0, basis.size).forEach(j -> bound(j, program.lower()[j], program.upper()[j]));
    }

    public LinearProgram program() {
        return program;
    }

    public long pivots() {
        return pivots;
    }

    public int[] basic() {
        return basis.head.clone();
    }

    public void bound(int j, double lower, double upper) {
        basis.lower[j] = lower / units[j];
        basis.upper[j] = upper / units[j];
    }

    /** The value of a variable or slack. One that is within rounding of a bound is on it. */
    public double value(int j) {
        double x = basis.x[j];
        double bound = basis.nearestBound(j, x);
        boolean on = x < basis.lower[j] || x > basis.upper[j] || Math.abs(x - bound) <= ROUNDING;
        return (on ? bound : x) * units[j] + 0.0;
    }

    public double[] x() {
        double[] x = new double[program.n()];
        for (int j = 0; j < x.length; j++) {
            x[j] = value(j);
        }
        return x;
    }

    /** The reduced cost of a variable. That of a slack is its row's multiplier. */
    public double reducedCost(int j) {
        return basis.basic[j] ? 0 : basis.reduced[j] * basis.program.costUnit / units[j];
    }

    /** A reduced cost less the method's tolerance, so that rounding alone never makes one. */
    public double sureReducedCost(int j) {
        return reducedCost(j) * Math.max(0, 1 - Basis.DUAL / Math.abs(basis.reduced[j]));
    }

    public double objective() {
        return program.constant() + basis.objective() * basis.program.costUnit;
    }

    /** The tableau's row in which {@code basic()[r]} has the coefficient 1. Its product with the variables and slacks is zero. */
    public double[] tableauRow(int r) {
        basis.loadRow(r);
        return IntStream.range(0, basis.size)
                .mapToDouble(j -> basis.basic[j] || Math.abs(basis.row[j]) < 1e-13
                        ? 0
                        : basis.row[j] * units[basis.head[r]] / units[j])
                .toArray();
    }

    /** After UNBOUNDED, a direction along which the cost falls for ever. */
    double[] ray() {
        return Vectors.of(program.n(), j -> Math.abs(ray[j]) <= ROUNDING ? 0 : ray[j] * units[j]);
    }

    /**
     * After INFEASIBLE, the bounds in conflict: 2j for the lower one of a variable or slack, and one more for the upper. Those
     * outside the basis are independent, so no smaller set conflicts (Gleeson and Ryan, 1990).
     */
    public int[] conflict() {
        int blocked = basis.head[dual.chosen];
        return IntStream.range(0, basis.size)
                .filter(j -> j == blocked || (!basis.basic[j] && Math.abs(basis.row[j]) > Basis.PIVOT))
                .map(j -> 2 * j + ((j == blocked ? dual.sign : dual.sign * basis.row[j]) > 0 ? 1 : 0))
                .toArray();
    }

    /** Solves from the basis that the program's presolved form ends on. */
    End solvePresolved() {
        FarBounds far = new FarBounds(basis);
        Postsolve postsolve = Presolve.of(basis, poll);
        far.restore();
        long taken = postsolve.solve(allowed, poll);
        return resume(postsolve.basic(), postsolve.x, taken);
    }

    /** Solves from a basis that so many pivots have found. The other variables start on the bounds nearest to x, which is in scaled units. */
    End resume(int[] basic, double[] x, long taken) {
        pivots += taken;
        limit = Math.min(allowed, pivots + 1000 + basis.m);
        System.arraycopy(x, 0, basis.x, 0, basis.size);
        FarBounds far = new FarBounds(basis);
        Arrays.setAll(basis.x, j -> basis.nearestBound(j, x[j]));
        basis.factorise(basic);
        basis.shiftCosts();
        basis.solve();
        End end = iterate(Double.POSITIVE_INFINITY);
        restoreCosts();
        end = end == End.OPTIMAL ? primal() : end;
        boolean met = end == End.OPTIMAL && far.imposeBroken();
        far.restore();
        return end == End.FAILED || met ? solve(Double.POSITIVE_INFINITY) : end;
    }

    /** Solves, unless the optimum turns out to be above the cutoff. */
    public End solve(double cutoff) {
        FarBounds far = new FarBounds(basis);
        End end = solveRelaxed(cutoff);
        while ((end == End.OPTIMAL && far.imposeBroken())
                || (end == End.UNBOUNDED && (far.imposeAlong(ray) || far.imposeBroken()))) {
            end = solveRelaxed(cutoff);
        }
        far.restore();
        return end;
    }

    private End solveRelaxed(double cutoff) {
        limit = Math.min(allowed, pivots + 1000 + 30L * basis.size);
        End end = End.FAILED;
        for (int round = 0; round < MOST_ROUNDS && end == End.FAILED && pivots < limit; round++) {
            if (!basis.place() && !firstPhase()) {
                end = withoutCosts();
                break;
            }
            basis.solve();
            end = iterate(cutoff);
            if (end == End.OPTIMAL && restoreCosts()) {
                end = primal();
            }
        }
        restoreCosts();
        return end;
    }

    private boolean restoreCosts() {
        perturbed = false;
        boolean changed = !Arrays.equals(basis.cost, basis.program.cost);
        if (changed) {
            System.arraycopy(basis.program.cost, 0, basis.cost, 0, basis.size);
            basis.price();
        }
        return changed;
    }

    /** Makes the reduced costs feasible if they can be, and otherwise leaves a ray. */
    private boolean firstPhase() {
        double[] lower = basis.lower.clone();
        double[] upper = basis.upper.clone();
        Arrays.setAll(basis.lower, j -> Double.isFinite(lower[j]) ? 0 : -1);
        Arrays.setAll(basis.upper, j -> Double.isFinite(upper[j]) ? 0 : 1);
        basis.place();
        basis.solve();
        End end = iterate(Double.POSITIVE_INFINITY);
        boolean falls =
                end == End.OPTIMAL && dot(basis.program.cost, basis.x) < -CLEARLY && basis.objective() < -CLEARLY;
        ray = basis.x.clone();
        System.arraycopy(lower, 0, basis.lower, 0, basis.size);
        System.arraycopy(upper, 0, basis.upper, 0, basis.size);
        placeByShifting();
        return !falls;
    }

    /** Places the variables, and shifts the cost of each that lacks the bound it calls for. */
    private void placeByShifting() {
        if (!basis.place()) {
            basis.shiftCosts();
        }
    }

    /** With a ray at hand, only feasibility is in question. */
    private End withoutCosts() {
        Arrays.fill(basis.cost, 0);
        perturbed = false;
        basis.price();
        basis.solve();
        End end = iterate(Double.POSITIVE_INFINITY);
        return end == End.OPTIMAL ? End.UNBOUNDED : end;
    }

    private void perturb() {
        perturbed = true;
        for (int j = 0; j < basis.size; j++) {
            double shift = PERTURBATION * (1 + Math.abs(basis.cost[j])) * random.nextDouble(1, 2);
            shift *= (basis.free(j, 1) ? 1 : 0) - (basis.free(j, -1) ? 1 : 0);
            basis.cost[j] += shift;
            basis.reduced[j] += shift;
        }
    }

    private void refresh() {
        poll.run();
        basis.factorise(basis.head.clone());
        placeByShifting();
        basis.solve();
    }

    private End iterate(double cutoff) {
        for (long first = pivots; pivots < limit; ) {
            if (!perturbed && Double.isFinite(cutoff) && objective() > cutoff) {
                return End.CUT_OFF;
            }
            if (!perturbed && pivots - first >= QUICK) {
                perturb();
            }
            DualPivots.Outcome outcome = dual.next();
            boolean trusted = basis.factors.fresh() || pivots - first < QUICK;
            if (outcome == DualPivots.Outcome.FEASIBLE && trusted) {
                return End.OPTIMAL;
            }
            if (outcome == DualPivots.Outcome.BLOCKED
                    && trusted
                    && dual.excess
                            > (basis.factors.fresh() ? CLEARLY : 1e-4)
                                    + ROUNDING * Vectors.absDot(basis.row, basis.x)) {
                return End.INFEASIBLE;
            }
            if (outcome != DualPivots.Outcome.MOVED && basis.factors.fresh()) {
                // A row that misses its bound by a hair and cannot move is as good as rounding allows.
                if (outcome == DualPivots.Outcome.INEXACT) {
                    return End.FAILED;
                }
                int j = basis.head[dual.chosen];
                basis.x[j] -= dual.sign * (dual.excess + Basis.PRIMAL / 2);
                pivots++;
                continue;
            }
            pivots += outcome == DualPivots.Outcome.MOVED ? 1 : 0;
            if (outcome != DualPivots.Outcome.MOVED || basis.factors.stale()) {
                refresh();
            }
        }
        return End.FAILED;
    }

    /** Primal steps from a feasible basis. It fails when the dual method must go on. */
    private End primal() {
        for (long first = pivots; pivots < limit; pivots++) {
            int entering = basis.mostGaining();
            if (entering < 0) {
                if (pivots > first) {
                    basis.solve();
                }
                return IntStream.of(basis.head)
                                .allMatch(j -> Math.abs(value(j) / units[j] - basis.x[j])
                                        <= CLEARLY * Math.max(1, 1e-4 * Math.abs(basis.x[j])))
                        ? End.OPTIMAL
                        : End.FAILED;
            }
            dual.weights[entering] = 1;
            if (!basis.push(entering, basis.reduced[entering] < 0 ? basis.upper[entering] : basis.lower[entering])) {
                if (Math.abs(basis.reduced[entering]) > CLEARLY) {
                    return End.FAILED;
                }
                basis.reduced[entering] = 0;
            }
            if (basis.factors.stale()) {
                poll.run();
                basis.factorise(basis.head.clone());
                basis.solve();
            }
        }
        return End.FAILED;
    }

    /** An estimate of the optimum under other bounds on a basic variable, from a few pivots that are then taken back. */
    public double probe(int j, double lower, double upper, int mostPivots, double cutoff) {
        List<double[]> state = List.of(basis.x, basis.reduced, basis.cost, basis.lower, basis.upper, dual.weights);
        List<double[]> saved = state.stream().map(double[]::clone).toList();
        int[] head = basis.head.clone();
        int etas = basis.factors.etas.count();
        bound(j, lower, upper);
        DualPivots.Outcome outcome = DualPivots.Outcome.MOVED;
        for (int k = 0; k < mostPivots && outcome == DualPivots.Outcome.MOVED && objective() <= cutoff; k++) {
            outcome = dual.next();
        }
        double estimate = outcome == DualPivots.Outcome.BLOCKED ? Double.POSITIVE_INFINITY : objective();
        IntStream.range(0, state.size()).forEach(k -> System.arraycopy(saved.get(k), 0, state.get(k), 0, basis.size));
        IntStream.of(basis.head).forEach(now -> basis.basic[now] = false);
        IntStream.of(head).forEach(then -> basis.basic[then] = true);
        System.arraycopy(head, 0, basis.head, 0, head.length);
        basis.factors.etas.truncate(etas);
        return estimate;
    }
}
