package dev.nadir.solver.integer;

import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Run;
import dev.nadir.solver.integer.Relaxation.Finding;
import dev.nadir.solver.integer.Relaxation.Split;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tree. It dives into the nearer child for as long as that looks promising, and then takes the node with the least bound. */
final class TreeSearch {
    /** A tree of up to so many nodes is kept for its picture. */
    private static final int MOST_DRAWN = 31;

    /**
     * A box, by the sides in which it differs from its parent's.
     *
     * @param changes triples of a variable and its two bounds; the last is the branching
     * @param distance of the parent's solution from this box
     */
    private record Node(
            @Nullable Node parent, double[] changes, double bound, boolean up, double distance, int parentNumber) {
        int variable() {
            return (int) changes[changes.length - 3];
        }
    }

    /** A solved node's bound, and where to cut it if it stays open. */
    private record Outcome(double bound, Optional<Split> split) {}

    private final Run run;
    private final Relaxation relaxation;
    private final Incumbent incumbent;
    private final Pseudocosts pseudocosts;
    private final Bounds root;
    private final BitSet integers;
    private final Queue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(node -> -node.parentNumber));
    private final List<Detail> drawn = new ArrayList<>();
    private @Nullable Node diving;
    private @Nullable Node sibling;
    /** The least bound of the nodes that are closed, and of those that could be neither closed nor cut. */
    private double closed = Double.POSITIVE_INFINITY;

    private double unresolved = Double.POSITIVE_INFINITY;
    private int nodes;
    private int nextRounding;

    TreeSearch(Run run, Bounds root, Relaxation relaxation, Incumbent incumbent) {
        this.run = run;
        this.root = root;
        this.relaxation = relaxation;
        this.incumbent = incumbent;
        integers = run.model().integers();
        pseudocosts = new Pseudocosts(integers, run.dimension());
        diving = new Node(null, new double[0], Double.NEGATIVE_INFINITY, false, 0, -1);
    }

    int nodes() {
        return nodes;
    }

    boolean done() {
        return diving == null && (open.isEmpty() || open.element().bound >= incumbent.cutoff());
    }

    /** Whether a part of the box could not be decided. */
    boolean incomplete() {
        return unresolved < incumbent.cutoff();
    }

    double bound() {
        double waiting = Math.min(
                open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound,
                diving == null ? Double.POSITIVE_INFINITY : diving.bound);
        return Math.min(
                Math.min(sibling == null ? waiting : Math.min(waiting, sibling.bound), incumbent.value()),
                Math.min(closed, unresolved));
    }

    /** The nodes of a small tree, with those that were never solved. */
    List<Detail> picture() {
        return nodes + open.size() > MOST_DRAWN
                ? List.of()
                : Stream.concat(
                                drawn.stream(),
                                Stream.concat(open.stream(), Stream.ofNullable(sibling))
                                        .map(node -> branch(
                                                node,
                                                node.bound,
                                                node.bound >= incumbent.cutoff() ? "no better" : "open")))
                        .toList();
    }

    private Detail branch(Node node, double bound, String fate) {
        return new Detail.Branch(
                node.parentNumber,
                node.parent == null
                        ? ""
                        : run.model().label(node.variable())
                                + (node.up ? " ≥ " : " ≤ ")
                                + Numbers.text(node.changes[node.changes.length - (node.up ? 2 : 1)], 6),
                bound,
                fate);
    }

    /** Solves one node. It stays among the open ones until then, since a limit may fall in the middle. */
    void next() {
        Node node = diving != null ? diving : open.remove();
        diving = node;
        double[] lower = new double[run.dimension()];
        double[] upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = root.lower(j);
            upper[j] = root.upper(j);
        }
        for (Node above = node; above != null; above = above.parent) {
            for (int k = 0; k < above.changes.length; k += 3) {
                int j = (int) above.changes[k];
                lower[j] = Math.max(lower[j], above.changes[k + 1]);
                upper[j] = Math.min(upper[j], above.changes[k + 2]);
            }
        }
        Bounds given = Bounds.of(lower.clone(), upper.clone());
        double cutoff = incumbent.cutoff();
        Finding found = relaxation.solve(lower, upper, cutoff);
        double relaxed = Math.max(node.bound, found.bound());
        if (node.parent != null) {
            pseudocosts.learn(node.variable(), node.up, node.distance, Math.min(relaxed, cutoff) - node.bound);
        }
        double before = incumbent.value();
        run.at(found.x().length == 0 ? run.start().x() : found.x());
        Outcome outcome =
                relaxed < cutoff ? examine(found, relaxed, lower, upper) : new Outcome(relaxed, Optional.empty());
        double bound = outcome.bound;
        Optional<Split> split = outcome.split;
        String fate = split.isPresent()
                ? ""
                : incumbent.value() < before
                        ? "best so far"
                        : bound == Double.POSITIVE_INFINITY
                                ? "infeasible"
                                : bound >= incumbent.cutoff() ? "no better" : "undecided";
        if (nodes < MOST_DRAWN) {
            drawn.add(branch(node, bound, fate));
        }
        // A dive that fails tries the other child of its last node.
        diving = split.isEmpty() && sibling != null && promising(sibling.bound) ? sibling : null;
        if (diving == null && sibling != null) {
            open.add(sibling);
        }
        sibling = null;
        split.ifPresent(cut -> divide(node, cut, bound, found.x(), changes(given, lower, upper), lower, upper));
        if (split.isEmpty() && bound < incumbent.cutoff()) {
            unresolved = Math.min(unresolved, bound);
        }
        // Narrowing, too, discards what is only known to be above the cutoff.
        closed = Math.min(closed, split.isEmpty() ? bound : Double.POSITIVE_INFINITY);
        closed = Math.min(closed, cutoff);
        nodes++;
    }

    /** Tries the relaxation's solution, and cuts the box unless that settles it. */
    private Outcome examine(Finding found, double relaxed, double[] lower, double[] upper) {
        double fraction = run.model().fraction(found.x());
        Optional<int[]> edge = fraction <= Pseudocosts.WHOLE
                ? incumbent.strict().broken(run.model().rounded(found.x()))
                : Optional.empty();
        if (edge.filter(used -> IntStream.of(used).allMatch(j -> lower[j] == upper[j]))
                .isPresent()) {
            return new Outcome(Double.POSITIVE_INFINITY, Optional.empty());
        }
        double value = round(found.x());
        double bound = found.attained() && fraction == 0 && Double.isFinite(value) ? Math.max(relaxed, value) : relaxed;
        if (bound >= incumbent.cutoff()) {
            return new Outcome(bound, Optional.empty());
        }
        return new Outcome(
                bound,
                edge.isPresent()
                        ? around(found.x(), IntStream.of(edge.get()), lower, upper)
                        : split(found, lower, upper));
    }

    /** Tries a solution that is whole, and now and then one that is not. The value is +∞ unless it rounds to a feasible point. */
    private double round(double[] x) {
        boolean due = nodes >= nextRounding;
        if (!due && run.model().fraction(x) > Pseudocosts.WHOLE) {
            return Double.POSITIVE_INFINITY;
        }
        double value = incumbent.offer(x);
        if (due || (Double.isInfinite(value) && !(relaxation instanceof IntervalRelaxation))) {
            relaxation.complete(x).ifPresent(incumbent::offer);
        }
        nextRounding = due ? nodes + 10 + nodes / 4 : nextRounding;
        return value;
    }

    private Optional<Split> split(Finding found, double[] lower, double[] upper) {
        double[] x = found.x();
        int j = pseudocosts.choose(relaxation, x, found.bound(), lower, upper, incumbent.cutoff());
        if (j >= 0) {
            return Optional.of(new Split(j, Math.floor(x[j]), Math.ceil(x[j])));
        }
        // A point may only seem whole, as beside a huge coefficient.
        return relaxation.split(lower, upper).or(() -> around(x, integers.stream(), lower, upper));
    }

    /** A cut beside a point that is whole, or nearly so, in the least whole of the variables that are not yet fixed. */
    private static Optional<Split> around(double[] x, IntStream variables, double[] lower, double[] upper) {
        return variables
                .filter(k -> lower[k] < upper[k] && Math.abs(x[k]) < 0x1p52)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(x[k] - Math.rint(x[k]))))
                .map(k -> {
                    double below = Math.max(lower[k], Math.min(upper[k] - 1, Math.floor(x[k])));
                    return new Split(k, below, below + 1);
                });
    }

    private static double[] changes(Bounds given, double[] lower, double[] upper) {
        DoubleStream.Builder changes = DoubleStream.builder();
        for (int j = 0; j < lower.length; j++) {
            if (lower[j] > given.lower(j) || upper[j] < given.upper(j)) {
                changes.add(j).add(lower[j]).add(upper[j]);
            }
        }
        return changes.build().toArray();
    }

    private void divide(
            Node parent, Split cut, double bound, double[] x, double[] narrowed, double[] lower, double[] upper) {
        int j = cut.variable();
        Node shared = new Node(parent, narrowed, bound, false, 0, nodes);
        Node down = new Node(shared, new double[] {j, lower[j], cut.below()}, bound, false, x[j] - cut.below(), nodes);
        Node up = new Node(shared, new double[] {j, cut.above(), upper[j]}, bound, true, cut.above() - x[j], nodes);
        boolean upwards = up.distance <= 2 * down.distance;
        if (cut.below() < cut.above() && promising(bound)) {
            diving = upwards ? up : down;
            sibling = upwards ? down : up;
        } else {
            open.add(down);
            open.add(up);
        }
    }

    /** Whether a bound is in the better half of the gap. */
    private boolean promising(double bound) {
        double least = open.isEmpty() ? bound : Math.min(bound, open.element().bound);
        return bound < incumbent.cutoff() && !(bound - least > (incumbent.value() - least) / 2);
    }
}
