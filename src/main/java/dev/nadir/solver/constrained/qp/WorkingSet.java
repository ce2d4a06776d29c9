package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.solver.constrained.qp.QuadraticProgram.Row;
import java.util.BitSet;
import java.util.List;

/**
 * The primal active-set search for a local minimum of a {@link QuadraticProgram}. It moves on the face of the rows that
 * it holds as equalities, takes in a row that blocks the way, and at the face's minimum lets go of a row whose
 * multiplier is out of range. A row with a price is a kink of the objective, which can be left on either side
 * (Fletcher, 1985).
 */
@Internal
public final class WorkingSet {
    /** A sum of this many units in the last place of its terms is rounding. */
    private static final double ROUNDING = 16 * EPSILON;

    /** What one pivot did. */
    public enum Event {
        MOVED,
        ADDED,
        DROPPED,
        OPTIMAL,
        UNBOUNDED
    }

    private record Block(int row, double step) {}

    private final QuadraticProgram program;
    private final List<Row> rows;
    private final UpdatedQr face;
    private final boolean asWritten;
    private final BitSet held = new BitSet();
    // The rows on whose positive side the point lies, or is about to.
    private final BitSet above = new BitSet();
    // Rows that came straight back when dropped: rounding had made their multipliers.
    private final BitSet locked = new BitSet();
    private double[] point;
    private boolean atMinimum;
    private int changed = -1;
    private int lastDropped = -1;
    private int standstill;
    private double step;
    private double[] ray = {};

    /** Starts at a point that meets the hard rows, holding all those that it touches. */
    WorkingSet(QuadraticProgram program, double[] from) {
        this(program, from, false);
    }

    /** The same, with the choice to compare multipliers as the rows were written, as textbooks do. */
    WorkingSet(QuadraticProgram program, double[] from, boolean asWritten) {
        this.program = program;
        this.asWritten = asWritten;
        rows = program.rows();
        point = from;
        face = new UpdatedQr(from.length, program.estimated());
        double size = norm(from);
        for (boolean equalities : new boolean[] {true, false}) {
            // From the end, because bounds come last and are the cheapest to hold first.
            for (int i = rows.size() - 1; i >= 0; i--) {
                Row row = rows.get(i);
                if (row.equality() == equalities) {
                    double value = row.at(from);
                    boolean hard = row.price() == QuadraticProgram.HARD;
                    above.set(i, value > 0 && !hard);
                    if (Math.abs(value) <= ROUNDING * size || (hard && (equalities || value > 0))) {
                        held.set(i, face.add(i, row.normal()));
                    }
                }
            }
        }
    }

    /** Pivots until there is no more to do. Each pivot keeps or lowers the objective, so an early end is safe. */
    WorkingSet finish(Runnable poll) {
        for (int left = 100 + 10 * (rows.size() + point.length); left > 0; left--) {
            poll.run();
            Event event = pivot();
            if (event == Event.OPTIMAL || event == Event.UNBOUNDED) {
                break;
            }
        }
        return this;
    }

    public Event pivot() {
        double[] gradient = gradient();
        double[] noise = noise();
        step = 0;
        if (!atMinimum) {
            FaceStep way = FaceStep.on(face, program.hessian(), gradient, noise);
            if (maxNorm(way.direction()) > 0) {
                return move(way);
            }
            atMinimum = true;
        }
        return drop(face.multipliers(gradient), maxNorm(noise));
    }

    private Event move(FaceStep way) {
        double[] direction = way.direction();
        Block block = block(direction);
        if (way.kind() == FaceStep.Kind.EITHER_WAY) {
            double[] opposite = scale(-1, direction);
            Block other = block(opposite);
            direction = other.step > block.step ? opposite : direction;
            block = other.step > block.step ? other : block;
        }
        atMinimum = way.kind() == FaceStep.Kind.TO_MINIMUM && block.step >= 1;
        if (!atMinimum && block.row < 0) {
            ray = direction;
            return Event.UNBOUNDED;
        }
        step = atMinimum ? 1 : block.step;
        point = along(point, step, direction);
        if (step * maxNorm(direction) > ROUNDING * maxNorm(point)) {
            standstill = 0;
            locked.clear();
        } else {
            standstill++;
            if (!atMinimum && block.row == lastDropped) {
                locked.set(block.row);
            }
        }
        lastDropped = -1;
        if (atMinimum) {
            return Event.MOVED;
        }
        changed = block.row;
        held.set(changed, face.add(changed, rows.get(changed).normal()));
        atMinimum = !held.get(changed);
        return Event.ADDED;
    }

