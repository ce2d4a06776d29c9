package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.Arrays;

/**
 * A variable metric method: d = −Hg, where H starts as the identity and learns the inverse Hessian from each step s and
 * change of gradient y (Davidon, 1959). A direction that leads uphill is reversed; after a failed search H starts again.
 */
public final class QuasiNewton extends DescentMethod {
    private static final LineSearch LOOSE = LineSearch.strongWolfe();

    /** Every update but BFGS recovers badly from a poor H unless the searches are fairly accurate. */
    private static final LineSearch ACCURATE = LineSearch.strongWolfe().curvature(0.1);

    /** An identity further than this from the size of the inverse Hessian would be lost to rounding in the updates. */
    private static final double MISMATCH = 1e12;

    /**
     * An update, with what suits it.
     *
     * @param transposed whether the direction is −H′g, which an unsymmetric H needs to end a quadratic in n steps
     * @param own whether the user wrote the update
     */
    private record Kind(String call, Update update, LineSearch search, int period, boolean transposed, boolean own) {}

    private final Kind kind;
    private final int period;
    private final boolean scaled;

    private QuasiNewton(Kind kind, LineSearch search, int period, boolean scaled) {
        super(search);
        this.kind = kind;
        this.period = period;
        this.scaled = scaled;
    }

    private static QuasiNewton of(Kind kind) {
        return new QuasiNewton(kind, kind.search, kind.period, false);
    }

    private static QuasiNewton of(String call, Update update, LineSearch search, boolean transposed) {
        return of(new Kind(call, update, search, RestartPeriod.NEVER, transposed, false));
    }

    /** Broyden, Fletcher, Goldfarb and Shanno (1970). */
    public static QuasiNewton bfgs() {
        return of("bfgs()", Updates.broydenFamily(1), LOOSE, false);
    }

    /** Davidon (1959), Fletcher and Powell (1963). */
    public static QuasiNewton dfp() {
        return of("dfp()", Updates.broydenFamily(0), ACCURATE, false);
    }

    /** Broyden's (1967) family, from DFP at 0 to BFGS at 1. */
    public static QuasiNewton broydenFamily(double phi) {
        Require.atLeast("broydenFamily's phi", phi, 0.0);
        return of(
                "broydenFamily(" + Numbers.text(phi, 12) + ")",
                Updates.broydenFamily(phi),
                phi >= 0.5 ? LOOSE : ACCURATE,
                false);
    }

    /** The symmetric rank-one update (Broyden, 1967). */
    public static QuasiNewton sr1() {
        return of("sr1()", Updates::sr1, LOOSE, false);
    }

    /** McCormick's update (in Pearson, 1969). */
    public static QuasiNewton mcCormick() {
        return of("mcCormick()", Updates::mcCormick, ACCURATE, true);
    }

    /** Pearson's (1969) third update. */
    public static QuasiNewton pearson() {
        return of("pearson()", Updates::pearson, ACCURATE, true);
    }

    /** Broyden's (1965) update for equations, applied to ∇f = 0. */
    public static QuasiNewton broyden1965() {
        return of("broyden1965()", Updates::broyden1965, ACCURATE, false);
    }

    /** Zoutendijk's (1960) projection. H is zero after n steps, so it restarts then. */
    public static QuasiNewton zoutendijk() {
        return of(new Kind("zoutendijk()", Updates::zoutendijk, ACCURATE, RestartPeriod.EVERY_N, false, false));
    }

    /** Oren's (1974) self-scaling DFP. */
    public static QuasiNewton oren() {
        return of("oren()", Updates::oren, ACCURATE, false);
    }

    /** Huang's (1970) family. */
    public static QuasiNewton huang(double omega, double c1, double c2, double k1, double k2) {
        double[] all = {omega, c1, c2, k1, k2};
        if (!Vectors.finite(all) || (c1 == 0 && c2 == 0) || (k1 == 0 && k2 == 0)) {
            throw new IllegalArgumentException(
                    "huang" + Numbers.point(all)
                            + " is no update. Give finite numbers, with c1 or c2 and k1 or k2 not zero; (1, 1, 0, 0, 1) is DFP.");
        }
        Update update = Updates.huang(omega, c1, c2, k1, k2);
        return of(new Kind(
                "huang" + Numbers.point(all),
                update,
                ACCURATE,
                omega == 0 ? RestartPeriod.EVERY_N : RestartPeriod.NEVER,
                true,
                false));
    }

