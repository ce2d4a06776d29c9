package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.EntrySink;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A model's constraints as one vector function. The members of a {@link Family} are computed together. */
@Internal
public final class Constraints extends AbstractList<Constraint> implements RandomAccess {
    private static final Constraints NONE = new Constraints(List.of());

    private final List<Constraint> all;

    /** For each family, the place in this list of each of its rows; −1 for one that has become a bound. */
    private final Map<Family, int[]> families = new LinkedHashMap<>();

    private final int[] singles;

    private Constraints(List<Constraint> all) {
        this.all = all;
        IntStream.Builder alone = IntStream.builder();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).function() instanceof Family.Member member) {
                families.computeIfAbsent(
                                member.family(),
                                family -> IntStream.range(0, family.count())
                                        .map(row -> -1)
                                        .toArray())[member.row()] = i;
            } else {
                alone.add(i);
            }
        }
        singles = alone.build().toArray();
    }

    public static Constraints of(List<Constraint> constraints) {
        return constraints instanceof Constraints same
                ? same
                : constraints.isEmpty() ? NONE : new Constraints(List.copyOf(constraints));
    }

    @Override
    public Constraint get(int i) {
        return all.get(i);
    }

    @Override
    public int size() {
        return all.size();
    }

    /** c(x), in a new array. */
    public double[] values(double[] x) {
        double[] values = new double[size()];
        for (int i : singles) {
            values[i] = all.get(i).function().value(x);
        }
        families.forEach((family, places) -> {
            double[] part = family.values(x);
            for (int row = 0; row < part.length; row++) {
                if (places[row] >= 0) {
                    values[places[row]] = part[row];
                }
            }
        });
        return values;
    }

    /** Lists the Jacobian. Where it takes differences, they stay within the bounds. */
    public void jacobian(double[] x, Bounds bounds, EntrySink sink) {
        for (int i : singles) {
            double[] g = gradient(all.get(i).function(), x, bounds);
            for (int j = 0; j < g.length; j++) {
                if (g[j] != 0) {
                    sink.add(i, j, g[j]);
                }
            }
        }
        families.forEach((family, places) -> {
            Triplets part = family.jacobian(x);
            for (int k = 0; k < part.size(); k++) {
                if (places[part.rows()[k]] >= 0) {
                    sink.add(places[part.rows()[k]], part.columns()[k], part.values()[k]);
                }
            }
        });
    }

    private static double[] gradient(ScalarFunction c, double[] x, Bounds bounds) {
        double[] g = c.derivatives() == Derivatives.FINITE_DIFFERENCES ? new double[x.length] : c.gradient(x);
        // Asked again, because a traced lambda may have fallen back in that call.
        if (c.derivatives() == Derivatives.FINITE_DIFFERENCES) {
            Differences.CENTRAL.gradient(c::value, x, c.value(x), bounds, g);
        }
        return g;
    }

    /** Lists Σ λᵢ∇²cᵢ, with both triangles. The {@code pause} runs before each costly part. */
    public void hessian(double[] x, double[] multipliers, Bounds bounds, Runnable pause, EntrySink sink) {
        IntConsumer alone = i -> {
            ScalarFunction c = all.get(i).function();
            if (i < multipliers.length && multipliers[i] != 0 && !c.degree().atMost(Degree.LINEAR)) {
                pause.run();
                hessian(c, x, bounds, (row, column, value) -> sink.add(row, column, multipliers[i] * value));
            }
        };
        Arrays.stream(singles).forEach(alone);
        families.forEach((family, places) -> {
            double[] weights = Arrays.stream(places)
                    .mapToDouble(i -> i >= 0 && i < multipliers.length ? multipliers[i] : 0)
                    .toArray();
            family.hessian(x, weights)
                    .ifPresentOrElse(
                            part -> sink.addAll(part, 1),
                            () -> Arrays.stream(places).filter(i -> i >= 0).forEach(alone));
        });
    }

    /** Lists the Hessian of one function, with both triangles. */
    public static void hessian(ScalarFunction c, double[] x, Bounds bounds, EntrySink sink) {
        // A constraint on a few variables must not cost n² for its rows of zeros.
        Optional<int[]> few = c.support().filter(used -> c.hasHessian() && 8 * used.length < x.length);
        double[][] whole = few.isPresent()
                ? null
                : c.hasHessian()
                        ? c.hessian(x)
                        : Differences.hessian(y -> gradient(c, y, bounds), x, bounds, c.derivatives());
        int[] used = few.orElseGet(() -> IntStream.range(0, x.length).toArray());
        for (int j : used) {
            double[] row = whole != null ? whole[j] : c.hessianProduct(x, Vectors.unit(x.length, j));
            for (int l : used) {
                sink.add(j, l, row[l]);
            }
        }
    }

    /** Whether any gradient is a difference quotient. That of a family's member never is. */
    public boolean estimated() {
        return singles.length > 0
                && Arrays.stream(singles)
                        .anyMatch(i -> all.get(i).function().derivatives() == Derivatives.FINITE_DIFFERENCES);
    }
}
