package dev.nadir.solver;

import static dev.nadir.linalg.Vectors.dot;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A method's view of its run: the model, the start, counted evaluations, randomness and inner runs. */
@Internal
public final class Run {
    /** A run with no more evaluations left than this keeps them. */
    private static final int RESERVE = 10;

    private final Model model;
    private final Settings settings;
    private final Budget budget;
    private final boolean restricted;
    private final SplittableRandom random;
    private @Nullable Point start;
    private @Nullable ConvergenceCriterion criterion;
    private @Nullable Point lowest;
    private @Nullable SparseDerivatives sparse;
    private @Nullable FactorCost factorCost;
    private double @Nullable [] pole;
    private long products;

    Run(Model model, Settings settings, Budget budget, SplittableRandom random) {
        this.model = model;
        this.settings = settings;
        this.budget = budget;
        this.restricted = model.restricted() || !model.integers().isEmpty();
        this.random = random;
    }

    /** A point outside any run, for looking at a model: nothing is counted or limited, and any thread may use it. */
    public static Point look(Model model, Differences differences, double[] x) {
        return new Run(model, Settings.forLooking(differences), Budget.free(), new SplittableRandom(0)).at(x);
    }

    public Model model() {
        return model;
    }

    public int dimension() {
        return model.dimension();
    }

    /** The first iterate. It is within the bounds, and f is finite there unless the method is global. */
    public Point start() {
        return Objects.requireNonNull(start);
    }

    void startAt(Point point) {
        start = point;
    }

    boolean restricted() {
        return restricted;
    }

    boolean isInner() {
        return budget.nested();
    }

    void judgeBy(ConvergenceCriterion test) {
        criterion = test;
    }

    /** Whether the driver would call this point converged if the method finished there. Not for forks. */
    public boolean settled(Point at) {
        ConvergenceCriterion test = Objects.requireNonNull(criterion);
        for (Stop stop : settings.stops()) {
            if (stop.kind() == Stop.Kind.GRADIENT) {
                return at.violation() <= ConvergenceCriterion.FEASIBLE && test.gradientNorm(at) < stop.threshold();
            }
        }
        return test.judge(at).optimal();
    }

    /** What the default test says of lower ground than a point. Not for forks. */
    public ConvergenceCriterion.Leads leads(Point at) {
        return Objects.requireNonNull(criterion).leads(at);
    }

    /** The message for a start where the model is undefined: which part is, and what to do. */
    public String fault() {
        return FirstIterate.fault(start());
    }

    /** Evaluates f. The point keeps {@code x}, so do not change it afterwards. */
    public Point at(double[] x) {
        if (model.residuals() != null && model.objective().derivatives() == Derivatives.FINITE_DIFFERENCES) {
            // The residuals may be wanted later, and the user's function is to be called once an evaluation.
            return withResiduals(x);
        }
        budget.charge();
        return seen(new Point(this, x, model.objective().value(x), null, null));
    }

    /** Evaluates f and, where it costs no further evaluation, the gradient in the same sweep. */
    public Point withGradient(double[] x) {
        ScalarFunction f = model.objective();
        if (f.derivatives() != Derivatives.EXACT) {
            return at(x);
        }
        budget.charge();
        double[] g = new double[x.length];
        double value = f.valueAndGradient(x, g);
        return seen(new Point(this, x, value, f.derivatives() == Derivatives.EXACT ? g : null, null));
    }

    /** Evaluates the residuals, and f as their sum of squares. */
    public Point withResiduals(double[] x) {
        budget.charge();
        double[] r = Objects.requireNonNull(model.residuals()).values(x);
        return seen(new Point(this, x, dot(r, r), null, r));
    }

    private Point seen(Point point) {
        boolean lower = lowest == null ? !Double.isNaN(point.value()) : point.value() < lowest.value();
        if (lower && (!restricted || (model.constraints().isEmpty() && point.violation() == 0))) {
            if (point.value() == Double.NEGATIVE_INFINITY) {
                pole = point.x();
            } else {
                lowest = point;
            }
        }
        return point;
    }

    /** The lowest point evaluated within the bounds, when there are no other constraints. */
    Optional<Point> lowest() {
        return Optional.ofNullable(lowest);
    }

