package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the driver is to run a method.
 *
 * @param stops the user's tests and limits
 * @param parallel whether the user's lambdas may be called from several threads
 * @param observer told of each iterate
 * @param progress told a line of text now and then, once a run has lasted a second, and "" at its end
 * @param optimality makes the default test for a run, from its start
 * @param defaults chooses the methods of inner runs, so that no family depends on the others
 */
@Internal
public record Settings(
        List<Stop> stops,
        long seed,
        Differences differences,
        boolean parallel,
        Consumer<Iterate> observer,
        Consumer<String> progress,
        Function<Point, ConvergenceCriterion> optimality,
        @Nullable BiFunction<Purpose, Model, Method> defaults) {

    static Settings forLooking(Differences differences) {
        return new Settings(
                List.of(),
                0,
                differences,
                false,
                iterate -> {},
                line -> {},
                start -> {
                    throw new IllegalStateException("A point that is only looked at starts no run.");
                },
                null);
    }

    /** These settings with the observer told of each iterate in another form. */
    public Settings observing(UnaryOperator<Iterate> form) {
        return new Settings(
                stops,
                seed,
                differences,
                parallel,
                iterate -> observer.accept(form.apply(iterate)),
                progress,
                optimality,
                defaults);
    }

    Settings forInner(List<Stop> innerStops) {
        return new Settings(innerStops, seed, differences, false, iterate -> {}, line -> {}, optimality, defaults);
    }

    /** The user's least limit of a kind, or else the method's, or else infinity. */
    double limit(Stop.Kind kind, List<Stop> defaults) {
        double own = least(kind, stops);
        return own < Double.POSITIVE_INFINITY ? own : least(kind, defaults);
    }

    private static double least(Stop.Kind kind, List<Stop> stops) {
        double least = Double.POSITIVE_INFINITY;
        for (Stop stop : stops) {
            least = stop.kind() == kind ? Math.min(least, stop.threshold()) : least;
        }
        return least;
    }
}
