package dev.nadir.solver.direct;

import dev.nadir.solver.Point;
import java.util.function.DoubleFunction;

/**
 * An interval that holds a minimiser, shrunk one evaluation at a time: by the golden ratio (Kiefer, 1953), or by the
 * parabola through the three best points whenever that is safe (Brent, 1973).
 */
final class Bracket {
    /** (3 − √5)/2. */
    static final double GOLDEN = 0.3819660112501051;

    private final DoubleFunction<Point> f;
    private final boolean parabolas;
    private double a;
    private double b;
    // The best abscissa, the second best, and the one that was second best before.
    private double x;
    private double w;
    private double v;
    private Point best;
    private double fw;
    private double fv;
    private double move;
    private double earlierMove;
    private boolean parabolic;

    /** Starts from a point {@code x} inside [a, b]. */
    Bracket(DoubleFunction<Point> f, double a, double b, double x, Point atX, boolean parabolas) {
        this.f = f;
        this.parabolas = parabolas;
        this.a = a;
        this.b = b;
        this.x = x;
        this.w = x;
        this.v = x;
        this.best = atX;
        this.fw = DirectMethod.rank(atX);
        this.fv = fw;
    }

    /** Lets the first parabola pass through the ends, whose values are known. */
    Bracket knowing(double fa, double fb) {
        w = fa <= fb ? a : b;
        v = fa <= fb ? b : a;
        fw = Math.min(fa, fb);
        fv = Math.max(fa, fb);
        move = b - a;
        earlierMove = 2 * (b - a);
        return this;
    }

    boolean narrowerThan(double tolerance) {
        return Math.max(x - a, b - x) <= 2 * tolerance;
    }

    /** Evaluates once, at least {@code tolerance} from the best point. */
    void shrink(double tolerance) {
        double fx = DirectMethod.rank(best);
        double r = (x - w) * (fx - fv);
        double q = (x - v) * (fx - fw);
        double vertex = ((x - w) * r - (x - v) * q) / (2 * (q - r));
        double longer = x < (a + b) / 2 ? b - x : a - x;
        parabolic = parabolas
                && Math.abs(earlierMove) > tolerance
                && Math.abs(vertex) < Math.abs(earlierMove) / 2
                && x + vertex > a
                && x + vertex < b;
        earlierMove = parabolic ? move : longer;
        move = parabolic ? vertex : GOLDEN * longer;
        if (parabolic && Math.min(x + move - a, b - x - move) < 2 * tolerance) {
            move = Math.copySign(tolerance, longer);
        }
        double u = x + Math.copySign(Math.max(Math.abs(move), tolerance), move);
        take(u, f.apply(u), fx);
    }

    private void take(double u, Point at, double fx) {
        double fu = DirectMethod.rank(at);
        if (fu < fx || (fu == fx && !Double.isFinite(fx))) {
            a = u < x ? a : x;
            b = u < x ? x : b;
            v = w;
            fv = fw;
            w = x;
            fw = fx;
            x = u;
            best = at;
            return;
        }
        a = u < x ? u : a;
        b = u < x ? b : u;
        if (fu <= fw || w == x) {
            v = w;
            fv = fw;
            w = u;
            fw = fu;
        } else if (fu <= fv || v == x || v == w) {
            v = u;
            fv = fu;
        }
    }

    double lower() {
        return a;
    }

    double upper() {
        return b;
    }

    double abscissa() {
        return x;
    }

    Point best() {
        return best;
    }

    boolean wasParabolic() {
        return parabolic;
    }
}
