package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem as methods see it: minimise the objective within the bounds, subject to the constraints. */
@Internal
public final class Model {
    private static final int MOST_LISTED = 12;

    private final List<String> variables;
    private final ScalarFunction objective;
    private final Bounds bounds;
    private final Constraints constraints;
    private final @Nullable Residuals residuals;
    private final boolean roots;
    private final BitSet integers;

    // Threads may race to make these, and get the same.
    private volatile @Nullable ProblemForm form;
    private volatile @Nullable Model simple;

    /** A model in real variables. */
    public Model(
            List<String> variables,
            ScalarFunction objective,
            Bounds bounds,
            Constraints constraints,
            @Nullable Residuals residuals,
            boolean roots) {
        this(variables, objective, bounds, constraints, residuals, roots, new BitSet());
    }

    private Model(
            List<String> variables,
            ScalarFunction objective,
            Bounds bounds,
            Constraints constraints,
            @Nullable Residuals residuals,
            boolean roots,
            BitSet integers) {
        this.variables = variables;
        this.objective = objective;
        this.bounds = bounds;
        this.constraints = constraints;
        this.residuals = residuals;
        this.roots = roots;
        this.integers = integers;
    }

    /** The names. The list may be virtual, so do not copy it. */
    public List<String> variables() {
        return variables;
    }

    /** f, already negated for a maximisation. */
    public ScalarFunction objective() {
        return objective;
    }

    public Bounds bounds() {
        return bounds;
    }

    public Constraints constraints() {
        return constraints;
    }

    /** r, when f is ‖r‖². */
    public @Nullable Residuals residuals() {
        return residuals;
    }

    /** Whether only r = 0 counts as a solution. */
    public boolean roots() {
        return roots;
    }

    /** The variables that must be whole numbers. Never change it. */
    public BitSet integers() {
        return integers;
    }

    public ProblemForm form() {
        ProblemForm known = form;
        if (known == null) {
            known = new ProblemForm(this);
            form = known;
        }
        return known;
    }

    /** A model without constraints, whose variables are x[0], x[1], … */
    public static Model of(ScalarFunction objective, Bounds bounds) {
        return new Model(
                indexedNames(objective.dimension()), objective, bounds, Constraints.of(List.of()), null, false);
    }

    /** The names x[0], x[1], …, in constant memory. */
    public static List<String> indexedNames(int count) {
        return new IndexedNames(count);
    }

    /** The variables that are arrays. */
    public List<VariableArray> arrays() {
        return VariableArray.in(variables);
    }

    public int dimension() {
        return objective.dimension();
    }

    /** A point with its names, to so many digits: "x = 1, y = 2.5". A long one is cut. */
    public String describe(double[] x, int digits) {
        int listed = x.length <= MOST_LISTED ? x.length : MOST_LISTED / 2;
        return IntStream.range(0, listed)
                .mapToObj(i -> label(i) + " = " + Numbers.text(x[i], digits))
                .collect(Collectors.joining(", ", "", listed < x.length ? ", … (" + x.length + " variables)" : ""));
    }

    /** The name of a variable, with the labels of a given table in place of its indices. */
    public String label(int variable) {
        for (VariableArray array : arrays()) {
            for (int k = 0; array.labelled() && k < array.rows() * array.columns(); k++) {
                if (array.position().applyAsInt(k) == variable) {
                    return array.label(k);
                }
            }
        }
        return variables.get(variable);
    }

    /** The same objective on another feasible set. */
    public Model over(Bounds box, List<Constraint> relations) {
        return new Model(variables, objective, box, Constraints.of(relations), residuals, roots, integers);
    }

    /** The same problem, with each linear constraint on a single variable turned into a bound. */
    public Model withSimpleBounds() {
        Model known = simple;
        if (known == null) {
            SimpleBounds split = SimpleBounds.of(bounds, constraints);
            known = split.others().size() == constraints.size() ? this : over(split.bounds(), split.others());
            known.simple = known;
            simple = known;
        }
        return known;
    }

    /** The worst source of derivatives among the objective and the constraints. */
    public Derivatives derivatives() {
        return constraints.stream()
                .map(c -> c.function().derivatives())
                .reduce(objective.derivatives(), (a, b) -> a.compareTo(b) > 0 ? a : b);
    }

    /** Whether there is any constraint or finite bound. */
    public boolean restricted() {
        return bounds.any() || !constraints.isEmpty();
    }

    /** Whether any thread may evaluate the model at any time. */
    public boolean pure() {
        return objective.pure()
                && constraints.stream().allMatch(c -> c.function().pure());
    }

    /** The greatest violation of a constraint or bound. */
    public double violation(double[] x) {
        double worst = Math.max(bounds.violation(x), fraction(x));
        double[] values = constraints.values(x);
        for (int i = 0; i < values.length; i++) {
            worst = Math.max(worst, constraints.get(i).violation(values[i]));
        }
        return worst;
    }

    private static final class IndexedNames extends AbstractList<String> implements VariableArray.Layout {
        private final int count;

        IndexedNames(int count) {
            this.count = count;
        }

        @Override
        public String get(int i) {
            return "x[" + Objects.checkIndex(i, count) + "]";
        }

        @Override
        public int size() {
            return count;
        }

        @Override
        public List<VariableArray> arrays() {
            return List.of(
                    new VariableArray("x", false, 0, count, 0, 1, k -> k, k -> Double.NaN, List.of(), List.of()));
        }
    }

    /** The greatest distance of an integer variable from a whole number. */
    public double fraction(double[] x) {
        double worst = 0;
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            worst = Math.max(worst, Math.abs(x[j] - Math.rint(x[j])));
        }
        return worst;
    }

    /** Whether a constraint is strict and has only integer variables, so that a best point short of its edge can exist. */
    public boolean strictInIntegers(Constraint c) {
        return c.strict()
                && !integers.isEmpty()
                && c.function()
                        .support()
                        .filter(used -> IntStream.of(used).allMatch(integers::get))
                        .isPresent();
    }

    /** The point with each integer variable at the nearest whole number, in a new array. */
    public double[] rounded(double[] x) {
        double[] whole = x.clone();
        integers.stream().forEach(j -> whole[j] = Math.rint(x[j]) + 0.0);
        return whole;
    }

    public Model withIntegers(BitSet whole) {
        return new Model(variables, objective, bounds, constraints, residuals, roots, whole);
    }

    /** The model in real variables, with each integer one held at the whole number nearest to its value in x. */
    public Model withIntegersAt(double[] x) {
        if (integers.isEmpty()) {
            return this;
        }
        double[] lower = IntStream.range(0, x.length)
                .mapToDouble(j -> integers.get(j) ? Math.rint(x[j]) : bounds.lower(j))
                .toArray();
        double[] upper = IntStream.range(0, x.length)
                .mapToDouble(j -> integers.get(j) ? Math.rint(x[j]) : bounds.upper(j))
                .toArray();
        return new Model(variables, objective, Bounds.of(lower, upper), constraints, residuals, roots);
    }
}
