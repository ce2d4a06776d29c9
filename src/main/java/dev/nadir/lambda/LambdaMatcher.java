package dev.nadir.lambda;

import dev.nadir.lambda.Value.Active;
import dev.nadir.lambda.Value.Closure;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of several pieces of code a lambda has, by comparing their results with its own at a few arbitrary points.
 * The lambda is run only after every suspect has been seen to have no side effect there.
 */
final class LambdaMatcher {
    /** Of both signs, and far from the round numbers at which different functions tend to agree. */
    private static final double[] SHIFTS = {0.3183, -1.7724, 2.5029};

    /** Wide enough for the difference between Math and StrictMath. */
    private static final double TOLERANCE = 1e-9;

    /** The outcome of a call that fails. */
    private static final String THROWS = "throws";

    private final ClassLibrary library;
    private final Site site;
    private final Object[] arguments;

    /** The arguments are those of a call, with the lambda first. */
    LambdaMatcher(ClassLibrary library, Site site, Object[] arguments) {
        this.library = library;
        this.site = site;
        this.arguments = arguments;
    }

    List<Closure> matching(List<Closure> suspects) throws ReflectiveOperationException {
        List<Closure> left = suspects;
        for (int round = 0; round < SHIFTS.length && !left.isEmpty(); round++) {
            List<Object> outcomes = new ArrayList<>();
            for (Closure suspect : left) {
                outcomes.add(interpreted(suspect, shifted(SHIFTS[round])));
            }
            Object actual = actual(shifted(SHIFTS[round]));
            left = IntStream.range(0, left.size())
                    .filter(i -> alike(outcomes.get(i), actual))
                    .mapToObj(left::get)
                    .toList();
        }
        return left;
    }

    /** The arguments with every double moved. */
    private Object[] shifted(double shift) {
        Object[] moved = arguments.clone();
        for (int i = 1; i < moved.length; i++) {
            double own = shift * (1 + 0.137 * i);
            if (moved[i] instanceof Value.Array array && array.type.equals(double[].class)) {
                Object[] elements = new Object[array.elements.length];
                Arrays.setAll(elements, k -> shifted(array.elements[k], own * (1 + 1 / (k + 1.5))));
                moved[i] = new Value.Array(array.type, elements);
            } else if (moved[i] instanceof Active || moved[i] instanceof Double) {
                moved[i] = shifted(moved[i], own);
            } else if (moved[i] instanceof Value) {
                throw ForeignLambdas.unidentified(site);
            }
        }
        return moved;
    }

    private static double shifted(Object number, double shift) {
        return Value.number(number) + shift * (1 + Math.abs(Value.number(number)));
    }

    private Object interpreted(Closure suspect, Object[] trial) {
        BytecodeInterpreter machine = new BytecodeInterpreter(library, new ShadowHeap());
        Object outcome;
        try {
            outcome = exported(machine.finish(machine.enter(suspect, trial), site.result));
        } catch (Untraceable e) {
            throw ForeignLambdas.unidentified(site);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            outcome = THROWS;
        }
        if (machine.heap.wroteOutside()) {
            throw ForeignLambdas.unidentified(site);
        }
        return outcome;
    }

    private Object actual(Object[] trial) throws ReflectiveOperationException {
        Arrays.setAll(trial, i -> exported(trial[i]));
        try {
            return PlatformCalls.invoke(site, trial);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            return THROWS;
        }
    }

    private Object exported(Object value) {
        if (value instanceof Value.Array array && array.type.equals(double[].class)) {
            return Arrays.stream(array.elements).mapToDouble(Value::number).toArray();
        }
        if (value instanceof Value) {
            throw ForeignLambdas.unidentified(site);
        }
        return value;
    }

    private static boolean alike(Object a, @Nullable Object b) {
        if (a instanceof double[] p && b instanceof double[] q) {
            return p.length == q.length && IntStream.range(0, p.length).allMatch(i -> alike(p[i], q[i]));
        }
        if (a instanceof Double p && b instanceof Double q && Double.isFinite(p)) {
            return Math.abs(p - q) <= TOLERANCE * Math.abs(p);
        }
        // A boolean that a method reference boxes is still the machine's int.
        return (b instanceof Boolean flag && a instanceof Integer bit) ? flag == (bit != 0) : a.equals(b);
    }
}
