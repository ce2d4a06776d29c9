package dev.nadir.solver.integer;

import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.solver.Status;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Branch and bound proves what enumeration finds, however the program is written. */
class EnumerationTest {
    private static final int TRIALS = Integer.getInteger("trials", 30);

    private static void forPrograms(long seed, BiConsumer<SmallProgram, SplittableRandom> check) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int trial = 0; trial < TRIALS; trial++) {
            check.accept(
                    trial % 10 == 9
                            ? SmallProgram.draw(random, 10, 1, random.nextBoolean())
                            : SmallProgram.draw(random, random.nextInt(2, 5), 5, random.nextBoolean()),
                    random);
        }
    }

    private static void assertProves(SmallProgram program, Problem problem, double scale, double offset) {
        double optimum = program.optimum();
        Solution run = problem.solve();
        String what = problem + " " + run.message();
        assertTrue(run.proven(), what);
        assertEquals(Double.isFinite(optimum) ? Status.CONVERGED : Status.INFEASIBLE, run.status(), what);
        if (run.converged()) {
            assertEquals(optimum, program.value(run.x()), 1e-7, what);
            assertTrue(run.bound() <= scale * (optimum + 1e-9) + offset, what);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "3e-30, 0", "7e14, 0", "1, 5e8", "0.1, -1e11", "1e-7, 1"})
    void inAnyUnitsOfF(double scale, double offset) {
        forPrograms(1, (program, random) -> assertProves(program, program.stated(scale, offset), scale, offset));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e7, 1e10, 1e15, 1e20, 1e30, Double.MAX_VALUE})
    void withinHugeBounds(double huge) {
        forPrograms(2, (program, random) -> {
            Problem plain = program.stated(1, 0);
            Problem bounded = switch (random.nextInt(4)) {
                case 0 -> plain.within(-huge, huge);
                case 1 -> plain.subjectTo("x <= " + huge);
                case 2 -> plain.subjectTo("x[0] >= -" + huge, "x[1] <= " + huge / 3);
                default -> plain.subjectTo("x[0] + x[1] <= " + huge, "x[0] - x[1] >= -" + huge);
            };
            assertProves(program, bounded, 1, 0);
        });
    }

    /** a′x ≤ b is a′x &lt; b + 1, in any units of the row. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "0.1", "(1/3)", "2.5e8", "1e-9"})
    void withStrictRows(String unit) {
        forPrograms(3, (drawn, random) -> {
            SmallProgram program = new SmallProgram(drawn.cost(), drawn.rows(), drawn.sides(), drawn.reach(), false);
            String[] rows = IntStream.range(0, program.rows().size())
                    .mapToObj(
                            i -> unit + "*(" + SmallProgram.terms(program.rows().get(i)) + ") < " + unit + "*"
                                    + (program.sides().get(i) + (random.nextBoolean() ? 1 : 0.5)))
                    .toArray(String[]::new);
            assertProves(
                    program,
                    program.whole(minimize(SmallProgram.terms(program.cost())).subjectTo(rows)),
                    1,
                    0);
        });
    }

    /** Each row has a unit of its own, and so have the real variable and one more, which is in no row. */
    @ParameterizedTest
    @ValueSource(ints = {3, 7, 12})
    void inAnyUnitsOfTheRowsAndReals(int decades) {
        forPrograms(5, (program, random) -> {
            Supplier<String> unit = () -> "1e" + random.nextInt(-decades, decades + 1);
            String last = "x[" + (program.cost().length - 1) + "]";
            String real = program.mixed() ? "(" + last + "*" + unit.get() + ")" : last;
            String apart = unit.get();
            Problem problem = minimize(SmallProgram.terms(program.cost()).replace(last, real) + " - z*" + apart)
                    .subjectTo("0 <= z*" + apart + " <= 2")
                    .subjectTo(IntStream.range(0, program.rows().size())
                            .mapToObj(i -> ("u*("
                                            + SmallProgram.terms(program.rows().get(i)) + ") <= u*"
                                            + program.sides().get(i))
                                    .replace(last, real)
                                    .replace("u", unit.get()))
                            .toArray(String[]::new));
            Solution run = program.whole(problem).solve();
            String what = problem + " " + run.message();
            assertTrue(run.proven() || decades > 7, what);
            assertTrue(run.bound() <= program.optimum() - 2 + 1e-7, what);
            assertTrue(!run.converged() || Math.abs(run.value() - (program.optimum() - 2)) < 1e-6, what);
        });
    }

    /** Along a variable that is in no row, any feasible program falls for ever. */
    @Test
    void withARay() {
        forPrograms(6, (program, random) -> {
            Solution run = program.whole(minimize(SmallProgram.terms(program.cost()) + " - z")
                            .subjectTo(program.written()))
                    .solve();
            assertEquals(Double.isFinite(program.optimum()) ? Status.UNBOUNDED : Status.INFEASIBLE, run.status());
        });
    }

    @Test
    void withTheConstantInARow() {
        forPrograms(7, (program, random) -> {
            Problem defined = minimize("z").subjectTo("z = 1e11 + " + SmallProgram.terms(program.cost()));
            Solution run = program.whole(defined.subjectTo(program.written())).solve();
            assertTrue(run.proven(), run.message());
            assertEquals(1e11 + program.optimum(), run.converged() ? run.value() : Double.POSITIVE_INFINITY, 1e-3);
        });
    }

    /** A cost that every feasible point pays is a constant in disguise. */
    @Test
    void besideAPenaltyThatCannotBeAvoided() {
        forPrograms(4, (program, random) -> {
            Problem problem = program.whole(minimize("1e9*z + " + SmallProgram.terms(program.cost()))
                    .subjectTo("z >= 1")
                    .subjectTo(program.written()));
            Solution run = problem.solve();
            assertTrue(run.proven(), run.message());
            assertEquals(1e9 + program.optimum(), run.converged() ? run.value() : Double.POSITIVE_INFINITY, 1e-5);
        });
    }
}
