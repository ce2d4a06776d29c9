package dev.nadir.graph;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something that is worked out from a graph when it is first needed, under that graph's lock. */
final class Lazy<T> {
    private final Graph graph;
    private final Supplier<T> maker;
    private volatile @Nullable T value;

    Lazy(Graph graph, Supplier<T> maker) {
        this.graph = graph;
        this.maker = maker;
    }

    T get() {
        T known = value;
        if (known != null) {
            return known;
        }
        synchronized (graph) {
            if (value == null) {
                value = maker.get();
            }
            return Objects.requireNonNull(value);
        }
    }
}
