package dev.nadir.modelfile;

import dev.nadir.graph.Graph;
import dev.nadir.graph.GraphFamily;
import dev.nadir.graph.Node;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.Triplets;
import dev.nadir.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Rows with lower ≤ body ≤ upper, as constraints: an equality, or one inequality for each finite side. */
final class RangedRows {

    private final TermCollector terms;
    private final double[] lower;
    private final double[] upper;
    /** The first constraint of each row, and after the last row their number. */
    private final int[] firsts;

    RangedRows(Graph graph, double[] lower, double[] upper) {
        terms = new TermCollector(graph);
        this.lower = lower;
        this.upper = upper;
        firsts = new int[lower.length + 1];
        for (int i = 0; i < lower.length; i++) {
            firsts[i + 1] = firsts[i];
            if (hasLower(i)) {
                terms.addConstant(firsts[i + 1]++, lower[i]);
            }
            if (Double.isFinite(upper[i])) {
                terms.addConstant(firsts[i + 1]++, -upper[i]);
            }
        }
    }

    private boolean hasLower(int row) {
        return Double.isFinite(lower[row]) && lower[row] != upper[row];
    }

    private double sign(int row, int constraint) {
        return constraint == firsts[row] && hasLower(row) ? -1 : 1;
    }

    void add(int row, Node body) {
        for (int k = firsts[row]; k < firsts[row + 1]; k++) {
            terms.add(k, sign(row, k), body);
        }
    }

    void addLinear(Triplets entries) {
        for (int p = 0; p < entries.size(); p++) {
            int row = entries.rows()[p];
            for (int k = firsts[row]; k < firsts[row + 1]; k++) {
                terms.addLinear(k, entries.columns()[p], sign(row, k) * entries.values()[p]);
            }
        }
    }

    List<Constraint> constraints(int dimension, IntFunction<String> names) {
        GraphFamily family = terms.family(firsts[lower.length], dimension, (row, x) -> Optional.empty());
        List<Constraint> all = new ArrayList<>();
        for (int i = 0; i < lower.length; i++) {
            for (int k = firsts[i]; k < firsts[i + 1]; k++) {
                int row = i;
                boolean equality = lower[i] == upper[i];
                all.add(new Constraint(
                        equality ? "row = value" : sign(i, k) < 0 ? "row >= lower" : "row <= upper",
                        () -> names.apply(row),
                        family.member(k),
                        equality,
                        false,
                        sign(i, k) < 0));
            }
        }
        return all;
    }
}
