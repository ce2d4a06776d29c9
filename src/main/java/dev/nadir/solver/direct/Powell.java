package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.ArrayList;
import java.util.List;

/**
 * Powell's (1964) conjugate directions: minimise along each of n directions, then along the round's whole move, which
 * replaces one of them. It ends a convex quadratic in n rounds, unless the directions become dependent.
 */
public final class Powell extends DirectMethod {
    /** Zangwill's floor under the determinant of the unit directions. */
    private static final double LEAST_DETERMINANT = 1e-4;

    private enum Variant {
        BASIC,
        SARGENT,
        ZANGWILL
    }

    private final Variant variant;

    /** The basic method, which always drops the oldest direction. */
    public Powell() {
        this(Variant.BASIC);
    }

    private Powell(Variant variant) {
        this.variant = variant;
    }

    /** Drops the direction that lowered f most, and only if that makes the set more conjugate (Sargent's test). */
    public Powell sargent() {
        return new Powell(Variant.SARGENT);
    }

    /** Drops the direction of the longest step, and only if the set stays independent (Zangwill, 1967). */
    public Powell zangwill() {
        return new Powell(Variant.ZANGWILL);
    }

    @Override
    public String name() {
        return new MethodName("powell()")
                .flag("sargent", variant == Variant.SARGENT)
                .flag("zangwill", variant == Variant.ZANGWILL)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    public Stepper start(Run run) {
        return new Rounds(run);
    }

    private final class Rounds implements Stepper {
        private final Run run;
        private final int n;
        private final double[] moves;
        private final List<double[]> directions = new ArrayList<>();
        private Point current;
        private double determinant = 1;
        private double trial;
        private double restartValue = Double.POSITIVE_INFINITY;
        private boolean fine;

        Rounds(Run run) {
            this.run = run;
            n = run.dimension();
            moves = firstMoves(run.start().x(), Double.NaN);
            trial = maxNorm(moves);
            directions.addAll(List.of(Vectors.identity(n)));
            current = LineMinimum.find(run, run.start(), directions.get(n - 1), trial)
                    .point();
        }

        @Override
        public Step next() {
            Point from = current;
            double[] falls = new double[n];
            double[] steps = new double[n];
            for (int i = 0; i < n; i++) {
                LineMinimum found = LineMinimum.find(run, current, directions.get(i), trial);
                falls[i] = current.value() - found.point().value();
                steps[i] = Math.abs(found.alpha());
                current = found.point();
            }
            double[] move = subtract(current.x(), from.x());
            double length = norm(move);
            fine = within(RESOLUTION, move, current.x(), moves);
            if (length == 0) {
                return startAgain();
            }
            double[] unit = scale(1 / length, move);
            LineMinimum last = LineMinimum.find(run, current, unit, length);
            current = last.point();
            trial = length;

            int drop = variant == Variant.BASIC ? 0 : greatest(variant == Variant.SARGENT ? falls : steps);
            double changed = determinant * steps[drop] / length;
            boolean keep = switch (variant) {
                case BASIC -> false;
                case SARGENT ->
                    Math.abs(1 + last.alpha() / length) < Math.sqrt((from.value() - current.value()) / falls[drop]);
                case ZANGWILL -> changed <= LEAST_DETERMINANT;
            };
            if (!keep) {
                directions.remove(drop);
                directions.add(unit);
                determinant = changed;
            }
            return Step.to(current).figure("determinant", determinant).note(keep ? "directions kept" : "");
        }

        /** Directions that have become dependent see a minimum in their subspace only. */
        private Step startAgain() {
            if (!(current.value() < restartValue)) {
                return Step.finished("No direction leads lower.");
            }
            restartValue = current.value();
            directions.clear();
            directions.addAll(List.of(Vectors.identity(n)));
            determinant = 1;
            return Step.to(current).note("restart");
        }

        @Override
        public boolean ready() {
            return fine;
        }
    }

    private static int greatest(double[] values) {
        int index = 0;
        for (int i = 1; i < values.length; i++) {
            index = values[i] > values[index] ? i : index;
        }
        return index;
    }
}
