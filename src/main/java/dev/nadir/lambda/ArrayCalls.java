package dev.nadir.lambda;

import dev.nadir.lambda.Value.Pipeline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array's clone, System.arraycopy, and the usual methods of Arrays. */
final class ArrayCalls {
    private final BytecodeInterpreter machine;

    ArrayCalls(BytecodeInterpreter machine) {
        this.machine = machine;
    }

    /** The result, or null for a call that is not modelled. */
    @Nullable
    Object call(Site site, Object[] arguments) {
        if (arguments.length == 0 || !Value.typeOf(arguments[0]).isArray()) {
            return null;
        }
        ShadowHeap heap = machine.heap;
        Object array = arguments[0];
        boolean ranged = arguments.length >= 3 && arguments[1] instanceof Integer && arguments[2] instanceof Integer;
        int from = ranged ? (int) arguments[1] : 0;
        int to = ranged ? (int) arguments[2] : heap.length(array);
        Object last = arguments[arguments.length - 1];
        switch (site.name) {
            case "clone", "copyOf", "copyOfRange" -> {
                return copy(array, from, arguments.length == 2 ? (int) last : to);
            }
            case "stream" -> {
                return new Pipeline(IntStream.range(from, to).mapToObj(i -> {
                    machine.budget.spend(1);
                    return heap.element(array, i);
                }));
            }
            case "asList" -> {
                return CollectionCalls.listOf(read(array, from, to));
            }
            case "arraycopy" -> {
                int start = (int) arguments[1];
                write(read(array, start, start + (int) last), arguments[2], (int) arguments[3]);
            }
            case "fill" -> {
                machine.budget.allocate(to - from);
                IntStream.range(from, to).forEach(i -> heap.setElement(array, i, last));
            }
            case "setAll", "parallelSetAll" -> {
                Site generator = StreamCalls.siteOf(site, 1);
                IntStream.range(0, to).forEach(i -> heap.setElement(array, i, machine.call(generator, last, i)));
            }
            case "sort" -> {
                if (!(array instanceof Value.Array || array instanceof double[] || array instanceof int[])
                        || arguments.length % 2 == 0) {
                    return null;
                }
                write(sorted(read(array, from, to), machine.recorder), array, from);
            }
            default -> {
                return null;
            }
        }
        return Value.NULL;
    }

    /** Numbers in ascending order, with guards that keep them so. */
    static List<Object> sorted(List<Object> numbers, Recorder recorder) {
        if (!numbers.stream().allMatch(n -> n instanceof Double || n instanceof Integer || n instanceof Value.Active)) {
            throw new Untraceable("it sorts values that are neither doubles nor ints");
        }
        List<Object> sorted = numbers.stream()
                .sorted(Comparator.comparingDouble(Value::number))
                .toList();
        for (int i = 1; i < sorted.size(); i++) {
            recorder.compare(sorted.get(i - 1), sorted.get(i));
        }
        return sorted;
    }

    private Object copy(Object array, int from, int to) {
        Value.Array copy = machine.newArray(Value.typeOf(array), to - from);
        write(read(array, from, Math.min(to, machine.heap.length(array))), copy, 0);
        return copy;
    }

    private List<Object> read(Object array, int from, int to) {
        Objects.checkFromToIndex(from, to, machine.heap.length(array));
        machine.budget.allocate(to - from);
        Object[] elements = new Object[to - from];
        Arrays.setAll(elements, i -> machine.heap.element(array, from + i));
        return Arrays.asList(elements);
    }

    private void write(List<Object> elements, Object array, int from) {
        for (int i = 0; i < elements.size(); i++) {
            machine.heap.setElement(array, from + i, elements.get(i));
        }
    }
}
