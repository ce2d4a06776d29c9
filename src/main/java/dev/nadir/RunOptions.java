package dev.nadir;

import dev.nadir.analysis.Verdict;
import dev.nadir.convergence.Tolerance;
import dev.nadir.definition.Definition;
import dev.nadir.graph.Epigraph;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Driver;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Settings;
import dev.nadir.solver.Stop;
import dev.nadir.solver.auto.MethodTable;
import dev.nadir.solver.auto.SmoothedRun;
import dev.nadir.solver.integer.StrictConstraints;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a problem is to be solved.
 *
 * @param method null when Nadir is to choose
 */
record RunOptions(
        @Nullable Method method,
        List<Stop> stops,
        long seed,
        boolean quiet,
        boolean parallel,
        List<Consumer<Iterate>> observers) {
    static final RunOptions USUAL = new RunOptions(null, List.of(), 0, false, false, List.of());

    RunOptions using(Method chosen) {
        return new RunOptions(chosen, stops, seed, quiet, parallel, observers);
    }

    /** A later stop replaces an earlier one of its kind. */
    RunOptions until(List<Stop> more) {
        Stream<Stop> kept = stops.stream().filter(old -> more.stream().noneMatch(stop -> stop.kind() == old.kind()));
        return new RunOptions(method, Stream.concat(kept, more.stream()).toList(), seed, quiet, parallel, observers);
    }

    RunOptions seeded(long value) {
        return new RunOptions(method, stops, value, quiet, parallel, observers);
    }

    RunOptions quieted() {
        return new RunOptions(method, stops, seed, true, parallel, observers);
    }

    RunOptions onThreads() {
        return new RunOptions(method, stops, seed, quiet, true, observers);
    }

    RunOptions observedBy(Consumer<Iterate> observer) {
        return new RunOptions(
                method,
                stops,
                seed,
                quiet,
                parallel,
                Stream.concat(observers.stream(), Stream.of(observer)).toList());
    }

    /** Runs the chosen method, or the default for the model, under the default test for the model. */
    Result run(Definition definition, Model stated, double[] from, Consumer<String> progress) {
        Model model = StrictConstraints.tightened(stated);
        boolean maximize = definition.terms().maximize();
        Consumer<Iterate> observer = observers.isEmpty()
                ? iterate -> {}
                : iterate -> observers.forEach(each -> each.accept(maximize ? iterate.negated() : iterate));
        // Inner runs minimise other functions, and leave the check of a supplied gradient to the outer run.
        Function<Point, ConvergenceCriterion> test =
                start -> definition.judge(start.model(), start.x(), start.value(), !start.inner());
        Settings settings =
                new Settings(stops, seed, definition.quotients(), parallel, observer, progress, test, MethodTable::of);
        boolean usual = method == null || method.isDefault();
        Method chosen = method != null && !usual ? method : MethodTable.of(Purpose.PROBLEM, model);
        Optional<Epigraph> epigraph = usual ? SmoothedRun.epigraph(model, from) : Optional.empty();
        return epigraph.map(smooth -> SmoothedRun.solve(chosen, model, smooth, from, settings))
                .orElseGet(() -> Driver.solve(chosen, model, from, settings));
    }

    /** Whether runs on a problem may go side by side. The user's own code runs on one thread unless they allow more. */
    boolean anyThread(Model model, @Nullable Method chosen) {

        return parallel || (model.pure() && observers.isEmpty() && (chosen == null || !chosen.callsUser()));
    }

    /** The verdict on the end of a run: the examination that gave its status, made again with no limit on the work. */
    Verdict verdict(Definition definition, Result result) {
        Optional<Result> smooth = result.reformulated();
        if (smooth.isPresent()) {
            return verdict(definition, smooth.get()).restated(result.model());
        }
        Iterate first = result.trace().get(0);
        boolean judged = !result.model().roots() && stops().stream().noneMatch(Stop::isTest);
        List<Tolerance> tolerances = !judged
                ? List.of(Tolerance.TYPED)
                : result.converged() ? List.of(Tolerance.STRICT, Tolerance.LOOSE) : List.of(Tolerance.LOOSE);
        Model model = result.model().withIntegersAt(result.x());
        return Verdict.of(
                result.withMultipliers(Run.look(model, definition.quotients(), result.x())),
                definition.judge(model, first.x(), first.value(), judged),
                tolerances,
                definition.terms().maximize());
    }
}
