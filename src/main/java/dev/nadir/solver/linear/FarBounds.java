package dev.nadir.solver.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Bounds that are left out of a solve until it meets them. A variable that rested on a bound of 1e20 would take the digits of all
 * the others with it. What is optimal without some bounds, and keeps them, is optimal with them.
 */
final class FarBounds {
    /** In scaled units. Up to here, rounding stays below the primal tolerance. */
    private static final double FAR = 1e6;

    /** An upper bound has the sign 1, and a lower one −1. */
    private record Side(int variable, int sign, double bound) {}

    private final Basis basis;
    private final List<Side> left = new ArrayList<>();

    /** Takes out each far bound that allows zero, unless its variable has got there already. */
    FarBounds(Basis basis) {
        this.basis = basis;
        for (int j = 0; j < basis.size; j++) {
            leaveOut(j, -1, basis.lower);
            leaveOut(j, 1, basis.upper);
        }
    }

    private void leaveOut(int j, int sign, double[] bounds) {
        if (sign * bounds[j] > FAR && Double.isFinite(bounds[j]) && sign * basis.x[j] < sign * bounds[j] / 2) {
            left.add(new Side(j, sign, bounds[j]));
            bounds[j] = sign * Double.POSITIVE_INFINITY;
        }
    }

    /** Puts back the bounds that the solution is beyond, and tells whether there are any. */
    boolean imposeBroken() {
        return impose(side -> side.sign * basis.x[side.variable] > side.sign * side.bound);
    }

    /** The same for the bound that a ray from the origin meets first, and any about as near. */
    boolean imposeAlong(double[] ray) {
        double first = left.stream().mapToDouble(side -> reach(side, ray)).min().orElse(Double.POSITIVE_INFINITY);
        return Double.isFinite(first) && impose(side -> reach(side, ray) / FAR <= first);
    }

    private static double reach(Side side, double[] ray) {
        double rate = ray[side.variable];
        return side.sign * rate > Basis.PRIMAL
                ? Math.min(Double.MAX_VALUE, side.bound / rate)
                : Double.POSITIVE_INFINITY;
    }

    void restore() {
        impose(any -> true);
    }

    private boolean impose(Predicate<Side> met) {
        left.stream()
                .filter(met)
                .forEach(side -> (side.sign > 0 ? basis.upper : basis.lower)[side.variable] = side.bound);
        return left.removeIf(met);
    }
}
