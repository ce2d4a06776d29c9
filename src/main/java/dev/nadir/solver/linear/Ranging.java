package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The prices and reduced costs of a linear program, and the ranges over which its optimal basis stays so. */
@Internal
public final class Ranging {
    /**
     * A constraint or a variable, in the user's signs.
     *
     * @param price the optimum's rate of change with a constraint's constant side, or with a variable that is moved off its bound
     * @param coefficient that side, or the variable's cost, which may lie between {@code from} and {@code to}
     */
    public record Line(
            String name, boolean constraint, double value, double price, double coefficient, double from, double to) {}

    /**
     * A constraint c(x) ≤ 0 as a slack with a lower bound: the terms of −c are at least the constant of c.
     *
     * @param changes how far that bound may fall and rise while the price holds
     */
    private record Slack(double value, double price, double least, double[] changes) {}

    private Ranging() {}

    /** The {@code sign} is −1 if the model's objective is the negative of the user's. */
    public static List<Line> of(Model model, double sign) {
        if (!model.form().linearProgram() || !model.integers().isEmpty()) {
            throw new IllegalStateException(
                    "Ranges are for a linear program without integers. Use multipliers(), or sweep(…) a given value.");
        }
        SignConstraints signs = new SignConstraints(model);
        Model bounded = signs.asBounds();
        DualSimplex simplex = new DualSimplex(LinearProgram.of(bounded), new int[0], () -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted while ranging.");
            }
        });
        if (LinearStepper.solve(simplex, bounded) != DualSimplex.End.OPTIMAL) {
            throw new IllegalStateException("This program has no optimum, and so no prices. See message().");
        }
        int n = model.dimension();
        int[] rows = new int[simplex.basis.size];
        IntStream.range(0, simplex.basis.m).forEach(r -> rows[simplex.basis.head[r]] = r);
        List<Line> lines = new ArrayList<>();
        int next = n;
        for (int i = 0; i < model.constraints().size(); i++) {
            Constraint constraint = model.constraints().get(i);
            SignConstraints.Sign bound = signs.get(i);
            Slack slack = bound == null ? slack(simplex, next++) : slack(simplex, bound, signs.room(bound));
            double turn = constraint.constantFirst() ? 1 : -1;
            lines.add(line(
                    constraint.text(),
                    true,
                    turn * slack.value,
                    sign * turn * slack.price,
                    turn,
                    slack.least,
                    slack.changes));
        }
        for (int j = 0; j < n; j++) {
            lines.add(line(
                    model.label(j),
                    false,
                    simplex.value(j),
                    sign * simplex.reducedCost(j),
                    sign,
                    simplex.program.cost()[j],
                    costRange(simplex.basis, j, rows[j])));
        }
        return lines;
    }

    private static Slack slack(DualSimplex simplex, int j) {
        Basis basis = simplex.basis;
        double[] changes = basis.basic[j]
                ? new double[] {
                    basis.lower[j] == basis.upper[j] ? 0 : Double.NEGATIVE_INFINITY,
                    basis.program.units[j] * Math.max(0, basis.x[j] - basis.lower[j])
                }
                : reach(basis, j, 1);
        return new Slack(
                simplex.value(j), simplex.reducedCost(j), simplex.program.lower()[j], changes);
    }

    /** The slack of a sign constraint is a multiple of its variable. Another bound takes over after so much {@code room}. */
    private static Slack slack(DualSimplex simplex, SignConstraints.Sign sign, double room) {
        int j = sign.variable();
        double way = Math.signum(sign.factor());
        double size = Math.abs(sign.factor());
        double value = sign.factor() * simplex.value(j);
        double price = simplex.reducedCost(j) / sign.factor();
        if (simplex.basis.basic[j] || value > 0 || price < 0) {
            return new Slack(value, 0, 0, new double[] {Double.NEGATIVE_INFINITY, Math.max(0, value)});
        }
        double[] reach = reach(simplex.basis, j, way);
        double width = simplex.program.upper()[j] - simplex.program.lower()[j];
        return new Slack(value, price, 0, new double[] {
            size * Math.max(reach[0], -room), size * Math.min(reach[1], width)
        });
    }

    private static Line line(
            String name, boolean constraint, double value, double price, double sign, double now, double[] changes) {
        double a = sign * (now + changes[0]);
        double b = sign * (now + changes[1]);
        return new Line(
                name,
                constraint,
                value + 0.0,
                price + 0.0,
                sign * now + 0.0,
                Math.min(a, b) + 0.0,
                Math.max(a, b) + 0.0);
    }

    /** How far a variable outside the basis may fall and rise, counted in the given direction, before one in it meets a bound. */
    private static double[] reach(Basis basis, int j, double way) {
        basis.loadColumn(j);
        return DoubleStream.of(-1, 1)
                .map(side -> side
                        * basis.program.units[j]
                        * IntStream.range(0, basis.m)
                                .mapToDouble(i -> basis.reach(i, side * way, 0))
                                .min()
                                .orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** How far a cost may fall and rise. */
    private static double[] costRange(Basis basis, int j, int r) {
        double[] changes = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        if (basis.basic[j]) {
            basis.loadRow(r);
        }
        for (int k = 0; k < basis.size; k++) {
            double rate = basis.basic[j] ? -basis.row[k] : k == j ? 1 : 0;
            for (int way = -1; way <= 1 && Math.abs(rate) > Basis.PIVOT; way += 2) {
                if (basis.free(k, way)) {
                    double room = Math.max(0, way * basis.reduced[k]) / Math.abs(rate);
                    if (way * rate > 0) {
                        changes[0] = Math.max(changes[0], -room);
                    } else {
                        changes[1] = Math.min(changes[1], room);
                    }
                }
            }
        }
        return scale(basis.program.costUnit / basis.program.units[j], changes);
    }
}
