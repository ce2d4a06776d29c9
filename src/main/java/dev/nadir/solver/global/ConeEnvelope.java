package dev.nadir.solver.global;

import dev.nadir.solver.global.search.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The envelope in several variables, minimised by branch and bound. On a cell, F is at least the highest of the cones'
 * values at their farthest corners. The cell with the least such bound is halved until F at its centre is close to it.
 * The cells form a tree that lasts from one sample to the next, and a new cone visits only those that it may raise.
 */
final class ConeEnvelope implements Envelope {
    /** The next sample minimises F to within this share of the gap. The bound itself is always rigorous. */
    private static final double ACCURACY = 0.1;

    /** In many variables the cells multiply without end, so one sample halves no more than this many. */
    private static final int MOST_HALVINGS = 50;

    private final double[] slopes;
    private final Cell root;

    /** For the Lipschitz constant times the length of each side. */
    ConeEnvelope(double[] slopes) {
        this.slopes = slopes;
        double[] middle = new double[slopes.length];
        Arrays.fill(middle, 0.5);
        root = new Cell(middle, middle);
    }

    @Override
    public void add(Sample sample) {
        root.add(sample);
    }

    @Override
    public Lowest lowest(double best) {
        int halvings = 0;
        while (halvings < MOST_HALVINGS && root.refine(best)) {
            halvings++;
        }
        Cell leaf = root;
        while (!leaf.halves.isEmpty()) {
            leaf = leaf.lowerHalf();
        }
        return new Lowest(leaf.centre, leaf.bound);
    }

    private final class Cell {
        private final double[] centre;
        private final double[] half;
        private List<Cell> halves = List.of();

        /** For a leaf, the cones that may be the highest somewhere in it. */
        private List<Sample> cones = new ArrayList<>();

        private double bound = Double.NEGATIVE_INFINITY;

        Cell(double[] centre, double[] half) {
            this.centre = centre;
            this.half = half;
        }

        void add(Sample apex) {
            if (height(apex, -1) < bound) {
                return;
            }
            if (halves.isEmpty()) {
                cones.add(apex);
                bound = Math.max(bound, height(apex, 1));
            } else {
                halves.get(0).add(apex);
                halves.get(1).add(apex);
                bound = lowerHalf().bound;
            }
        }

        Cell lowerHalf() {
            return halves.get(halves.get(0).bound <= halves.get(1).bound ? 0 : 1);
        }

        /** Halves the lowest leaf, unless its bound is sharp enough. */
        boolean refine(double best) {
            if (halves.isEmpty() ? !halve(best) : !lowerHalf().refine(best)) {
                return false;
            }
            bound = lowerHalf().bound;
            return true;
        }

        private boolean halve(double best) {
            double enough = bound + ACCURACY * (best - bound);
            if (bound >= best || cones.stream().allMatch(apex -> height(apex, 0) <= enough)) {
                return false;
            }
            int longest = 0;
            for (int k = 1; k < slopes.length; k++) {
                longest = slopes[k] * half[k] > slopes[longest] * half[longest] ? k : longest;
            }
            halves = List.of(part(longest, -1), part(longest, 1));
            cones = List.of();
            return true;
        }

        private Cell part(int axis, int side) {
            Cell part = new Cell(centre.clone(), half.clone());
            part.half[axis] /= 2;
            part.centre[axis] += side * part.half[axis];
            part.bound = bound;
            cones.forEach(part::add);
            return part;
        }

        /** A cone's value at the farthest corner (reach 1), at the centre (0), or at the nearest point (−1). */
        private double height(Sample apex, int reach) {
            double squares = 0;
            for (int k = 0; k < slopes.length; k++) {
                double drop = slopes[k] * Math.max(0, Math.abs(apex.u()[k] - centre[k]) + reach * half[k]);
                squares += drop * drop;
            }
            return apex.value() - Math.sqrt(squares);
        }
    }
}
