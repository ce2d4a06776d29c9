package dev.nadir.solver.integer;

import dev.nadir.graph.Lattice;
import dev.nadir.model.Model;
import dev.nadir.solver.Run;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.DualSimplex.End;
import dev.nadir.solver.linear.LinearProgram;
import dev.nadir.solver.linear.LinearProgram.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Bounds by the dual simplex method, each from the last basis, after propagation. Cuts are made at the root. */
final class LinearRelaxation implements Relaxation {
    private static final int CUT_ROUNDS = 12;
    private static final int PROBING_PIVOTS = 20;
    /** A problem with no more integers than this is solved by branching alone, whose tree can be followed. */
    private static final int FEW = 8;

    private final Run run;
    private final BitSet integers;
    private final LinearProgram program;
    private final Propagation propagation;
    private final DualSimplex completing;
    /** The bounds of the last solve. */
    private final double[] low;

    private final double[] high;
    /** At every feasible point, f less its constant is a whole multiple of this; NaN if there is no such number. */
    private final double step;

    private DualSimplex simplex;
    private final boolean unbounded;
    private final double optimum;

    LinearRelaxation(Run run, Model rounded, boolean cutting) {
        this.run = run;
        integers = rounded.integers();
        program = LinearProgram.of(rounded);
        propagation = new Propagation(program, integers);
        simplex = new DualSimplex(program, new int[0], run::poll);
        completing = new DualSimplex(program, new int[0], run::poll);
        low = Arrays.copyOf(program.lower(), program.n());
        high = Arrays.copyOf(program.upper(), program.n());
        step = IntStream.range(0, program.n())
                .filter(j -> program.cost()[j] != 0)
                .mapToDouble(j -> integers.get(j) ? Math.abs(program.cost()[j]) : Double.NaN)
                .reduce(Lattice::commonStep)
                .orElse(Double.NaN);
        End root = simplex.solve(Double.POSITIVE_INFINITY);
        unbounded = root == End.UNBOUNDED;
        optimum = root == End.OPTIMAL ? simplex.objective() : Double.NEGATIVE_INFINITY;
        if (cutting && root == End.OPTIMAL && integers.cardinality() > FEW) {
            cut();
        }
    }

    /** Whether the root has no bound, so that the problem has none if it is feasible. */
    boolean unbounded() {
        return unbounded;
    }

    /** The root's optimum before any cut; −∞ if it has none. */
    double optimum() {
        return optimum;
    }

    /** Adds rounds of cuts while they raise the bound, and keeps those that stay tight. */
    private void cut() {
        int own = program.n() + program.m();
        List<Cut> cuts = new ArrayList<>();
        for (int round = 0, idle = 0; round <= CUT_ROUNDS && idle < 3; round++) {
            Set<Integer> basic = Arrays.stream(simplex.basic()).boxed().collect(Collectors.toSet());
            List<Cut> last = cuts;
            cuts = IntStream.range(0, last.size())
                    .filter(k -> !basic.contains(own + k))
                    .mapToObj(last::get)
                    .collect(Collectors.toList());
            int tight = cuts.size();
            cuts.addAll(round == CUT_ROUNDS || idle == 2 ? List.of() : GomoryCuts.of(simplex, integers));
            DualSimplex next = new DualSimplex(
                    program.with(program.m(), cuts),
                    IntStream.concat(
                                    Arrays.stream(simplex.basic()).filter(j -> j < own),
                                    IntStream.range(own + tight, own + cuts.size()))
                            .toArray(),
                    run::poll);
            if (next.solve(Double.POSITIVE_INFINITY) != End.OPTIMAL) {
                return;
            }
            idle += idle == 2
                            || next.objective() - simplex.objective()
                                    <= 1e-5 * Math.abs(simplex.objective() - program.constant())
                    ? 1
                    : 0;
            simplex = next;
        }
    }

    @Override
    public Finding solve(double[] lower, double[] upper, double cutoff) {
        for (int j = 0; j < low.length; j++) {
            if (lower[j] != low[j] || upper[j] != high[j]) {
                propagation.touch(j);
            }
        }
        if (!propagation.narrow(lower, upper)) {
            return Finding.INFEASIBLE;
        }
        for (int j = 0; j < low.length; j++) {
            simplex.bound(j, lower[j], upper[j]);
        }
        System.arraycopy(lower, 0, low, 0, low.length);
        System.arraycopy(upper, 0, high, 0, high.length);
        double limit = limit(cutoff);
        End end = simplex.solve(limit);
        if (end == End.OPTIMAL && simplex.objective() <= limit) {
            fixByReducedCosts(lower, upper, limit - simplex.objective());
        }
        if (end == End.INFEASIBLE || end == End.CUT_OFF || integers.stream().anyMatch(j -> low[j] < high[j])) {
            return finding(simplex, end, cutoff);
        }
        // No branching is left to mend a solution that the huge M of an x ≤ M·z has blurred. Without the z, the units
        // are x's own.
        DualSimplex leaf = new DualSimplex(program.within(low, high), new int[0], run::poll);
        return finding(leaf, leaf.solve(limit), cutoff);
    }

    private Finding finding(DualSimplex solved, End end, double cutoff) {
        return switch (end) {
            case INFEASIBLE -> Finding.INFEASIBLE;
            case OPTIMAL -> new Finding(rounded(solved.objective()), solved.x(), true);
            case CUT_OFF -> new Finding(Math.max(cutoff, rounded(limit(cutoff))), solved.x(), false);
            case UNBOUNDED, FAILED -> Finding.unknown(solved.x());
        };
    }

    /** The greatest value of the relaxation at which a node can still be below the cutoff. */
    private double limit(double cutoff) {
        double last = Math.ceil(steps(cutoff)) - 1;
        double limit = program.constant() + step * (last + 2 * margin(cutoff));
        return limit < cutoff ? limit : cutoff;
    }

    /** The least value that f can take from a bound on. */
    private double rounded(double bound) {
        double next = program.constant() + step * Math.ceil(steps(bound) - margin(bound));
        return next > bound ? next : bound;
    }

    private double steps(double value) {
        return (value - program.constant()) / step;
    }

    /** The steps by which the simplex method may misjudge a value. */
    private double margin(double value) {
        return 1e-5 + 1e-9 * Math.abs(steps(value)) + 4 * Math.ulp(value) / step;
    }

    private void fixByReducedCosts(double[] lower, double[] upper, double room) {
        for (int j = integers.nextSetBit(0); j >= 0 && Double.isFinite(room); j = integers.nextSetBit(j + 1)) {
            double cost = simplex.sureReducedCost(j);
            if (Math.abs(cost) * (upper[j] - lower[j]) > room) {
                double width = Math.floor(room / Math.abs(cost) + 1e-6);
                if (cost > 0 && simplex.value(j) == lower[j]) {
                    upper[j] = Math.min(upper[j], lower[j] + width);
                } else if (cost < 0 && simplex.value(j) == upper[j]) {
                    lower[j] = Math.max(lower[j], upper[j] - width);
                }
            }
        }
    }

    @Override
    public double probe(int j, double lower, double upper, double cutoff) {
        return unbounded ? Double.NaN : simplex.probe(j, lower, upper, PROBING_PIVOTS, limit(cutoff));
    }

    @Override
    public Optional<double[]> complete(double[] x) {
        integers.stream().forEach(j -> completing.bound(j, Math.rint(x[j]), Math.rint(x[j])));
        End end = completing.solve(Double.POSITIVE_INFINITY);
        return end == End.OPTIMAL || end == End.UNBOUNDED ? Optional.of(completing.x()) : Optional.empty();
    }
}
