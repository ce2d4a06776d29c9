package dev.nadir.lambda;

import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A user's lambda, to be run for real or in a machine. A scalar counts as a vector of one entry. */
final class UserLambda {
    final boolean vector;
    private final Object lambda;
    private final VectorLambda real;
    private final ClassLibrary library = new ClassLibrary();

    private volatile int count;
    private volatile @Nullable Call early;

    private record Call(double[] x, double[] result) {}

    /** One interpretation, with what the lambda returned. */
    record Recording(BytecodeInterpreter machine, Object[] results) {}

    UserLambda(Object lambda, boolean vector, VectorLambda real) {
        this.lambda = lambda;
        this.vector = vector;
        this.real = real;
    }

    /** The length of the result. A call that is made only to learn it serves the first evaluation at that point too. */
    int count(double[] x) {
        if (count == 0) {
            early = new Call(x, call(x));
        }
        return count;
    }

    /** Runs the lambda itself. It gets a copy of x, and may keep the array that it returns. */
    double[] call(double[] x) {
        if (!vector) {
            return run(x);
        }
        Call made = early;
        if (made != null) {
            early = null;
            if (Arrays.equals(made.x(), x)) {
                return made.result();
            }
        }
        double[] result = run(x);
        if (result == null || result.length == 0 || (count > 0 && result.length != count)) {
            throw new IllegalArgumentException("The lambda returned "
                    + (result == null ? "null" : result.length + " values") + " at x = " + Numbers.point(x)
                    + ". It must return " + (count > 0 ? count + ", as it did before." : "one or more."));
        }
        count = result.length;
        return result.clone();
    }

    private double[] run(double[] x) {
        try {
            return real.at(x.clone());
        } catch (RuntimeException e) {
            String advice = e instanceof ArrayIndexOutOfBoundsException
                    ? " x has length " + x.length + ": give from(…) one number for each variable."
                    : " Where a function is undefined, return NaN instead.";
            throw new IllegalArgumentException(
                    "The lambda failed at x = " + Numbers.point(x) + " with " + e + "." + advice, e);
        }
    }

    /**
     * Interprets the lambda, or throws {@link Untraceable}.
     *
     * @param symbolic whether to record how the result depends on x
     */
    synchronized Recording interpret(double[] x, boolean symbolic) {
        Recording first = interpret(x, symbolic, new ShadowHeap());
        // Writing to a scratch array is harmless. A second run shows whether anything written is read first.
        ShadowHeap heap = first.machine().heap;
        return heap.wroteOutside() ? interpret(x, symbolic, heap.spoilt()) : first;
    }

    private Recording interpret(double[] x, boolean symbolic, ShadowHeap heap) {
        BytecodeInterpreter machine = new BytecodeInterpreter(library, heap);
        Site at = vector
                ? new Site(Opcodes.INVOKEINTERFACE, VectorLambda.class, "at", "([D)[D")
                : new Site(Opcodes.INVOKEINTERFACE, ScalarLambda.class, "at", "([D)D");
        try {
            machine.budget.allocate(x.length);
            Object[] point = IntStream.range(0, x.length)
                    .mapToObj(i -> symbolic ? machine.recorder.variable(i, x[i]) : (Object) x[i])
                    .toArray();
            Object result = machine.call(at, lambda, new Value.Array(double[].class, point));
            return new Recording(machine, vector ? heap.elements(result) : new Object[] {result});
        } catch (Untraceable | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new Untraceable("it throws " + e.getClass().getSimpleName() + " at " + Numbers.point(x));
        }
    }

    /** The operation that makes the result infinite or undefined. */
    Optional<String> whyUndefined(double[] x) {
        try {
            Recording recording = interpret(x, false);
            boolean finite = Arrays.stream(recording.results())
                    .mapToDouble(Value::number)
                    .allMatch(Double::isFinite);
            return finite ? Optional.empty() : recording.machine().recorder.fault();
        } catch (Untraceable e) {
            return Optional.empty();
        }
    }
}
