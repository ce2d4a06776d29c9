package dev.nadir.proof;

import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.Graph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A linear relaxation of a tape. Each nonlinear step gets a variable of its own, held by McCormick's (1976) planes for a product,
 * and by tangents and a secant for a function of one argument.
 */
final class McCormickRelaxation {
    /** The simplex method is dense. */
    private static final int MOST_COLUMNS = 150;

    private static final int MOST_STEPS = 5000;
    private static final double NEAR = 0.02;

    private final IntervalTape tape;
    private final int n;
    private final Map<Integer, AffineForm> forms = new HashMap<>();

    /** The nonlinear steps, whose columns follow the variables'. */
    private final List<Integer> terms = new ArrayList<>();

    /** For a step of one argument: the function, its slope and its curvature. */
    private final Map<Integer, IntervalTape> curves = new HashMap<>();

    private final BitSet nonlinear = new BitSet();
    private double[] point = new double[0];

    McCormickRelaxation(FlatGraph flat, IntervalTape tape, int outputs, int n) {
        this.tape = tape;
        this.n = n;
        boolean[] needed = new boolean[tape.size()];
        boolean[] inside = new boolean[tape.size()];
        IntStream.range(0, outputs).forEach(k -> needed[tape.step(k)] = true);
        for (int i = tape.size() - 1; i >= 0; i--) {
            // What is under a choice need not be defined.
            boolean open = needed[i] && tape.op(i) != Op.CHAIN && tape.op(i).compareTo(Op.MAX) <= 0;
            for (int operand : new int[] {tape.left(i), tape.right(i)}) {
                needed[operand] |= open;
                inside[operand] |= inside[i] || !linear(i);
            }
            if (inside[i] && tape.op(i) == Op.VARIABLE) {
                nonlinear.set(tape.variable(i));
            }
        }
        for (int i = 0; i < tape.size() && usable(); i++) {
            if (needed[i]) {
                forms.put(i, form(flat, i));
            }
        }
    }

    boolean usable() {
        return n + terms.size() <= MOST_COLUMNS && tape.size() <= MOST_STEPS;
    }

    /** Whether a variable occurs in a nonlinear step. */
    boolean nonlinear(int variable) {
        return nonlinear.get(variable);
    }

    private boolean constant(int step) {
        return tape.op(step) == Op.CONSTANT;
    }

    private boolean linear(int i) {
        return switch (tape.op(i)) {
            case CONSTANT, VARIABLE, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> constant(tape.left(i)) || constant(tape.right(i));
            case DIVIDE -> constant(tape.right(i));
            case SQUARE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> false;
            case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> false;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> false;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> false;
            case DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
        };
    }

    private AffineForm form(int step) {
        return Objects.requireNonNull(forms.get(step));
    }

    private AffineForm form(FlatGraph flat, int i) {
        int l = tape.left(i);
        int r = tape.right(i);
        return switch (tape.op(i)) {
            case CONSTANT -> AffineForm.of(tape.range(i));
            case VARIABLE -> AffineForm.column(tape.variable(i));
            case ADD -> form(l).plus(form(r));
            case SUBTRACT -> form(l).minus(form(r));
            case NEGATE -> form(l).negated();
            case MULTIPLY ->
                !linear(i) ? term(flat, i) : constant(l) ? form(r).times(tape.range(l)) : form(l).times(tape.range(r));
            case DIVIDE -> linear(i) ? form(l).times(Interval.ONE.over(tape.range(r))) : term(flat, i);
            case SQUARE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> term(flat, i);
            case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> term(flat, i);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> term(flat, i);
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> term(flat, i);
            case DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> term(flat, i);
        };
    }

    private AffineForm term(FlatGraph flat, int i) {
        Op op = tape.op(i);
        if (op.compareTo(Op.HYPOT) < 0
                && (!op.binary() || tape.entropy(i) || (op == Op.POW && constant(tape.right(i))))) {
            Graph graph = flat.graph();
            Node u = graph.variable(0);
            Node f = graph.apply(
                    op, u, op == Op.POW ? tape.node(tape.right(i)) : op.binary() ? graph.apply(Op.LOG, u) : u);
            Node slope = flat.gradient(f, 1).get(0);
            curves.put(i, flat.tape(List.of(f, slope, flat.gradient(slope, 1).get(0))));
        }
        terms.add(i);
        return AffineForm.column(n + terms.size() - 1);
    }

    /** An output as a form in the columns. */
    AffineForm output(int k) {
        return form(tape.step(k));
    }

    /** The variables where the last bound was taken; empty if none was. */
    double[] point() {
        return point;
    }