    /** The first row in the way. Of several at once it takes the most squarely met, which keeps the face well posed. */
    private Block block(double[] direction) {
        double least = 2 * face.tolerance() * norm(direction);
        Block first = new Block(-1, Double.POSITIVE_INFINITY);
        double steepest = 0;
        for (int i = held.nextClearBit(0); i < rows.size(); i = held.nextClearBit(i + 1)) {
            double side = above.get(i) ? -1 : 1;
            double rate = side * dot(rows.get(i).normal(), direction);
            if (rate > least) {
                double reach = Math.max(0, -side * rows.get(i).at(point)) / rate;
                if (reach < first.step || (reach == first.step && first.row >= 0 && rate > steepest && !cycling())) {
                    first = new Block(i, reach);
                    steepest = rate;
                }
            }
        }
        return first;
    }

    /** After so many pivots on one spot, ties go to the lowest number, which cannot cycle (Bland, 1977). */
    private boolean cycling() {
        return standstill > point.length + 5;
    }

    private Event drop(double[] multipliers, double noise) {
        int leaving = -1;
        double most = 0;
        for (int p = 0; p < multipliers.length; p++) {
            Row row = rows.get(face.label(p));
            double excess = Math.max(row.leastMultiplier() - multipliers[p], multipliers[p] - row.price());
            double rank = asWritten ? excess / row.length() : excess;
            boolean first = cycling() ? leaving < 0 || face.label(p) < face.label(leaving) : rank > most;
            if (excess > noise && first && !locked.get(face.label(p))) {
                most = rank;
                leaving = p;
            }
        }
        if (leaving < 0) {
            return Event.OPTIMAL;
        }
        changed = face.label(leaving);
        lastDropped = changed;
        above.set(changed, multipliers[leaving] > rows.get(changed).price());
        held.clear(changed);
        face.remove(leaving);
        atMinimum = false;
        return Event.DROPPED;
    }

    /** The slope of a row's penalty on the side where the point is. */
    private double slope(int i) {
        Row row = rows.get(i);
        if (held.get(i) || row.price() == QuadraticProgram.HARD) {
            return 0;
        }
        return above.get(i) ? row.price() : row.leastMultiplier();
    }

    private double[] gradient() {
        double[] gradient = program.gradient().clone();
        if (!program.linear()) {
            accumulate(gradient, 1, times(program.hessian(), point));
        }
        for (int i = 0; i < rows.size(); i++) {
            if (slope(i) != 0) {
                accumulate(gradient, slope(i), rows.get(i).normal());
            }
        }
        return gradient;
    }

    private double[] noise() {
        double[] noise = program.linear() ? new double[point.length] : Matrices.magnitudes(program.hessian(), point);
        for (int i = 0; i < rows.size(); i++) {
            double slope = slope(i);
            for (int j = 0; slope != 0 && j < noise.length; j++) {
                noise[j] += Math.abs(slope * rows.get(i).normal()[j]);
            }
        }
        for (int j = 0; j < noise.length; j++) {
            noise[j] = ROUNDING * (noise[j] + Math.abs(program.gradient()[j]));
        }
        return noise;
    }

    double[] point() {
        return point;
    }

    /** The direction in which the program was found to have no bound. */
    public double[] ray() {
        return ray;
    }

    /** The rows that are held, ascending. */
    public int[] held() {
        return held.stream().toArray();
    }

    /** The row that was last added or dropped. */
    public int changed() {
        return changed;
    }

    /** The multiple of its direction that the last pivot moved. */
    public double step() {
        return step;
    }

    /** A multiplier for each row, in the units that it had before it was normalised. */
    public double[] multipliers() {
        double[] multipliers = new double[rows.size()];
        double[] onFace = face.multipliers(gradient());
        for (int p = 0; p < onFace.length; p++) {
            multipliers[face.label(p)] = onFace[p];
        }
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = (multipliers[i] + slope(i)) / rows.get(i).length();
        }
        return multipliers;
    }
}
