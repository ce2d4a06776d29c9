package dev.nadir.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A graph laid out as instructions over registers, with their interpreter.
 *
 * @param registers their first values
 * @param constants which registers never change
 * @param answer the register that holds the scalar result
 * @param clears whether the vector result must be set to zero first
 * @param work about how many instructions one run executes
 */
record Program(
        Instruction[] instructions,
        double[] registers,
        BitSet constants,
        double[][] tables,
        int answer,
        boolean clears,
        double work)
        implements Code {

    @Override
    public double run(double[] x, double[] v, double[] result) {
        return run(x, v, result, null);
    }

    /** Runs a program that has no direction, and shows the observer each instruction with the registers before it. */
    void follow(double[] x, double[] result, BiConsumer<Instruction, double[]> observer) {
        run(x, UNUSED, result, observer);
    }

    private double run(double[] x, double[] v, double[] result, @Nullable BiConsumer<Instruction, double[]> observer) {
        if (clears) {
            Arrays.fill(result, 0);
        }
        double[] r = new double[registers.length]; // clone() calls into the JVM until C2 has compiled this
        System.arraycopy(registers, 0, r, 0, r.length);
        for (int at = 0; at < instructions.length; at++) {
            Instruction step = instructions[at];
            if (observer != null) {
                observer.accept(step, r);
            }
            double a = r[step.a()];
            switch (step.op()) {
                case ADD -> r[step.target()] = a + r[step.b()];
                case SUBTRACT -> r[step.target()] = a - r[step.b()];
                case MULTIPLY -> r[step.target()] = a * r[step.b()];
                case DIVIDE -> r[step.target()] = a / r[step.b()];
                case NEGATE -> r[step.target()] = -a;
                case SQUARE -> r[step.target()] = a * a;
                case CHAIN -> r[step.target()] = Op.chain(a, r[step.b()]);
                case VARIABLE -> r[step.target()] = x[(int) a + step.offset()];
                case DIRECTION -> r[step.target()] = v[(int) a + step.offset()];
                case TABLE -> r[step.target()] = tables[step.b()][(int) a + step.offset()];
                case ACCUMULATE -> result[(int) a + step.offset()] += r[step.b()];
                // Adding zero turns −0 into 0, as accumulating does.
                case ASSIGN -> result[(int) a + step.offset()] = r[step.b()] + 0.0;
                case APPEND -> SparseRoutine.append(result, a, r[step.b()]);
                case COUNTER -> {
                    r[step.target()] = (int) a;
                    at += a > r[step.b()] ? step.offset() : 0;
                }
                case NEXT -> at -= ++r[step.target()] <= r[step.b()] ? step.offset() : 0;
                case CONSTANT, SUM, PEAK -> throw step.op().notArithmetic();
                case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> apply(step, r);
                case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> apply(step, r);
                case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> apply(step, r);
                case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> apply(step, r);
            }
        }
        return r[answer];
    }

    private static void apply(Instruction step, double[] r) {
        r[step.target()] = step.op().apply(r[step.a()], r[step.b()]);
    }
}
