package dev.nadir.proof;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.Graph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.interval.Interval;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether a model is a convex program: f and each inequality convex on the box, and each equality affine. */
@Internal
public final class ConvexityProof {
    private static final int MOST_NODES = 300_000;
    private static final int MOST_FOR_HESSIANS = 150;

    /** The operations that the interval Hessians of one function may cost, and likewise the search for a witness. */
    private static final double WORK = 1e6;

    private static final int MOST_TRIALS = 600;

    /** What was decided, and why. The witness, if any, is two points between which a function bends the wrong way. */
    public record Finding(boolean proven, List<double[]> witness, String reason) {}

    /** A function that must be convex, by the words for it and for its fault. */
    private record Part(Node node, String name, String wanted) {}

    private final FlatGraph flat = new FlatGraph(MOST_NODES);
    private final Model model;
    private final int n;
    private final Interval[] box;
    private final Set<String> grounds = new LinkedHashSet<>();

    private ConvexityProof(Model model) {
        this.model = model.withSimpleBounds();
        n = model.dimension();
        box = Boxes.of(this.model.bounds());
    }

    /** Whether the model is proved convex, so that a local minimum is global. */
    public static boolean proves(Model model) {
        return !model.roots()
                && model.withSimpleBounds()
                        .form()
                        .convex(() -> model.dimension() <= MOST_NODES
                                && new ConvexityProof(model)
                                        .decide(false, false)
                                        .proven());
    }

    /** The proof or the witness. When the user maximises, the words speak of a concave objective. */
    public static Finding of(Model model, boolean maximize) {
        return new ConvexityProof(model).decide(maximize, true);
    }

    private Finding decide(boolean maximize, boolean refute) {
        try {
            List<Part> parts = new ArrayList<>(
                    List.of(new Part(flat.add(model.objective()), "The objective", maximize ? "concave" : "convex")));
            for (Constraint c : model.constraints()) {
                if (!c.function().degree().atMost(Degree.LINEAR)) {
                    Node node = flat.add(c.function());
                    String name = "The constraint " + c.text();
                    parts.add(new Part(node, name, c.equality() ? "linear" : "convex"));
                    if (c.equality()) {
                        parts.add(new Part(flat.graph().apply(Op.NEGATE, node), name, "linear"));
                    }
                }
            }
            String doubt = "";
            for (Part part : parts) {
                if (!convex(part.node())) {
                    List<double[]> ends = refute ? witness(part.node()) : List.of();
                    if (!ends.isEmpty() || !refute) {
                        return new Finding(
                                false,
                                ends,
                                part.name() + " is not " + part.wanted()
                                        + ends.stream()
                                                .map(Numbers::point)
                                                .collect(Collectors.joining(
                                                        " and ", ": it bends the wrong way between ", ".")));
                    }
                    doubt = part.name() + " could not be shown " + part.wanted()
                            + ", and no witness against it was found. A smaller box may decide it.";
                }
            }
            return new Finding(
                    doubt.isEmpty(),
                    List.of(),
                    !doubt.isEmpty()
                            ? doubt
                            : "The objective is " + parts.get(0).wanted()
                                    + (model.restricted() ? " on a convex set" : "") + ", by "
                                    + String.join(" and ", grounds) + ". So every local "
                                    + (maximize ? "maximum" : "minimum") + " is global.");
        } catch (FlatGraph.Unenclosable why) {
            return new Finding(false, List.of(), Objects.requireNonNull(why.getMessage()));
        }
    }

    private boolean convex(Node f) {
        IntervalTape tape = flat.tape(List.of(f)).over(box);
        CurvatureRules rules = new CurvatureRules(tape);
        if (rules.is(tape.step(0), true)) {
            grounds.add(tape.degree(tape.step(0)).atMost(Degree.LINEAR) ? "linearity" : "the rules of composition");
            return true;
        }
        return n <= MOST_FOR_HESSIANS && (byTerms(tape, rules) || byHessian(f));
    }

