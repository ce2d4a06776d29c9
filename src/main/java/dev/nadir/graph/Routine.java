package dev.nadir.graph;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program that is laid out when it is first needed. */
final class Routine {
    private final Graph graph;
    private final Supplier<Program> layout;
    private @Nullable Program program;

    Routine(Graph graph, Supplier<Program> layout) {
        this.graph = graph;
        this.layout = layout;
    }

    double run(double[] x, double[] v, double[] result) {
        return program().run(x, v, result);
    }

    Program program() {
        // A program's fields are final, so a thread that sees it without the lock sees all of it.
        Program known = program;
        if (known != null) {
            return known;
        }
        synchronized (graph) {
            if (program == null) {
                program = layout.get();
            }
            return program;
        }
    }
}
