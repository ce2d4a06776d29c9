package dev.nadir.solver.linesearch;

/** Minimisers of the polynomials that match φ at trial steps. Each is NaN or infinite where there is none. */
final class Interpolation {
    private Interpolation() {}

    /** Of the parabola with value {@code fa} and slope {@code da} at a, and value {@code fb} at b. */
    static double parabola(double a, double fa, double da, double b, double fb) {
        double h = b - a;
        return a + h * (da * h) / (2 * (fa + da * h - fb));
    }

    /** Of the parabola with the two slopes. */
    static double secant(double a, double da, double b, double db) {
        return a + (b - a) * (da / (da - db));
    }

    /** Of the cubic with values and slopes at a and b. */
    static double cubic(double a, double fa, double da, double b, double fb, double db) {
        double theta = da + db - 3 * (fa - fb) / (a - b);
        // Scaled, because the squares of steep slopes overflow.
        double s = Math.max(Math.abs(theta), Math.max(Math.abs(da), Math.abs(db)));
        double gamma = Math.signum(b - a) * s * Math.sqrt((theta / s) * (theta / s) - (da / s) * (db / s));
        return a + (b - a) * ((gamma - da + theta) / (db - da + 2 * gamma));
    }

    /** The same for two steps on a line. */
    static double cubic(Line line, double a, double b) {
        return cubic(a, line.change(a), line.slope(a), b, line.change(b), line.slope(b));
    }

    /** The nearest value between two ends, in either order; their middle for NaN. */
    static double within(double value, double a, double b) {
        return Double.isNaN(value) ? (a + b) / 2 : Math.max(Math.min(a, b), Math.min(Math.max(a, b), value));
    }
}
