package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.solver.linesearch.LineSearcher;
import dev.nadir.text.Require;
import org.jspecify.annotations.Nullable;

/**
 * The pattern search of Hooke and Jeeves (1961). An exploration tries ±Δ along each axis, and keeps what lowers f. After
 * a success the whole move is made again, and explored around; after a failure Δ halves.
 */
public final class HookeJeeves extends DirectMethod {
    private final double size;
    private final boolean tested;
    private final @Nullable LineSearch search;

    /** With increments of a tenth of each variable. */
    public HookeJeeves() {
        this(Double.NaN, null, false);
    }

    private HookeJeeves(double size, @Nullable LineSearch search, boolean tested) {
        this.tested = tested;
        this.size = size;
        this.search = search;
    }

    /** Sets the first increment Δ of every variable. */
    public HookeJeeves size(double increment) {
        return new HookeJeeves(Require.positive("size", increment), search, tested);
    }

    /** Searches along each successful move, in place of repeating it once. */
    public HookeJeeves lineSearch(LineSearch lineSearch) {
        return new HookeJeeves(size, Require.present("The line search", lineSearch), tested);
    }

    /**
     * Keeps a pattern move only if it is lower before any exploration around it. Each iteration is then one exploration,
     * and a try of the move between the ends of the last two.
     */
    public HookeJeeves testPatternFirst() {
        return new HookeJeeves(size, search, true);
    }

    @Override
    public String name() {
        return new MethodName("hookeJeeves()")
                .option("size", size, Double.NaN)
                .option("lineSearch", search, null)
                .flag("testPatternFirst", tested)
                .toString();
    }

    @Override
    public boolean callsUser() {
        return search != null && search.callsUser();
    }

    @Override
    public Stepper start(Run run) {
        return new Patterns(run);
    }

    private final class Patterns implements Stepper {
        private final Run run;
        private final double[] moves;
        private final @Nullable LineSearcher searcher;
        private Point base;
        private double[] pattern = {};
        private double[] explored;
        private double part = 1;

        Patterns(Run run) {
            this.run = run;
            base = run.start();
            explored = base.x();
            moves = firstMoves(base.x(), size);
            searcher = search == null ? null : new LineSearcher(run, search);
        }

        @Override
        public Step next() {
            double[] increments = scale(part, moves);
            if (within(4 * EPSILON, increments, base.x(), moves)) {
                return Step.finished("The increments have shrunk to rounding.");
            }
            String move = tested ? exploreThenTest(increments) : followThenExplore(increments);
            return Step.to(base).figure("move", move).figure("Δ", maxNorm(increments));
        }

        private String exploreThenTest(double[] increments) {
            Point found = explore(base, increments);
            if (!(rank(found) < rank(base))) {
                pattern = new double[0];
                part /= 2;
                return "halve";
            }
            pattern = subtract(found.x(), explored);
            explored = found.x();
            base = found;
            Point ahead = followPattern();
            boolean lower = rank(ahead) < rank(found);
            base = lower ? ahead : found;
            return lower ? "pattern" : "explore";
        }

        private String followThenExplore(double[] increments) {

            Point found = pattern.length == 0 ? base : explore(followPattern(), increments);
            // A move that is only the rounding of an increment and its reverse would be repeated for ever.
            boolean repeated = rank(found) < rank(base)
                    && !within(0.25 * part, subtract(found.x(), base.x()), new double[moves.length], moves);
            found = repeated ? found : explore(base, increments);
            boolean lower = rank(found) < rank(base);
            pattern = lower ? subtract(found.x(), base.x()) : new double[0];
            base = found;
            part = lower ? part : part / 2;
            return repeated ? "pattern" : lower ? "explore" : "halve";
        }

        private Point followPattern() {
            return searcher == null
                    ? run.at(Vectors.add(base.x(), pattern))
                    : searcher.eitherWay(base, pattern)
                            .map(LineSearcher.Accepted::point)
                            .orElse(base);
        }

        private Point explore(Point from, double[] increments) {
            Point best = from;
            for (int i = 0; i < increments.length; i++) {
                for (int sign = 1; sign >= -1; sign -= 2) {
                    double[] x = best.x().clone();
                    x[i] += sign * increments[i];
                    Point trial = run.at(x);
                    if (rank(trial) < rank(best)) {
                        best = trial;
                        break;
                    }
                }
            }
            return best;
        }

        @Override
        public boolean ready() {
            return pattern.length == 0 && within(RESOLUTION, scale(part, moves), base.x(), moves);
        }
    }
}
