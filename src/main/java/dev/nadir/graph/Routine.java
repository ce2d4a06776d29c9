package dev.nadir.graph;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program that is laid out when it is first needed, and compiled once interpreting it has cost as much as that would. */
final class Routine {
    /** The instructions, about 10 ms of them, that are interpreted before anything is compiled. */
    private static final double LEAST_WORK = 4e6;

    /** New bytecode is slower than the interpreter until the JIT has seen it run some thousands of times. */
    private static final double LEAST_REPEATS = 10_000;

    private final Graph graph;
    private final Supplier<Program> layout;
    private @Nullable Program program;
    // Threads race on these two, harmlessly: all forms give the same bits, and their fields are final.
    private @Nullable Code compiled;
    private double work;

    Routine(Graph graph, Supplier<Program> layout) {
        this.graph = graph;
        this.layout = layout;
    }

    double run(double[] x, double[] v, double[] result) {
        Code code = compiled;
        return (code != null ? code : warmUp()).run(x, v, result);
    }

    private Code warmUp() {
        Program interpreted = program();
        int length = interpreted.instructions().length;
        work += interpreted.work();
        if (work < LEAST_WORK + LEAST_REPEATS * length || length > Compiled.MAX_INSTRUCTIONS) {
            return interpreted;
        }
        Code code = Compiled.of(interpreted);
        compiled = code;
        return code;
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
