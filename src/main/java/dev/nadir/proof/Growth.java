package dev.nadir.proof;

import dev.nadir.graph.IntervalTape;
import dev.nadir.interval.Elementary;
import dev.nadir.interval.Interval;

/**
 * Encloses each step of a tape as rᵖ times a coefficient, where the unbounded variables are r·u and r runs from a reach to the largest
 * double. Plain intervals make ∞ − ∞ of r³ − 3r. Here it is r³·(1 − 3/r²), whose sign is clear.
 */
final class Growth {
    /** An exponential counts as this term of its series, which it exceeds. */
    private static final int TERM = 20;

    private static final double FACTORIAL = 2_432_902_008_176_640_000.0;

    /** Covers r to the power of the rounding in a degree that is not whole. */
    private static final Interval DOUBT = Interval.ONE.widened(1e-9);

    private record Order(double degree, Interval coefficient) {
        static Order of(double degree, Interval coefficient) {
            return new Order(degree, degree == Math.rint(degree) ? coefficient : coefficient.times(DOUBT));
        }

        Order times(Order other) {
            return of(degree + other.degree, coefficient.times(other.coefficient));
        }
    }

    private final IntervalTape tape;
    private final Interval[] direction;
    private final Interval r;
    private final Order[] orders;

    /** From a tape that holds the ranges over the box. */
    Growth(IntervalTape tape, Interval[] direction, double reach) {
        this.tape = tape;
        this.direction = direction;
        r = new Interval(reach, Double.MAX_VALUE);
        orders = new Order[tape.size()];
        for (int i = 0; i < orders.length; i++) {
            Order order = order(i);
            boolean lost = order.coefficient.empty()
                    || (order.degree >= 0 && tape.range(i).bounded());
            orders[i] = lost ? plain(i) : order;
        }
    }

    /** It has the step's sign. */
    Interval coefficient(int step) {
        return orders[step].coefficient;
    }

    private Order plain(int step) {
        return new Order(0, tape.range(step));
    }

    private Order order(int i) {
        Order a = orders[tape.left(i)];
        Order b = orders[tape.right(i)];
        return switch (tape.op(i)) {
            case VARIABLE -> new Order(1, direction[tape.variable(i)]);
            case ADD -> sum(a, b);
            case SUBTRACT -> sum(a, new Order(b.degree, b.coefficient.negated()));
            case NEGATE -> new Order(a.degree, a.coefficient.negated());
            case ABS -> new Order(a.degree, a.coefficient.abs());
            case MULTIPLY, CHAIN -> a.times(b);
            case DIVIDE -> Order.of(a.degree - b.degree, a.coefficient.over(b.coefficient));
            case SQUARE -> new Order(2 * a.degree, a.coefficient.square());
            case SQRT -> new Order(a.degree / 2, a.coefficient.sqrt());
            case POW -> power(i, a, b);
            case EXP -> exp(i, a);
            case LOG -> new Order(0, Elementary.log(r).times(a.degree).plus(Elementary.log(a.coefficient)));
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, CBRT, EXPM1, LOG10, LOG1P -> plain(i);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, MIN, MAX -> plain(i);
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> plain(i);
            case CONSTANT, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> plain(i);
        };
    }

    private Order sum(Order a, Order b) {
        double degree = Math.max(a.degree, b.degree);
        return new Order(degree, restated(a, degree).plus(restated(b, degree)));
    }

    private Interval restated(Order order, double degree) {
        return order.coefficient.times(
                Elementary.pow(r, Interval.of(order.degree).minus(Interval.of(degree))));
    }

    private Order power(int i, Order base, Order exponent) {
        Interval p = tape.second(i);
        if (tape.node(tape.right(i)).isConstant()) {
            Interval doubt = Elementary.pow(r, p.times(base.degree).minus(Interval.of(p.mid() * base.degree)));
            return new Order(
                    p.mid() * base.degree, Elementary.pow(base.coefficient, p).times(doubt));
        }
        Interval a = tape.range(tape.left(i));
        return a.lo() > 0 ? exp(i, exponent.times(new Order(0, Elementary.log(a)))) : plain(i);
    }

    private Order exp(int i, Order a) {
        if (a.degree <= 0 || a.coefficient.contains(0)) {
            return plain(i);
        }
        Interval term = a.coefficient.abs().power(TERM).over(Interval.of(FACTORIAL));
        Interval atLeast = term.plus(Interval.POSITIVE);
        return a.coefficient.lo() > 0
                ? Order.of(TERM * a.degree, atLeast)
                : Order.of(-TERM * a.degree, Interval.ONE.over(atLeast));
    }
}
