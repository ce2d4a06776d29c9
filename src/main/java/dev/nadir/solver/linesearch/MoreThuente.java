package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strong Wolfe conditions by Moré and Thuente's (1994) four cases of interpolation. Until a step has
 * sufficient decrease and a slope of at least c₁φ′(0), it works on ψ(α) = φ(α) − φ(0) − c₁αφ′(0).
 */
final class MoreThuente implements StepRule {
    /** The bracket must shrink by this factor every two trials, or it is bisected. */
    private static final double SHRINKAGE = 0.66;

    private static final double LEAST_GROWTH = 1.1;
    private static final double GREATEST_GROWTH = 4;

    /** A step, with the value and slope of φ or ψ. */
    private record Sample(double alpha, double value, double slope) {
        static Sample at(Line line, double alpha, double tilt) {
            return new Sample(alpha, line.change(alpha) - tilt * alpha, line.slope(alpha) - tilt);
        }

        double cubic(Sample other) {
            return Interpolation.cubic(alpha, value, slope, other.alpha, other.value, other.slope);
        }
    }

    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        double tilt = constants.c1() * line.slope(0);
        double low = 0;
        double high = Double.NaN;
        double width = Double.POSITIVE_INFINITY;
        double earlierWidth = width;
        double alpha = line.firstStep();
        for (int trial = 0; trial < MOST_TRIALS && alpha >= constants.least() && line.separates(low, alpha); trial++) {
            if (!line.defined(alpha)) {
                high = alpha;
                alpha = (low + high) / 2;
                continue;
            }
            if (line.decreases(alpha, constants.c1())) {
                if (Math.abs(line.slope(alpha)) <= -constants.c2() * line.slope(0)) {
                    return alpha;
                }
                tilt = line.slope(alpha) >= tilt ? 0 : tilt;
            }
            Sample l = Sample.at(line, low, tilt);
            Sample t = Sample.at(line, alpha, tilt);
            double next = nextTrial(l, t, Double.isNaN(high) ? null : Sample.at(line, high, tilt));
            if (t.value > l.value) {
                high = alpha;
            } else {
                high = t.slope * (low - alpha) < 0 ? low : high;
                low = alpha;
            }
            if (!Double.isNaN(high)) {
                boolean inside = (next - low) * (high - next) > 0;
                next = inside && Math.abs(high - low) < SHRINKAGE * earlierWidth ? next : (low + high) / 2;
                earlierWidth = width;
                width = Math.abs(high - low);
            }
            alpha = Math.min(next, constants.greatest());
        }
        return low > 0 && line.decreases(low, constants.c1()) ? low : FAILED;
    }

    /** From the best step so far, the latest trial, and the far end of the bracket if there is one. */
    private static double nextTrial(Sample l, Sample t, @Nullable Sample u) {
        double cubic = l.cubic(t);
        double secant = Interpolation.secant(l.alpha, l.slope, t.alpha, t.slope);
        if (t.value > l.value) {
            double parabola = Interpolation.parabola(l.alpha, l.value, l.slope, t.alpha, t.value);
            return Math.abs(cubic - l.alpha) < Math.abs(parabola - l.alpha) ? cubic : (cubic + parabola) / 2;
        }
        if (t.slope * Math.signum(l.slope) < 0) {
            return Math.abs(cubic - t.alpha) >= Math.abs(secant - t.alpha) ? cubic : secant;
        }
        double advance = t.alpha - l.alpha;
        double far = u == null ? t.alpha + GREATEST_GROWTH * advance : u.alpha;
        if (Math.abs(t.slope) >= Math.abs(l.slope)) {
            return u == null ? far : t.cubic(u);
        }
        cubic = (cubic - t.alpha) * advance > 0 ? cubic : far;
        boolean cubicNearer = Math.abs(cubic - t.alpha) < Math.abs(secant - t.alpha);
        return u == null
                ? Interpolation.within(cubicNearer ? secant : cubic, t.alpha + LEAST_GROWTH * advance, far)
                : Interpolation.within(cubicNearer ? cubic : secant, t.alpha, t.alpha + SHRINKAGE * (far - t.alpha));
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return StepRule.wolfe(line, constants, true);
    }
}
