package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.distance;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;

/**
 * Gradient projection (Goldstein, 1964; Levitin and Polyak, 1966): x⁺ is the nearest point to x − αg within the bounds.
 * The step is halved until f(x⁺) ≤ f(x) + g′(x⁺ − x)/4 (Bertsekas, 1976). It starts at 1, and later at twice the last.
 */
public final class ProjectedGradient extends BoxMethod {
    private static final double SUFFICIENT = 0.25;
    private static final int PATIENCE = 300;

    /** Use {@code projectedGradient()}. */
    @Internal
    public ProjectedGradient() {}

    @Override
    public String name() {
        return "projectedGradient()";
    }

    @Override
    public Stepper start(Run run) {
        return new Arcs(run);
    }

    private static final class Arcs implements Stepper {
        private final Run run;
        private final StallDetector stall = new StallDetector(PATIENCE);
        private Point current;
        private double first = 1;

        Arcs(Run run) {
            this.run = run;
            current = run.start();
        }

        @Override
        public Step next() {
            if (!Vectors.finite(current.projectedGradient())) {
                return Step.finished("The gradient is not finite at " + Numbers.point(current.x()) + ".");
            }
            if (stall.exhausted(current)) {
                return Step.finished(StallDetector.REASON);
            }
            // A gradient that is tiny beside x needs a long step to move it at all.
            while (first < Double.MAX_VALUE / 4 && distance(projected(first), current.x()) == 0) {
                first *= 2;
            }
            for (double alpha = first; distance(projected(alpha), current.x()) != 0; alpha /= 2) {
                Point trial = run.at(projected(alpha));
                if (trial.finite() && decreases(trial)) {
                    current = trial;
                    first = Math.min(2 * alpha, Double.MAX_VALUE / 4);
                    return Step.to(trial).length(alpha);
                }
            }
            return Step.finished("No step along the projected gradient lowers f.");
        }

        private double[] projected(double alpha) {
            return run.model().bounds().project(along(current.x(), -alpha, current.projectedGradient()));
        }

        /** Where the values differ by rounding alone, the change is taken from the slopes at the two ends. */
        private boolean decreases(Point trial) {
            double[] move = subtract(trial.x(), current.x());
            double predicted = dot(current.projectedGradient(), move);
            double change = StallDetector.level(current.value(), trial.value())
                    ? (predicted + dot(trial.gradient(), move)) / 2
                    : trial.value() - current.value();
            return change <= SUFFICIENT * predicted;
        }
    }
}
