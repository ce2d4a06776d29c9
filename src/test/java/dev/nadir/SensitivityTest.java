package dev.nadir;

import static dev.nadir.Nadir.constraint;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.readProblem;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.linalg.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** A price is the optimum's change for a unit more of the constant side, however the row is written. */
class SensitivityTest {
    /** Ways to write a row with a sign S or its mirror M, and the constant side C, or its negative N. */
    private static final List<String> FORMS = List.of(
            "a'*x S C",
            "C M a'*x",
            "sum(i = 0..2, a[i]*x[i]) S C",
            "(C + 1) - 1 M sum(i = 0..2 if i < 3, a[i]*x[i])",
            "side M a'*x",
            "a'*x S side for k = 0..0",
            "side M a'*x for k = 0..0",
            "a[0]*x[0] + a[1]*x[1] S C - a[2]*x[2]",
            "-a'*x M N",
            "N S -a'*x");

    private static Table table(Problem problem) {
        return problem.quiet().solve().sensitivity();
    }

    /** The price, the side or cost, and the range. */
    private static double[] line(Table table, int row) {
        return IntStream.range(3, 7)
                .mapToDouble(column -> table.doubleColumn(column).getDouble(row))
                .toArray();
    }

    private static double[] line(Table table, String name) {
        return line(table, table.stringColumn("name").indexOf(name));
    }

    /** The optimum is linear in the side, at the price, over the whole range. */
    private static void agreesWithSolvingAgain(DoubleFunction<Problem> moved, int row) {
        Solution now = moved.apply(0).quiet().solve();
        double[] line = line(now.sensitivity(), row);
        for (double end : new double[] {line[2], line[3]}) {
            double step = 0.99 * Math.max(-20, Math.min(20, end - line[1]));
            assertEquals(
                    now.value() + line[0] * step,
                    moved.apply(step).quiet().solve().value(),
                    1e-6,
                    () -> moved.apply(0) + ", row " + row);
        }
    }

    @Test
    void aPriceAgreesWithSolvingAgain() {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0));
        for (int trial = 0; trial < Integer.getInteger("trials", 60); trial++) {
            double[] a = random.doubles(3, 1, 4).toArray();
            double side = random.nextDouble(5, 10);
            int sense = random.nextInt(3);
            String form = FORMS.get(trial % FORMS.size())
                    .replace("S", List.of("<=", "=", ">=").get(sense))
                    .replace("M", List.of(">=", "=", "<=").get(sense));
            String sign = List.of("x >= 0", "0 <= 2x", "-x <= 0").get(random.nextInt(3));
            Problem goal = (random.nextBoolean() ? minimize("c'*x") : maximize("c'*x"))
                    .given("c", random.doubles(3, -3, 3).toArray())
                    .given("a", a)
                    .within(-1, 6);
            DoubleFunction<Problem> row = step -> {
                Problem problem = goal.subjectTo(
                        form.replace("C", "(" + (side + step) + ")").replace("N", "(" + (step - side) + ")"));
                return form.contains("side") ? problem.given("side", side + step) : problem;
            };
            agreesWithSolvingAgain(step -> row.apply(step).subjectTo(sign), 0);
            int j = random.nextInt(3);
            agreesWithSolvingAgain(
                    step -> row.apply(0)
                            .subjectTo(sign.replace("0", "d"))
                            .given("d", Vectors.of(3, k -> k == j ? step : 0)),
                    1 + j);
        }
    }

    @Test
    void eachHalfOfADoubleRelationHasItsOwnSide() {
        Problem band = minimize("2x + 3y")
                .subjectTo("2*low <= x + y <= 20")
                .given("low", 5)
                .within(0, 50);
        assertArrayEquals(new double[] {2, 10, 0, 20}, line(table(band), 0), 1e-9);
        assertArrayEquals(new double[] {0, 20, 10, POSITIVE_INFINITY}, line(table(band), 1), 1e-9);
    }

    @Test
    void aLambdaAndAFileHaveTheSamePrices(@TempDir Path folder) throws IOException {
        Problem lambda = minimize(x -> 2 * x[0] + 3 * x[1])
                .subjectTo(constraint(x -> x[0] + x[1]).atLeast(10))
                .from(1, 1)
                .within(0, 50);
        assertArrayEquals(new double[] {2, 10, 0, 50}, line(table(lambda), 0), 1e-9);
        Path file = Files.writeString(folder.resolve("demand.mps"), """
                NAME demand
                ROWS
                 N cost
                 G need
                COLUMNS
                 x cost 2 need 1
                 y cost 3 need 1
                RHS
                 rhs need 10
                ENDATA
                """);
        assertArrayEquals(
                new double[] {2, 10, 0, POSITIVE_INFINITY}, line(table(readProblem(file.toString())), 0), 1e-9);
    }

    @Test
    void aSignIsABoundHoweverItIsWritten() {
        Problem mix = maximize("3x + 2y + z").subjectTo("x + y + z <= 10", "x <= 4");
        for (Problem signed : List.of(
                mix.within(0, POSITIVE_INFINITY),
                mix.subjectTo("x >= 0", "y >= 0", "z >= 0"),
                mix.subjectTo("0 <= x", "-y <= 0", "0 <= 3z <= 100"),
                mix.subjectTo("z >= 0", "z >= 0").within(0, POSITIVE_INFINITY))) {
            assertArrayEquals(new double[] {-1, 1, NEGATIVE_INFINITY, 2}, line(table(signed), "z"), 1e-9);
            assertArrayEquals(new double[] {0, 2, 1, 3}, line(table(signed), "y"), 1e-9);
            assertArrayEquals(new double[] {0, 3, 2, POSITIVE_INFINITY}, line(table(signed), "x"), 1e-9);
        }
        Table alone = table(minimize("2x - y").subjectTo("x >= 0", "y <= 0"));
        assertArrayEquals(new double[] {-1, -1, NEGATIVE_INFINITY, 0}, line(alone, "y"), 1e-9);
        assertArrayEquals(new double[] {-1, 0, NEGATIVE_INFINITY, POSITIVE_INFINITY}, line(alone, "y <= 0"), 1e-9);
    }
}
