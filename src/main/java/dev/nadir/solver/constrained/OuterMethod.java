package dev.nadir.solver.constrained;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.BoundFunction;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.OuterStepper;
import dev.nadir.solver.constrained.penalty.Schedule;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A method that turns the constraints into a term of the objective, weighted by a parameter μ, and gives the result to
 * an unconstrained method. Each of its iterations is one whole inner run. Bounds count as inequalities.
 *
 * @param <M> the method itself, which its options return
 */
public abstract class OuterMethod<M extends OuterMethod<M>> extends DenseMethod {

    final Schedule schedule;

    OuterMethod(Schedule schedule) {
        this.schedule = schedule;
    }

    abstract M with(Schedule changed);

    abstract MeritSequence sequence(Run run);

    /** The first μ; unless set, 1, or 0.01 for the exact methods. A penalty written as ‖c‖²/ε has ε = 2μ. */
    public M mu(double first) {
        return with(new Schedule(
                Require.positive("mu", first), List.of(), schedule.shrink(), schedule.inner(), schedule.tolerance()));
    }

    /** The values of μ for the first iterations, one each. After the last, the method's own rule goes on from it. */
    public M schedule(double first, double... later) {
        List<Double> rest = Arrays.stream(Require.present("schedule", later))
                .mapToObj(mu -> Require.positive("mu", mu))
                .toList();
        return with(new Schedule(
                Require.positive("mu", first), rest, schedule.shrink(), schedule.inner(), schedule.tolerance()));
    }

    /** The factor by which μ is lowered; 0.1 unless set. */
    public M shrink(double factor) {
        Require.between("shrink", factor, 0, 1);
        return with(new Schedule(schedule.mu(), schedule.later(), factor, schedule.inner(), schedule.tolerance()));
    }

    /** The unconstrained method of the inner runs; Nadir's default unless set. */
    public M inner(Method method) {
        if (Require.present("inner's method", method).isGlobal()) {
            throw new IllegalArgumentException(
                    "inner takes a local method such as bfgs(), and " + method + " searches a box.");
        }
        return with(new Schedule(schedule.mu(), schedule.later(), schedule.shrink(), method, schedule.tolerance()));
    }

    /**
     * Ends inner run k, from 0, once its gradient's norm is below τₖ = first·shrinkᵏ. Unless this is set, each inner run
     * goes on to the default test.
     */
    public M innerTolerance(double first) {
        Require.positive("innerTolerance", first);
        return with(new Schedule(schedule.mu(), schedule.later(), schedule.shrink(), schedule.inner(), first));
    }

    MethodName label(String call, Schedule usual) {
        MethodName name = new MethodName(call);
        double[] listed = DoubleStream.concat(
                        DoubleStream.of(schedule.mu()),
                        schedule.later().stream().mapToDouble(mu -> mu))
                .toArray();
        return (listed.length > 1
                        ? name.option("schedule", NumberLists.text(listed), "")
                        : name.option("mu", schedule.mu(), usual.mu()))
                .option("shrink", schedule.shrink(), usual.shrink())
                .option("inner", schedule.inner(), usual.inner())
                .option("innerTolerance", schedule.tolerance(), 0);
    }

    @Override
    public Model prepare(Model model) {
        Bounds bounds = model.bounds();
        int n = model.dimension();
        if (!bounds.any() || n > KuhnTucker.MOST_VARIABLES) {
            return model;
        }
        List<Constraint> all = new ArrayList<>(model.constraints());
        for (int j = 0; j < n; j++) {
            boolean fixed = bounds.lower(j) == bounds.upper(j);
            if (!fixed && Double.isFinite(bounds.lower(j))) {
                var side = new BoundFunction(n, j, -1, bounds.lower(j));
                all.add(new Constraint(KuhnTucker.boundText(model, j, false), side, false));
            }
            if (Double.isFinite(bounds.upper(j))) {
                var side = new BoundFunction(n, j, 1, bounds.upper(j));
                all.add(new Constraint(KuhnTucker.boundText(model, j, true), side, fixed));
            }
        }
        return model.over(Bounds.none(n), List.copyOf(all));
    }

    @Override
    public Optional<String> refusal(Model model) {
        Model free = Model.of(model.objective(), Bounds.none(model.dimension()));
        return super.refusal(model)
                .or(() -> Optional.ofNullable(schedule.inner())
                        .flatMap(inner -> inner.refusal(inner.prepare(free))
                                .map(why -> "needs an inner method for a function without constraints, but " + inner
                                        + " " + why)));
    }

    @Override
    public Stepper start(Run run) {
        return new OuterStepper(run, schedule, sequence(run));
    }
}