    /** The user's own update. It gets copies, which it may change. */
    public static QuasiNewton own(String name, Update update) {
        Require.present("The update", update);
        Update guarded = (h, s, y) -> {
            double[][] next = Require.present("The matrix from " + name, update.next(Vectors.copy(h), s, y));
            if (next.length != h.length || Arrays.stream(next).anyMatch(row -> row == null || row.length != h.length)) {
                throw new IllegalArgumentException(
                        "The update of " + name + " must return a " + h.length + " × " + h.length + " matrix.");
            }
            return Arrays.deepEquals(h, next) ? h : Vectors.copy(next);
        };
        return of(new Kind(Require.present("The name", name), guarded, LOOSE, RestartPeriod.NEVER, false, true));
    }

    @Override
    public QuasiNewton lineSearch(LineSearch lineSearch) {
        return new QuasiNewton(kind, lineSearch, period, scaled);
    }

    /** Sets H back to the identity after this many steps. */
    public QuasiNewton restartEvery(int steps) {
        return new QuasiNewton(kind, search, Require.atLeast("restartEvery", steps, 1), scaled);
    }

    /** Sets H back to the identity after as many steps as there are variables. */
    public QuasiNewton restartEveryN() {
        return new QuasiNewton(kind, search, RestartPeriod.EVERY_N, scaled);
    }

    /** Multiplies the identity by s′y/y′y before the first update (Shanno and Phua, 1978). */
    public QuasiNewton scaledStart() {
        return new QuasiNewton(kind, search, period, true);
    }

    /**
     * Steps along −Hg, where {@code mcCormick()}, {@code pearson()} and {@code huang(…)} take −H′g. An unsymmetric H then
     * need not end a quadratic in n steps. The other updates take −Hg anyway.
     */
    public QuasiNewton untransposed() {
        Kind plain = new Kind(kind.call + ".untransposed()", kind.update, kind.search, kind.period, false, kind.own);
        return kind.transposed ? new QuasiNewton(plain, search, period, scaled) : this;
    }

    /** The method's update of H, to try by hand or to wrap in one's own. */
    public Update update() {
        return kind.update;
    }

    @Override
    public String name() {
        MethodName label = new MethodName(kind.call);
        return (period == kind.period ? label : RestartPeriod.label(label, period))
                .flag("scaledStart", scaled)
                .option("lineSearch", search, kind.search)
                .toString();
    }

    @Override
    public boolean callsUser() {
        return kind.own || super.callsUser();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    Direction direction(Run run) {
        return new Metric(run.dimension());
    }

    private final class Metric implements Direction {
        private double[][] h;
        private int steps;
        private String event = "";

        Metric(int n) {
            h = Vectors.identity(n);
        }

        @Override
        public double[] from(Point at) {
            event = steps >= RestartPeriod.period(period, h.length) && restart() ? "restart" : "";
            double[] hg = kind.transposed ? Matrices.transposedTimes(h, at.gradient()) : times(h, at.gradient());
            if (dot(hg, at.gradient()) < 0) {
                event = "reversed";
                return hg;
            }
            return scale(-1, hg);
        }

        @Override
        public Length length() {
            return steps == 0 ? Length.ARBITRARY : Length.LEARNING;
        }

        @Override
        public void moved(Point from, Point to, Step step) {
            double[] s = subtract(to.x(), from.x());
            double[] y = subtract(to.gradient(), from.gradient());
            double sy = dot(s, y);
            if (steps == 0 && sy > 0) {
                double gamma = sy / norm(y) / norm(y);
                double size = scaled ? gamma : Math.max(gamma / MISMATCH, Math.min(1, gamma * MISMATCH));
                h = scale(size, h);
            }
            double[][] next = kind.update.next(h, s, y);
            step.inverseHessian(next).figure("s′y", sy).note(event).note(next == h ? "update skipped" : "");
            h = next;
            steps++;
        }

        @Override
        public boolean restart() {
            boolean learnt = steps > 0;
            h = Vectors.identity(h.length);
            steps = 0;
            return learnt;
        }
    }
}
