package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.text.Require;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method of Nelder and Mead (1965): reflect the worst vertex through the centroid of the others; expand if
 * that is the best yet; contract if it is still the worst; shrink if that fails too. Above two variables the coefficients
 * are Gao and Han's (2012). A simplex that collapses short of a stationary point is built again (O'Neill, 1971).
 */
public final class NelderMead extends DirectMethod {
    private static final double UNSET = Double.NaN;

    /** The options; NaN is one that follows from the problem. */
    private record Options(
            double reflection, double expansion, double contraction, double shrink, double size, boolean stallRule) {}

    private final Options options;
    private final @Nullable GivenSimplex first;

    /** With the usual coefficients. */
    public NelderMead() {
        this(new Options(1, UNSET, UNSET, UNSET, UNSET, false), null);
    }

    private NelderMead(Options options, @Nullable GivenSimplex first) {
        this.first = first;
        this.options = options;
    }

    /** Sets α in xᵣ = c + α(c − worst); 1 unless set. */
    public NelderMead reflection(double alpha) {
        Options o = options;
        return new NelderMead(
                new Options(
                        Require.positive("reflection", alpha),
                        o.expansion,
                        o.contraction,
                        o.shrink,
                        o.size,
                        o.stallRule),
                first);
    }

    /** Sets γ in xₑ = c + γ(xᵣ − c); 1 + 2/n unless set, which is 2 in the plane. */
    public NelderMead expansion(double gamma) {
        Options o = options;
        Require.between("expansion", gamma, 1, Double.POSITIVE_INFINITY);
        return new NelderMead(new Options(o.reflection, gamma, o.contraction, o.shrink, o.size, o.stallRule), first);
    }

    /** Sets β, the factor of a contraction; ¾ − 1/2n unless set, which is ½ in the plane. */
    public NelderMead contraction(double beta) {
        Options o = options;
        return new NelderMead(
                new Options(
                        o.reflection,
                        o.expansion,
                        Require.between("contraction", beta, 0, 1),
                        o.shrink,
                        o.size,
                        o.stallRule),
                first);
    }

    /** Sets the factor of a shrink; 1 − 1/n unless set, which is ½ in the plane. */
    public NelderMead shrink(double sigma) {
        Options o = options;
        return new NelderMead(
                new Options(
                        o.reflection,
                        o.expansion,
                        o.contraction,
                        Require.between("shrink", sigma, 0, 1),
                        o.size,
                        o.stallRule),
                first);
    }

    /** Sets the first simplex's edge along each axis; a tenth of the variable, and at least 0.01, unless set. */
    public NelderMead size(double edge) {
        Options o = options;
        return new NelderMead(
                new Options(
                        o.reflection,
                        o.expansion,
                        o.contraction,
                        o.shrink,
                        Require.positive("size", edge),
                        o.stallRule),
                first);
    }

    /** Starts from these n + 1 vertices. Row 0 of the trace is still the problem's start, so make that one of them. */
    public NelderMead firstSimplex(double[]... vertices) {
        return new NelderMead(options, new GivenSimplex(vertices));
    }

    /** Takes every contraction, and shrinks when one vertex has been the best for more than 1.65n + 0.05n² moves. */
    public NelderMead stallRule() {
        Options o = options;
        return new NelderMead(new Options(o.reflection, o.expansion, o.contraction, o.shrink, o.size, true), first);
    }

    @Override
    public String name() {
        return new MethodName("nelderMead()")
                .option("reflection", options.reflection, 1)
                .option("expansion", options.expansion, UNSET)
                .option("contraction", options.contraction, UNSET)
                .option("shrink", options.shrink, UNSET)
                .option("size", options.size, UNSET)
                .option("firstSimplex", first, null)
                .flag("stallRule", options.stallRule)
                .toString();
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.constraints().isEmpty()
                ? tooLarge(model).or(() -> Optional.ofNullable(first).flatMap(given -> given.refusal(model)))
                : super.refusal(model);
    }

    @Override
    public List<Stop> limits(Model model) {
        return List.of(Stop.iterations(50_000L + 10_000L * model.dimension()));
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        return new Moves(run, from);
    }

    private final class Moves implements Stepper {
        private final Run run;
        private final int n;
        private final double[] moves;
        private final double expansion;
        private final double contraction;
        private final double shrink;
        private Simplex simplex;
        private double resolution = RESOLUTION;
        private double restartValue = Double.POSITIVE_INFINITY;
        private int age;

        Moves(Run run, Point from) {
            this.run = run;
            n = run.dimension();
            double size = Math.max(n, 2);
            expansion = Double.isNaN(options.expansion) ? 1 + 2 / size : options.expansion;
            contraction = Double.isNaN(options.contraction) ? 0.75 - 0.5 / size : options.contraction;
            shrink = Double.isNaN(options.shrink) ? 1 - 1 / size : options.shrink;
            moves = firstMoves(from.x(), options.size);
            simplex = first == null ? around(from) : first.evaluate(run);
        }

        private Simplex around(Point corner) {
            double[] x = corner.x();
            double[] edges = firstMoves(x, options.size);
            Bounds bounds = run.model().bounds();
            return new Simplex(run, corner, i -> {
                double away = x[i] < 0 ? -edges[i] : edges[i];
                boolean roomier = Math.abs(bounds.clamp(i, x[i] - away) - x[i])
                        > 2 * Math.abs(bounds.clamp(i, x[i] + away) - x[i]);
                return scale(roomier ? -away : away, Vectors.unit(n, i));
            });
        }

        @Override
        public Step next() {
            double[][] before = simplex.corners();
            double best = simplex.value(0);
            if (simplex.collapsed(resolution, moves)) {
                if (!(best < restartValue) || run.settled(simplex.get(0))) {
                    return Step.finished("The simplex has collapsed.");
                }
                restartValue = best;
                resolution = Math.max(resolution / 100, 4 * EPSILON);
                simplex = around(simplex.get(0));
                return simplex.step(before, "rebuild").note("restart");
            }
            String move = options.stallRule && age > RegularSimplex.patience(n) ? shrinkAll() : move();
            age = simplex.value(0) < best ? 0 : age + 1;
            return simplex.step(before, move);
        }

        private String move() {
            simplex.pivot(n);
            Point reflected = simplex.beyond(options.reflection);
            if (rank(reflected) < simplex.value(0)) {
                Point expanded = simplex.beyond(options.reflection * expansion);
                return rank(expanded) < rank(reflected) ? take(expanded, "expand") : take(reflected, "reflect");
            }
            if (rank(reflected) < simplex.value(n - 1)) {
                return take(reflected, "reflect");
            }
            if (rank(reflected) < simplex.value(n)) {
                Point outside = simplex.beyond(options.reflection * contraction);
                return options.stallRule || rank(outside) <= rank(reflected)
                        ? take(outside, "contract outside")
                        : shrinkAll();
            }
            Point inside = simplex.beyond(-contraction);
            return options.stallRule || rank(inside) < simplex.value(n) ? take(inside, "contract inside") : shrinkAll();
        }

        private String take(Point point, String move) {
            simplex.replace(n, point);
            return move;
        }

        private String shrinkAll() {
            simplex.shrink(shrink);
            age = 0;
            return "shrink";
        }

        @Override
        public boolean ready() {
            return false;
        }
    }
}