    /** A feasible point at which f was −∞. */
    Optional<double[]> pole() {
        return Optional.ofNullable(pole);
    }

    double[] gradient(double[] x, double value) {
        ScalarFunction f = model.objective();
        double[] g = f.derivatives() == Derivatives.FINITE_DIFFERENCES ? new double[x.length] : f.gradient(x);
        // Asked again, because a traced lambda may have fallen back in that call.
        if (f.derivatives() == Derivatives.FINITE_DIFFERENCES) {
            settings.differences().gradient(y -> at(y).value(), x, value, model.bounds(), g);
        }
        return g;
    }

    double[] nearbyGradient(double[] x) {
        return withGradient(x).gradient();
    }

    double[] jacobian(double[] x, double[] values) {
        Residuals r = Objects.requireNonNull(model.residuals());
        if (r.derivatives() != Derivatives.FINITE_DIFFERENCES) {
            double[] exact = r.jacobian(x);
            if (r.derivatives() != Derivatives.FINITE_DIFFERENCES) {
                return exact;
            }
        }
        return settings.differences().jacobian(y -> withResiduals(y).residuals(), x, values, model.bounds());
    }

    /** The run's only source of randomness. */
    public SplittableRandom random() {
        return random;
    }

    /** The evaluations spent so far. */
    public long evaluations() {
        return budget.spent();
    }

    /** The evaluations left; beyond 10¹⁸ when there is no limit. */
    public long remaining() {
        return budget.remaining();
    }

    /** Whether there are evaluations left for a side trip, such as a second opinion. */
    public boolean canSpare() {
        return remaining() > RESERVE;
    }

    /** Nadir's own choice, for a method that needs an inner one and was given none. */
    public Method methodFor(Purpose purpose, Model inner) {
        return Objects.requireNonNull(settings.defaults()).apply(purpose, inner);
    }

    /** Ends the run if the user interrupted it or the time is up. Call it in long loops that do not evaluate. */
    public void poll() {
        budget.poll();
    }

    /**
     * Runs a method on another model through the same driver. Each of its evaluations counts as one of this run's, so
     * build that model from this one's functions, and not from {@link #at}. It returns when a limit of either run is
     * reached; and at once, as STALLED, when f is not finite at {@code from}.
     */
    public Result inner(Method method, Model inner, double[] from, Stop... stops) {
        return Driver.inner(method, inner, from, settings.forInner(List.of(stops)), budget, random.split());
    }

    /** Whether {@link #fork forks} may work on several threads at once. */
    public boolean parallel() {
        return settings.parallel() || model.pure();
    }

    /**
     * A run for one independent task, with its own randomness and at most the given evaluations. Fork in a fixed order
     * on this run's thread, within {@link #remaining}; work through {@link #attempt}; then {@link #join} in that order.
     */
    public Run fork(long evaluations) {
        Run fork = new Run(model, settings, budget.fork(evaluations), random.split());
        fork.start = start;
        return fork;
    }

    /** Does a fork's task, and gives nothing if a limit or an interrupt cut it short. */
    public <T> Optional<T> attempt(Function<Run, T> task) {
        try {
            return Optional.of(task.apply(this));
        } catch (Halt halt) {
            return Optional.empty();
        }
    }

    /** Adds a finished fork's evaluations to this run's. */
    public void join(Run fork) {
        budget.add(fork.evaluations());
        fork.lowest().map(this::adopt).ifPresent(this::seen);
    }

    /** A point of a joined fork as one of this run's, without a new evaluation. */
    public Point adopt(Point point) {
        return known(point.x(), point.value());
    }

    /** A point whose value an inner run on the same objective has computed, without a new evaluation. */
    public Point known(double[] x, double value) {
        return seen(new Point(this, x, value, null, null));
    }

    /** Counts a product with the Hessian that is about to be taken, or ends the run as {@link #poll} does. */
    void product() {
        poll();
        products++;
    }

    /** The evaluations and the products with the Hessian so far. */
    long sweeps() {
        return evaluations() + products;
    }

    FactorCost factorCost() {
        if (factorCost == null) {
            factorCost = new FactorCost(model, sparse());
        }
        return factorCost;
    }

    SparseDerivatives sparse() {
        if (sparse == null) {
            sparse = new SparseDerivatives(model, this::poll);
        }
        return sparse;
    }
}
