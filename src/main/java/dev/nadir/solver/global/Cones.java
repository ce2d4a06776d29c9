package dev.nadir.solver.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The envelope in several variables, minimised by branch and bound. On a cell, F is at least the highest of the cones'
 * values at their farthest corners. The cell with the least such bound is halved until F at its centre is close to it.
 * The cells last from one sample to the next, and learn of new cones only when they come to the front.
 */
final class Cones implements Envelope {
    /** The next sample minimises F to within this share of the gap. The bound itself is always rigorous. */
    private static final double ACCURACY = 0.1;

    /** In many variables the cells multiply without end, so one sample halves no more than this many. */
    private static final int MOST_HALVINGS = 50;

    /** A box of the cube, with the cones that may be the highest somewhere in it, among the first {@code seen}. */
    private record Cell(double[] centre, double[] half, double bound, int[] cones, int seen) {}

    private final double[] slopes;
    private final List<Sample> samples = new ArrayList<>();
    private final PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(Cell::bound));

    /** For the Lipschitz constant times the length of each side. */
    Cones(double[] slopes) {
        this.slopes = slopes;
        double[] middle = new double[slopes.length];
        Arrays.fill(middle, 0.5);
        cells.add(new Cell(middle, middle, Double.NEGATIVE_INFINITY, new int[0], 0));
    }

    @Override
    public void add(Sample sample) {
        samples.add(sample);
    }

    @Override
    public Lowest lowest(double best) {
        int halvings = 0;
        while (true) {
            Cell cell = cells.remove();
            if (cell.seen < samples.size()) {
                int[] all = IntStream.concat(Arrays.stream(cell.cones), IntStream.range(cell.seen, samples.size()))
                        .toArray();
                cells.add(cell(cell.centre, cell.half, all));
                continue;
            }
            double atCentre = Arrays.stream(cell.cones)
                    .mapToDouble(j -> height(samples.get(j), cell.centre, cell.half, 0))
                    .max()
                    .orElseThrow();
            if (atCentre - cell.bound <= ACCURACY * (best - cell.bound) || halvings++ == MOST_HALVINGS) {
                cells.add(cell);
                return new Lowest(cell.centre, cell.bound);
            }
            halve(cell);
        }
    }

    private void halve(Cell cell) {
        int longest = 0;
        for (int k = 1; k < slopes.length; k++) {
            longest = slopes[k] * cell.half[k] > slopes[longest] * cell.half[longest] ? k : longest;
        }
        double[] half = cell.half.clone();
        half[longest] /= 2;
        for (int side = -1; side <= 1; side += 2) {
            double[] centre = cell.centre.clone();
            centre[longest] += side * half[longest];
            cells.add(cell(centre, half, cell.cones));
        }
    }

    private Cell cell(double[] centre, double[] half, int[] candidates) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int j : candidates) {
            highest = Math.max(highest, height(samples.get(j), centre, half, 1));
        }
        double bound = highest;
        int[] cones = Arrays.stream(candidates)
                .filter(j -> height(samples.get(j), centre, half, -1) >= bound)
                .toArray();
        return new Cell(centre, half, bound, cones, samples.size());
    }

    /** A cone's value at a cell's farthest corner (reach 1), at its centre (0), or at its nearest point (−1). */
    private double height(Sample apex, double[] centre, double[] half, int reach) {
        double squares = 0;
        for (int k = 0; k < slopes.length; k++) {
            double drop = slopes[k] * Math.max(0, Math.abs(apex.u()[k] - centre[k]) + reach * half[k]);
            squares += drop * drop;
        }
        return apex.value() - Math.sqrt(squares);
    }
}