    /**
     * Bounds the first output from below, and narrows the box, over which the tape has just been run and contracted.
     *
     * @param demands the range of each output
     * @param planes further forms that are at most 0
     * @return +∞ if no point of the box meets the demands
     */
    double tighten(Interval[] box, Interval[] demands, List<AffineForm> planes) {
        point = new double[0];
        Interval[] columns = Arrays.copyOf(box, n + terms.size());
        for (int k = 0; k < terms.size(); k++) {
            columns[n + k] = tape.range(terms.get(k));
        }
        if (!usable() || !Arrays.stream(columns).allMatch(Interval::bounded)) {
            return Double.NEGATIVE_INFINITY;
        }
        CutSimplex program = new CutSimplex(columns);
        terms.forEach(step -> hold(program, step));
        planes.forEach(program::atMostZero);
        for (int k = 0; k < demands.length; k++) {
            between(program, form(tape.step(k)), demands[k]);
        }
        double bound = program.least(form(tape.step(0)));
        point = Arrays.copyOf(program.point(), n);
        // An end that some solution has reached cannot be moved.
        boolean[] reached = new boolean[2 * n];
        for (int end = 0; end < 2 * n && bound <= demands[0].hi(); end++) {
            double[] z = program.point();
            for (int i = 0; i < n; i++) {
                reached[2 * i] |= z[i] <= box[i].lo() + NEAR * box[i].width();
                reached[2 * i + 1] |= z[i] >= box[i].hi() - NEAR * box[i].width();
            }
            int j = end / 2;
            if (nonlinear(j) && !reached[end]) {
                AffineForm x = AffineForm.column(j);
                Interval beyond = new Interval(program.least(end % 2 == 0 ? x : x.negated()), Double.POSITIVE_INFINITY);
                box[j] = box[j].meet(end % 2 == 0 ? beyond : beyond.negated());
                if (box[j].empty()) {
                    return Double.POSITIVE_INFINITY;
                }
                columns[j] = box[j];
            }
        }
        return bound <= demands[0].hi() ? bound : Double.POSITIVE_INFINITY;
    }

    private static void between(CutSimplex program, AffineForm form, Interval range) {
        if (Double.isFinite(range.hi())) {
            program.atMostZero(form.plus(Interval.of(-range.hi())));
        }
        if (Double.isFinite(range.lo())) {
            program.atMostZero(form.negated().plus(Interval.of(range.lo())));
        }
    }

    private void hold(CutSimplex program, int step) {
        int l = tape.left(step);
        int r = tape.right(step);
        AffineForm w = form(step);
        IntervalTape curve = curves.get(step);
        if (curve != null) {
            curve(program, curve, w, form(l), tape.range(l));
            return;
        }
        switch (tape.op(step)) {
            case MULTIPLY -> product(program, w, l, r);
            case DIVIDE -> product(program, form(l), step, r);
            case ABS -> List.of(form(l), form(l).negated()).forEach(side -> program.atMostZero(side.minus(w)));
            case MAX -> List.of(form(l), form(r)).forEach(side -> program.atMostZero(side.minus(w)));
            case MIN -> List.of(form(l), form(r)).forEach(side -> program.atMostZero(w.minus(side)));
            case ADD, SUBTRACT, NEGATE, SQUARE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> {}
            case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> {}
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT -> {}
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> {}
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> {}
        }
    }

    /** (a − p)(b − q) has a known sign at each corner (p, q). */
    private void product(CutSimplex program, AffineForm w, int a, int b) {
        for (int corner = 0;
                corner < 4 && tape.range(a).bounded() && tape.range(b).bounded();
                corner++) {
            Interval p =
                    Interval.of(corner < 2 ? tape.range(a).lo() : tape.range(a).hi());
            Interval q = Interval.of(
                    corner % 2 == 0 ? tape.range(b).lo() : tape.range(b).hi());
            AffineForm gap = w.minus(form(a).times(q)).minus(form(b).times(p)).plus(p.times(q));
            program.atMostZero(corner == 0 || corner == 3 ? gap.negated() : gap);
        }
    }

    private static void curve(CutSimplex program, IntervalTape f, AffineForm w, AffineForm u, Interval range) {
        if (!range.bounded() || range.width() == 0) {
            return;
        }
        f.over(new Interval[] {range});
        boolean regular = f.regular();
        Interval slopes = f.output(1);
        Interval bend = f.output(2);
        Interval first = at(f, range.lo()).output(0);
        Interval last = at(f, range.hi()).output(0);
        // A root is continuous up to 0, where its slope is not bounded.
        boolean continuous = regular
                || (range.lo() == 0
                        && first.bounded()
                        && last.bounded()
                        && f.over(new Interval[] {new Interval(Double.MIN_VALUE, range.hi())})
                                .regular(0));
        double secant = (last.mid() - first.mid()) / range.width();
        if (!continuous || !Double.isFinite(secant)) {
            return;
        }
        if (bend.lo() >= 0 || bend.hi() <= 0) {
            Interval inwards = bend.lo() >= 0 ? Interval.POSITIVE : Interval.NEGATIVE;
            Interval ends = first.minus(Interval.of(range.lo()).times(secant))
                    .hull(last.minus(Interval.of(range.hi()).times(secant)));
            between(program, w.minus(u.times(Interval.of(secant))), ends.minus(inwards));
            for (double t : new double[] {range.lo(), range.mid(), range.hi()}) {
                if (at(f, t).regular()) {
                    between(
                            program,
                            w.minus(u.plus(Interval.of(-t)).times(f.output(1))),
                            f.output(0).plus(inwards));
                }
            }
        } else if (regular) {
            for (double t : new double[] {range.lo(), range.hi()}) {
                for (double slope : new double[] {slopes.lo(), slopes.hi()}) {
                    Interval rest = slopes.minus(Interval.of(slope)).times(range.minus(Interval.of(t)));
                    between(
                            program,
                            w.minus(u.plus(Interval.of(-t)).times(Interval.of(slope))),
                            (t == range.lo() ? first : last).plus(rest));
                }
            }
        }
    }

    private static IntervalTape at(IntervalTape f, double u) {
        return f.over(new Interval[] {Interval.of(u)});
    }
}
