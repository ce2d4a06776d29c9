package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.EPSILON;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Differences;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A gradient beside central differences of the function, component by component. */
public final class GradientCheck {
    /** Central differences are good to about 1e-10; this leaves room for a function that loses a few digits. */
    private static final double AGREEMENT = 1e-6;

    private static final int MOST_NAMED = 5;

    /** The components that a run checks. Each costs three evaluations. */
    private static final int MOST_DOUBTED = 50;

    /**
     * One component.
     *
     * @param given the gradient's entry
     * @param estimate the difference quotient
     * @param agrees whether they differ by no more than the quotient's error
     */
    public record Component(int index, String variable, double given, double estimate, boolean agrees) {}

    private final List<Component> components = new ArrayList<>();
    private final double[] x;

    /**
     * Checks at most {@code most} components, spread evenly.
     *
     * @param sign −1 when the model's objective is the negative of the user's
     */
    @Internal
    public GradientCheck(Point at, int most, double sign) {
        x = at.x();
        int count = Math.min(most, x.length);
        for (int k = 0; k < count; k++) {
            int i = count == 1 ? 0 : (int) ((long) k * (x.length - 1) / (count - 1));
            double central = slope(at, i, Differences.CENTRAL);
            double given = at.gradient()[i];
            // The forward quotient's error, from truncation and from noise in f, is far above the central one's.
            double error = 100 * Math.abs(slope(at, i, Differences.FORWARD) - central)
                    + 1e7 * EPSILON * Math.abs(at.value()) / Math.max(Math.abs(x[i]), 1e-2)
                    + AGREEMENT * Math.abs(central);
            boolean fixed = at.model().bounds().lower(i) == at.model().bounds().upper(i);
            boolean agrees = fixed || Math.abs(given - central) <= error || !Double.isFinite(error);
            components.add(new Component(i, at.model().variables().get(i), sign * given, sign * central, agrees));
        }
    }

    private static double slope(Point at, int i, Differences differences) {
        Bounds bounds = at.model().bounds();
        double[] slope = new double[1];
        ToDoubleFunction<double[]> alongAxis = t -> {
            double[] moved = at.x().clone();
            moved[i] = t[0];
            return at.neighbour(moved).value();
        };
        Bounds interval = Bounds.of(new double[] {bounds.lower(i)}, new double[] {bounds.upper(i)});
        differences.gradient(alongAxis, new double[] {at.x()[i]}, at.value(), interval, slope);
        return slope[0];
    }

    /** Whether every component that was checked agrees. */
    public boolean passed() {
        return wrong().isEmpty();
    }

    /** The components that were checked. */
    public List<Component> components() {
        return Collections.unmodifiableList(components);
    }

    /** The components that do not agree. */
    public List<Component> wrong() {
        return components.stream().filter(component -> !component.agrees).toList();
    }

    /** The finding, naming the components that are wrong. */
    @Override
    public String toString() {
        if (passed()) {
            return "The gradient agrees with central differences at " + Numbers.point(x)
                    + (components.size() < x.length
                            ? ", in the " + components.size() + " components that were checked."
                            : ".");
        }
        return "The gradient is wrong at " + Numbers.point(x) + ": "
                + wrong().stream()
                        .limit(MOST_NAMED)
                        .map(c -> "component " + c.index + " (" + c.variable + ") is " + Numbers.text(c.given, 7)
                                + ", but differences give " + Numbers.text(c.estimate, 7))
                        .collect(Collectors.joining("; "))
                + (wrong().size() > MOST_NAMED ? "; and " + (wrong().size() - MOST_NAMED) + " more." : ".");
    }

    /** Why a supplied gradient must not be believed at a point: a wrong one may vanish anywhere. */
    @Internal
    public static Optional<String> objection(Point at, double sign) {
        return Optional.of(new GradientCheck(at, MOST_DOUBTED, sign))
                .filter(check -> !check.passed())
                .map(check -> check + " Correct withGradient(…), or leave it out.");
    }
}
