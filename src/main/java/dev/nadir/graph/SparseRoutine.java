package dev.nadir.graph;

import dev.nadir.linalg.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A program that lists the entries of a sparse matrix. Their order is the same at every point, so one run that lists their
 * places serves all later runs, which list their values.
 */
final class SparseRoutine {
    /** A list starts with the number of entries so far, and with whether it takes values or places. */
    private static final int HEAD = 2;

    /** Entries beyond this would take gigabytes, and a matrix that has them is not sparse. */
    private static final double MOST_ENTRIES = 6e7;

    private final Routine routine;
    private final int[] rows;
    private final int[] columns;

    private SparseRoutine(Routine routine, int[] rows, int[] columns) {
        this.routine = routine;
        this.rows = rows;
        this.columns = columns;
    }

    /**
     * The routine for entries whose slots are row·n + column; empty if there are too many.
     *
     * @param weights the length of the vector v that the entries read
     */
    static Optional<SparseRoutine> of(Graph graph, List<Contribution> entries, int n, int weights) {
        double size = size(graph, entries);
        if (size > MOST_ENTRIES) {
            return Optional.empty();
        }
        Routine routine = new Routine(graph, () -> Scheduler.listing(graph, entries));
        double[] places = new double[HEAD + (int) size];
        places[1] = 1;
        routine.run(new double[n], new double[weights], places);
        int[] rows = new int[(int) size];
        int[] columns = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = (int) ((long) places[HEAD + k] / n);
            columns[k] = (int) ((long) places[HEAD + k] % n);
        }
        return Optional.of(new SparseRoutine(routine, rows, columns));
    }

    Triplets at(double[] x, double[] weights) {
        double[] list = new double[HEAD + rows.length];
        routine.run(x, weights, list);
        return new Triplets(rows, columns, Arrays.copyOfRange(list, HEAD, list.length));
    }

    static void append(double[] list, double place, double value) {
        list[HEAD + (int) list[0]++] = list[1] == 0 ? value : place;
    }

    /** How many entries there are, with each round of a loop counted. */
    static double size(Graph graph, List<Contribution> entries) {
        Node count = graph.zero;
        for (Contribution entry : entries) {
            count = graph.add(count, graph.rounds(entry.loops()));
        }
        return count.isConstant()
                ? count.number
                : Scheduler.schedule(graph, count, List.of(), 0).run(Code.UNUSED, Code.UNUSED, Code.UNUSED);
    }
}
