package dev.nadir.lambda;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A copy of all that a trace read outside the lambda: code, fields, arrays and collections. While it holds, so does the trace. */
final class Snapshot {
    private final List<BooleanSupplier> checks = new ArrayList<>();
    private long size;

    private Snapshot() {}

    /** What the machine has read, unless that is too much to keep. */
    static Optional<Snapshot> of(BytecodeInterpreter machine) {
        Snapshot snapshot = new Snapshot();
        machine.library
                .sources()
                .forEach((type, bytes) -> snapshot.checks.add(() -> Arrays.equals(bytes, ClassLibrary.bytes(type))));
        machine.heap
                .fieldsRead()
                .forEach((holder, fields) -> fields.forEach(field -> snapshot.addField(holder, field)));
        for (Object container : machine.heap.containersRead()) {
            snapshot.size += container.getClass().isArray() ? Array.getLength(container) : contents(container).length;
            if (snapshot.size > InterpretationLimit.MAX_LENGTH) {
                return Optional.empty();
            }
            snapshot.addContainer(container);
        }
        return Optional.of(snapshot);
    }

    boolean holds() {
        return checks.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    private void addField(Object holder, Field field) {
        Object value = ShadowHeap.actual(holder, field);
        checks.add(() -> unchanged(value, ShadowHeap.actual(holder, field)));
    }

    private void addContainer(Object container) {
        if (container.getClass().isArray() && !(container instanceof Object[])) {
            int length = Array.getLength(container);
            Object copy = Array.newInstance(container.getClass().getComponentType(), length);
            System.arraycopy(container, 0, copy, 0, length);
            checks.add(() -> Objects.deepEquals(copy, container));
            return;
        }
        Object[] before = contents(container).clone();
        // One that holds the machine's own values was made by the lambda, and is made anew in each call.
        if (Arrays.stream(before).noneMatch(Value.class::isInstance)) {
            checks.add(() -> {
                Object[] now = contents(container);
                return now.length == before.length
                        && IntStream.range(0, now.length).allMatch(i -> unchanged(before[i], now[i]));
            });
        }
    }

    private static Object[] contents(Object container) {
        if (container instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream()).toArray();
        }
        if (container instanceof Map.Entry<?, ?> entry) {
            return new Object[] {entry.getKey(), entry.getValue()};
        }
        return container instanceof Collection<?> collection ? collection.toArray() : (Object[]) container;
    }

    private static boolean unchanged(Object before, Object now) {
        return Arithmetic.identical(before, now)
                || (before != null && PlatformCalls.isPlain(before) && before.equals(now));
    }
}
