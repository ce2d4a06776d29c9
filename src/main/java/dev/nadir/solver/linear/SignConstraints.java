package dev.nadir.solver.linear;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The constraints such as x ≥ 0, which a textbook counts as bounds, and whose prices it calls reduced costs. */
final class SignConstraints {
    /** The constraint factor·x[variable] ≥ 0. */
    record Sign(int variable, double factor) {
        /** A number that those on the same side of one variable share. */
        int side() {
            return 2 * variable + (factor > 0 ? 0 : 1);
        }
    }

    private final Model model;
    private final Map<Integer, Sign> signs = new HashMap<>();
    private final int[] counts;

    /** One that the model's own bounds keep away from zero stays an ordinary constraint. */
    SignConstraints(Model model) {
        this.model = model;
        counts = new int[2 * model.dimension()];
        double[] origin = new double[model.dimension()];
        for (int i = 0; i < model.constraints().size(); i++) {
            int row = i;
            Constraint constraint = model.constraints().get(i);
            constraint
                    .function()
                    .affineInOne(origin)
                    .filter(c -> !constraint.equality() && c.intercept() == 0 && c.slope() != 0)
                    .filter(c -> model.bounds().clamp(c.variable(), 0) == 0)
                    .ifPresent(c -> signs.put(row, new Sign(c.variable(), -c.slope())));
        }
        signs.values().forEach(sign -> counts[sign.side()]++);
    }

    /** The model's constraint i, if it is one of these. */
    @Nullable
    Sign get(int i) {
        return signs.get(i);
    }

    /** How far past zero the variable could go without this constraint. */
    double room(Sign sign) {
        Bounds bounds = model.bounds();
        return counts[sign.side()] > 1
                ? 0
                : Math.abs(sign.factor > 0 ? bounds.lower(sign.variable) : bounds.upper(sign.variable));
    }

    /** The model with bounds in their place, and the other constraints in order. */
    Model asBounds() {
        List<Constraint> others = new ArrayList<>();
        IntStream.range(0, model.constraints().size())
                .filter(i -> !signs.containsKey(i))
                .forEach(i -> others.add(model.constraints().get(i)));
        Bounds bounds = model.bounds();
        return model.over(
                Bounds.of(
                        Vectors.of(model.dimension(), j -> counts[2 * j] > 0 ? 0 : bounds.lower(j)),
                        Vectors.of(model.dimension(), j -> counts[2 * j + 1] > 0 ? 0 : bounds.upper(j))),
                others);
    }
}
