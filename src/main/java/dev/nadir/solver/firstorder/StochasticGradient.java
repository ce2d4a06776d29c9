package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.along;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.BatchGradient;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Steps from the gradient of a random batch of a sum's terms, or from the whole gradient. With batches and a constant α
 * the iterates wander near the minimum, so a run usually ends at its limit, with the best iterate as its result.
 */
public final class StochasticGradient extends Method {
    private static final int WHOLE = Integer.MAX_VALUE;

    private final String call;
    private final double alpha;
    private final int batch;

    /** For a dimension, the state of one run: it turns each gradient into the vector that α multiplies. */
    private final IntFunction<UnaryOperator<double[]>> rule;

    private StochasticGradient(String call, double alpha, int batch, IntFunction<UnaryOperator<double[]>> rule) {
        this.call = call;
        this.alpha = Require.positive(call + "'s step", alpha);
        this.batch = batch;
        this.rule = rule;
    }

    /** x⁺ = x − αg (Robbins and Monro, 1951). */
    @Internal
    public static StochasticGradient sgd(double alpha) {
        return new StochasticGradient("sgd", alpha, WHOLE, n -> UnaryOperator.identity());
    }

    /** x⁺ = x − αm/(√v + ε), with the moments of {@link AdamMoments}. */
    @Internal
    public static StochasticGradient adam(double alpha) {
        return new StochasticGradient("adam", alpha, WHOLE, n -> new AdamMoments(n)::next);
    }

    /**
     * Estimates each gradient from this many of a fit's m rows, or of the m terms of the objective's longest sum, times
     * m/rows. The problem's {@code seed} decides the batches.
     */
    public StochasticGradient batch(int rows) {
        return new StochasticGradient(call, alpha, Require.atLeast("batch", rows, 1), rule);
    }

    @Override
    public String name() {
        return new MethodName(call + "(" + Numbers.text(alpha, 12) + ")")
                .option("batch", batch, WHOLE)
                .toString();
    }

    @Override
    public boolean usesGradient() {
        return batch == WHOLE;
    }

    @Override
    public Stepper start(Run run) {
        Batches batches = batch == WHOLE
                ? null
                : BatchGradient.of(run.model().objective(), batch)
                        .map(estimate -> new Batches(estimate, batch, run.random()))
                        .orElse(null);
        return new Steps(run, batches);
    }

    private final class Steps extends Recurrence {
        private final @Nullable Batches batches;
        private final UnaryOperator<double[]> direction;

        Steps(Run run, @Nullable Batches batches) {
            super(run);
            this.batches = batches;
            direction = rule.apply(run.dimension());
        }

        @Override
        double[] after(Point at, int k) {
            return along(at.x(), -alpha, direction.apply(batches == null ? at.gradient() : batches.gradient(at.x())));
        }

        @Override
        double length(int k) {
            return alpha;
        }

        @Override
        boolean random() {
            return batches != null;
        }

        /** The test needs the whole gradient, so it comes once in a pass. */
        @Override
        public boolean ready() {
            return batches == null || batches.passEnded();
        }

        @Override
        public List<Detail> summary() {
            return batch == WHOLE || batches != null
                    ? List.of()
                    : List.of(new Detail.Remark("No sum of more than " + batch
                            + " terms was found in the objective, so each step took the whole gradient."));
        }
    }
}
