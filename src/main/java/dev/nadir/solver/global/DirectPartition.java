package dev.nadir.solver.global;

import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The partition of {@link Direct}. */
final class DirectPartition implements SearchStrategy {
    /** A side of 3⁻³⁰ is lost in the rounding of its centre. */
    private static final int MOST_CUTS = 30;

    /** Side k is 3^−cuts[k] long. Only longest sides are cut, so the sum of the cuts fixes the size. */
    private record Rectangle(Sample centre, int[] cuts, int number) {
        int level() {
            return Arrays.stream(cuts).sum();
        }

        int fewestCuts() {
            return level() / cuts.length;
        }

        int[] longestSides() {
            int fewest = fewestCuts();
            return IntStream.range(0, cuts.length)
                    .filter(k -> cuts[k] == fewest)
                    .toArray();
        }

        /** Half the diagonal. */
        double size() {
            int shorter = level() % cuts.length;
            return StrictMath.pow(3, -fewestCuts()) * Math.sqrt(cuts.length - shorter + shorter / 9.0) / 2;
        }
    }

    private static final Comparator<Rectangle> LOWEST_FIRST =
            Comparator.comparing(Rectangle::centre, Sample.BY_VALUE).thenComparingInt(Rectangle::number);

    private final Search search;
    private final double epsilon;
    private final NavigableMap<Integer, PriorityQueue<Rectangle>> byLevel = new TreeMap<>();
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private int numbered;

    DirectPartition(Search search, double epsilon) {
        this.search = search;
        this.epsilon = epsilon;
    }

    @Override
    public Step advance() {
        if (byLevel.isEmpty()) {
            double[] centre = new double[search.dimension()];
            Arrays.fill(centre, 0.5);
            Sample start = search.start();
            keep(Arrays.equals(centre, start.u()) ? start : search.at(centre), new int[centre.length]);
        }
        List<Rectangle> chosen = potentiallyOptimal();
        List<double[]> points = new ArrayList<>();
        for (Rectangle rectangle : chosen) {
            byLevel.computeIfPresent(rectangle.level(), (level, queue) -> {
                queue.remove();
                return queue.isEmpty() ? null : queue;
            });
            double third = StrictMath.pow(3, -1 - rectangle.fewestCuts());
            for (int k : rectangle.longestSides()) {
                for (double move : new double[] {-third, third}) {
                    double[] u = rectangle.centre.u().clone();
                    u[k] += move;
                    points.add(u);
                }
            }
        }
        Sample[] samples = search.at(points.toArray(double[][]::new));
        int from = 0;
        for (Rectangle rectangle : chosen) {
            int to = from + 2 * rectangle.longestSides().length;
            trisect(rectangle, Arrays.copyOfRange(samples, from, to));
            from = to;
        }
        return search.step("rectangles").figure("divided", chosen.size());
    }

    /** The lower right convex hull of the points (size, value), from the largest rectangle on. */
    private List<Rectangle> potentiallyOptimal() {
        List<Rectangle> hull = new ArrayList<>();
        for (PriorityQueue<Rectangle> queue : byLevel.values()) {
            Rectangle next = queue.element();
            if (!hull.isEmpty() && !(value(next) < value(hull.get(hull.size() - 1)))) {
                continue;
            }
            while (hull.size() > 1
                    && slope(hull.get(hull.size() - 2), hull.get(hull.size() - 1))
                            < slope(hull.get(hull.size() - 1), next)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(next);
        }
        return IntStream.range(0, hull.size())
                .filter(i -> i == 0
                        || value(hull.get(i))
                                        - slope(hull.get(i - 1), hull.get(i))
                                                * hull.get(i).size()
                                <= lowest - epsilon * Math.abs(lowest))
                .mapToObj(hull::get)
                .toList();
    }

    private double slope(Rectangle larger, Rectangle smaller) {
        return (value(larger) - value(smaller)) / (larger.size() - smaller.size());
    }

    /** A rectangle whose centre is undefined counts as the worst, and is cut when it is among the largest. */
    private double value(Rectangle rectangle) {
        return Math.min(rectangle.centre.value(), highest);
    }

    /** Cuts first the side with the lowest sample, which so gets the largest piece. */
    private void trisect(Rectangle rectangle, Sample[] pairs) {
        int[] sides = rectangle.longestSides();
        int[] cuts = rectangle.cuts.clone();
        List<Integer> order = IntStream.range(0, sides.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.min(pairs[2 * i].value(), pairs[2 * i + 1].value())))
                .toList();
        for (int i : order) {
            cuts[sides[i]]++;
            keep(pairs[2 * i], cuts.clone());
            keep(pairs[2 * i + 1], cuts.clone());
        }
        keep(rectangle.centre, cuts);
    }

    private void keep(Sample centre, int[] cuts) {
        if (centre.finite()) {
            lowest = Math.min(lowest, centre.value());
            highest = Math.max(highest, centre.value());
        }
        Rectangle rectangle = new Rectangle(centre, cuts, numbered++);
        if (rectangle.fewestCuts() < MOST_CUTS) {
            byLevel.computeIfAbsent(rectangle.level(), level -> new PriorityQueue<>(LOWEST_FIRST))
                    .add(rectangle);
        }
    }

    @Override
    public Step end() {
        return SearchStrategy.budgetUsed();
    }
}
