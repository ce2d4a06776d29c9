package dev.nadir.solver.descent;

import static dev.nadir.model.Vectors.accumulate;
import static dev.nadir.model.Vectors.dot;
import static dev.nadir.model.Vectors.scale;
import static dev.nadir.model.Vectors.subtract;

import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import java.util.ArrayList;
import java.util.List;

/** The memory of L-BFGS, and the two-loop recursion over it. */
final class Pairs implements Direction {
    private record Pair(double[] s, double[] y, double sy) {}

    private final int memory;
    private final List<Pair> pairs = new ArrayList<>();
    private double gamma = 1;

    Pairs(int memory) {
        this.memory = memory;
    }

    @Override
    public double[] from(Point at) {
        double[] q = scale(-1, at.gradient());
        double[] alpha = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            Pair pair = pairs.get(i);
            alpha[i] = dot(pair.s, q) / pair.sy;
            accumulate(q, -alpha[i], pair.y);
        }
        q = scale(gamma, q);
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            accumulate(q, alpha[i] - dot(pair.y, q) / pair.sy, pair.s);
        }
        return q;
    }

    @Override
    public Length length() {
        return pairs.isEmpty() ? Length.ARBITRARY : Length.NATURAL;
    }

    @Override
    public void moved(Point from, Point to, Step step) {
        double[] s = subtract(to.x(), from.x());
        double[] y = subtract(to.gradient(), from.gradient());
        double sy = dot(s, y);
        double ratio = sy / dot(y, y);
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            step.note("update skipped");
            return;
        }
        if (pairs.size() == memory) {
            pairs.remove(0);
        }
        pairs.add(new Pair(s, y, sy));
        gamma = ratio;
        step.figure("γ", gamma);
    }

    @Override
    public boolean restart() {
        boolean learnt = !pairs.isEmpty();
        pairs.clear();
        gamma = 1;
        return learnt;
    }
}
