package dev.nadir.lambda;

import dev.nadir.graph.GraphFunction;
import dev.nadir.graph.GraphResiduals;
import dev.nadir.graph.LoopRecovery;
import dev.nadir.graph.Node;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A lambda as a graph, valid wherever it takes the branches that it took at one point.
 *
 * @param scalar the lambda, or the sum of the squares of a vector
 * @param guard zero where the graph is valid; absent if that is everywhere
 * @param portable whether the lambda itself gives the same bits on every machine
 * @param writes whether the lambda writes to something outside itself
 * @param peak the largest intermediate result
 * @param steps what the trace cost
 * @param snapshot what it read, if it may serve another run
 */
record LambdaTrace(
        ScalarFunction scalar,
        @Nullable GraphResiduals vector,
        @Nullable ScalarFunction guard,
        boolean portable,
        boolean writes,
        double peak,
        long steps,
        Optional<Snapshot> snapshot) {

    /** Second derivatives take about ten times as many nodes again. */
    private static final int MAX_ROLLED_NODES = 500_000;

    /** Traces a lambda at {@code x}, or throws {@link Untraceable}. */
    static LambdaTrace of(UserLambda subject, double[] x) {
        try {
            return record(subject, x);
        } catch (OutOfMemoryError e) {
            // The budget suits a heap of 1 GB. In a smaller one, all that the trace took is garbage again by now.
            throw new Untraceable("its trace does not fit in memory");
        }
    }

    private static LambdaTrace record(UserLambda subject, double[] x) {
        UserLambda.Recording recording = subject.interpret(x, true);
        BytecodeInterpreter machine = recording.machine();
        Recorder recorder = machine.recorder;
        List<Node> results =
                Arrays.stream(recording.results()).map(recorder::node).toList();
        LoopRecovery rolled = subject.vector
                ? new LoopRecovery(recorder.graph, List.of(recorder.guard()), results)
                : new LoopRecovery(recorder.graph, List.of(recorder.guard(), results.get(0)), List.of());
        if (rolled.graph().size() > MAX_ROLLED_NODES) {
            throw new Untraceable(
                    "one call does more than 500,000 operations on x outside plain sums, which is too many");
        }
        Function<double[], Optional<String>> silent = point -> Optional.empty();
        GraphResiduals vector = subject.vector
                ? new GraphResiduals(rolled.graph(), rolled.vector(), results.size(), x.length, silent)
                : null;
        Function<Node, ScalarFunction> function =
                root -> new GraphFunction(rolled.graph(), rolled.copy(root), x.length, silent);
        return new LambdaTrace(
                vector != null ? vector.sumOfSquares() : function.apply(results.get(0)),
                vector,
                recorder.guard().isConstant() ? null : function.apply(recorder.guard()),
                recorder.portable(),
                machine.heap.wroteOutside(),
                recorder.peak(),
                machine.budget.steps(),
                recorder.guard().isConstant() && !machine.heap.wroteOutside()
                        ? Snapshot.of(machine)
                        : Optional.empty());
    }

    boolean holdsAt(double[] x) {
        return guard == null || guard.value(x) == 0;
    }

    double[] values(double[] x) {
        return vector != null ? vector.values(x) : new double[] {scalar.value(x)};
    }
}