    /** Tests the quadratic terms of a sum together, and each other term by the rules. */
    private boolean byTerms(IntervalTape tape, CurvatureRules rules) {
        Graph graph = flat.graph();
        Node quadratic = graph.constant(0);
        int[] signs = new int[tape.size()];
        signs[tape.step(0)] = 1;
        for (int i = tape.size() - 1; i >= 0; i--) {
            Op op = tape.op(i);
            if (signs[i] == 0) {
                continue;
            }
            if (tape.degree(i) != Degree.GENERAL) {
                quadratic = graph.add(quadratic, graph.multiply(graph.constant(signs[i]), tape.node(i)));
            } else if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
                int sign = signs[i];
                boolean apart = share(signs, tape.left(i), op == Op.NEGATE ? -sign : sign)
                        && (op == Op.NEGATE || share(signs, tape.right(i), op == Op.ADD ? sign : -sign));
                if (!apart) {
                    return false;
                }
            } else if (!rules.is(i, signs[i] > 0)) {
                return false;
            }
        }
        return byHessian(quadratic);
    }

    /** False if a term is met with both signs, since what cancels may still restrict the domain. */
    private static boolean share(int[] signs, int step, int sign) {
        boolean agrees = (double) signs[step] * sign >= 0 && Math.abs(sign) < 1 << 20;
        signs[step] += sign;
        return agrees;
    }

    private boolean byHessian(Node f) {
        List<Node> gradient = flat.gradient(f, n);
        List<Node> entries = flat.jacobian(gradient, n);
        IntervalTape tape = flat.tape(
                Stream.of(entries, gradient, List.of(f)).flatMap(List::stream).toList());
        boolean constant = entries.stream().allMatch(Node::isConstant);
        Deque<Interval[]> waiting = new ArrayDeque<>();
        waiting.add(box);
        for (double work = 0; !waiting.isEmpty(); work += 20 + tape.size() + (double) n * n * n) {
            Interval[] part = waiting.remove();
            if (tape.over(part).regular() && semidefinite(tape)) {
                continue;
            }
            if (constant
                    || work > WORK
                    || !Boxes.bounded(part)
                    || !semidefinite(tape.over(Interval.of(Interval.middle(part))))) {
                return false;
            }
            int side = IntStream.range(0, n)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> part[i].width() / (box[i].width() + Double.MIN_NORMAL)))
                    .orElseThrow();
            waiting.addAll(Boxes.halves(part, side, part[side].mid()));
        }
        grounds.add(constant ? "a constant semidefinite Hessian" : "enclosures of the Hessian");
        return true;
    }

    /** Symmetric elimination in intervals, in which a pivot may be 0 only if its row is. */
    private boolean semidefinite(IntervalTape hessian) {
        Interval[][] a = new Interval[n][];
        Arrays.setAll(
                a,
                i -> IntStream.rangeClosed(0, i)
                        .mapToObj(j -> hessian.output(i * n + j))
                        .toArray(Interval[]::new));
        for (int k = 0; k < n; k++) {
            if (!(a[k][k].lo() >= 0)) {
                return false;
            }
            for (int i = k + 1; i < n; i++) {
                if (a[i][k].isZero()) {
                    continue;
                }
                if (a[k][k].lo() == 0) {
                    return false;
                }
                for (int j = k + 1; j <= i; j++) {
                    a[i][j] = a[i][j].minus((i == j ? a[i][k].square() : a[i][k].times(a[j][k])).over(a[k][k]));
                }
            }
        }
        return true;
    }

    /** Seeded chords of many lengths, every other one along the direction of least curvature. */
    private List<double[]> witness(Node f) {
        IntervalTape tape = flat.tape(List.of(f));
        IntervalTape hessian = flat.tape(n <= 30 ? flat.jacobian(flat.gradient(f, n), n) : List.of());
        SplittableRandom random = new SplittableRandom(0);
        for (int trial = 0; trial < Math.min(MOST_TRIALS, 10 + WORK / tape.size()); trial++) {
            double scale = StrictMath.pow(10, trial < 40 ? 0 : random.nextInt(-3, 6));
            double[] reach = Arrays.stream(box)
                    .mapToDouble(side -> side.bounded() ? side.width() : 2 * scale)
                    .toArray();
            double[] centre = new double[n];
            Arrays.setAll(
                    centre,
                    i -> box[i].bounded()
                            ? box[i].lo() + reach[i] * random.nextDouble()
                            : box[i].clamp(0) + reach[i] * random.nextDouble(-1, 1));
            double[] direction = IntStream.range(0, n)
                    .mapToDouble(i -> reach[i] * random.nextDouble(-1, 1))
                    .toArray();
            if (hessian.size() > 0 && trial % 2 == 1) {
                hessian.over(Interval.of(centre));
                double[][] h = Vectors.rows(
                        IntStream.range(0, n * n)
                                .mapToDouble(k -> hessian.output(k).mid() * reach[k / n] * reach[k % n])
                                .toArray(),
                        n);
                if (Matrices.finite(h)) {
                    double[] least = Spectrum.of(Vectors.symmetricPart(h)).assemble(Vectors.unit(n, 0));
                    Arrays.setAll(direction, i -> least[i] * reach[i]);
                }
            }
            double length = StrictMath.pow(4, -random.nextInt(1, 6));
            double[] a = model.bounds().project(Vectors.along(centre, -length, direction));
            double[] b = model.bounds().project(Vectors.along(centre, length, direction));
            Interval chord = tape.over(Interval.of(a))
                    .output(0)
                    .plus(tape.over(Interval.of(b)).output(0))
                    .times(0.5);
            Interval[] middle = IntStream.range(0, n)
                    .mapToObj(i -> Interval.of(a[i]).plus(Interval.of(b[i])).times(0.5))
                    .toArray(Interval[]::new);
            if (tape.over(middle).output(0).lo() > chord.hi()) {
                return List.of(a, b);
            }
        }
        return List.of();
    }
}
