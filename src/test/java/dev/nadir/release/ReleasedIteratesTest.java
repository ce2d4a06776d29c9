package dev.nadir.release;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.descent.Beta;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each named method to the iterates that it had on the catalogue when it was released. The file has a checksum for
 * each method and problem. The runs stop by a test of their own, so that the default test is free to improve.
 */
class ReleasedIteratesTest {
    private static final Path RECORD = Path.of("src/test/resources/iterates.txt");

    /** Their iterates are the ends of local searches, and so are fixed only as far as the default test fixes those. */
    private static final Set<String> NESTED = Set.of("multistart", "tunneling", "globalSearch");

    static List<Method> named() {
        List<Method> all = new ArrayList<>(List.of(
                goldenSection(),
                bisection(),
                brent(),
                steepestDescent(),
                simplex(),
                branchAndBound(),
                intervalSearch(),
                barzilaiBorwein(),
                momentum(1e-3, 0.5),
                nesterov(1e-3),
                subgradient(),
                projectedGradient(),
                proximalGradient(1e-3),
                proximalGradient(1e-3).accelerated(),
                sgd(1e-3),
                adam(0.1),
                newtonLagrange(),
                memoryGradient(),
                conjugateDirections(),
                newton(),
                safeguardedNewton(),
                shiftedNewton(),
                newtonCg(),
                goldsteinPrice(),
                marquardt(),
                trustRegion(),
                dogleg(),
                steihaug(),
                bfgs(),
                lbfgs(),
                dfp(),
                broydenFamily(0.5),
                sr1(),
                mcCormick(),
                pearson(),
                broyden1965(),
                zoutendijk(),
                oren(),
                huang(1, 1, 0.5, 0.5, 1),
                coordinateSearch(),
                hookeJeeves(),
                rotatingDirections(),
                regularSimplex(),
                nelderMead(),
                powell(),
                gaussNewton(),
                levenbergMarquardt(),
                nullSpace(),
                activeSet(),
                sqp(),
                sqp().quasiNewton(),
                interiorPoint(),
                interiorPoint().quasiNewton(),
                lbfgsb(),
                shubertMladineo(1e3),
                branin(),
                tunneling().inner(lbfgsb()),
                randomDirections(),
                multistart().inner(lbfgsb()),
                direct(),
                differentialEvolution(),
                cmaEs(),
                globalSearch()));
        Stream.of(quadraticPenalty(), logBarrier(), augmentedLagrangian(), exactPenalty(), exactAugmentedLagrangian())
                .forEach(outer -> all.add(outer.inner(trustRegion()).innerTolerance(1e-2)));
        Stream.of(Beta.values()).forEach(beta -> all.add(conjugateGradient(beta)));
        Stream.of(
                        exactSearch(),
                        backtracking(),
                        armijo(),
                        goldstein(),
                        parabolicCubic(),
                        wolfe(),
                        strongWolfe(),
                        moreThuente(),
                        hagerZhang(),
                        nonMonotone(3),
                        parabolicSearch(),
                        fixedStep(1e-3),
                        stepRule(k -> 1e-3 / (k + 1)))
                .forEach(search -> all.add(steepestDescent().lineSearch(search)));
        return all;
    }

    /** The catalogue has no residuals, so two of its sums of squares are also stated by theirs. */
    private static Problem find(String name) {
        return switch (name) {
            case "rosenbrock-residuals" -> findRoot("10*(y - x^2)", "1 - x").from(-1.2, 1);
            case "beale-residuals" ->
                findRoot("x*(1 - y) = 1.5", "x*(1 - y^2) = 2.25", "x*(1 - y^3) = 2.625")
                        .from(1, 1);
            default -> problem(name);
        };
    }

    static String checksum(Method method, String problem) {
        boolean nested = NESTED.contains(method.name().replaceFirst("\\(.*", ""));
        int most = nested ? 1 : method.name().contains("innerTolerance") || method.isGlobal() ? 4 : 20;
        Solution run = find(problem)
                .using(method)
                .until(iterations(most), gradientBelow(1e-7))
                .quiet()
                .solve();
        CRC32 sum = new CRC32();
        for (Iterate iterate : run.trace()) {
            String row = nested
                    ? Long.toString(Math.round(1e4 * iterate.value()))
                    : Arrays.stream(iterate.x()).mapToObj(Double::toHexString).collect(Collectors.joining(" "));
            sum.update(row.getBytes(StandardCharsets.UTF_8));
        }
        return Long.toHexString(sum.getValue());
    }

    @ParameterizedTest
    @MethodSource("named")
    void keepsItsIterates(Method method) throws IOException {
        String line = Files.readAllLines(RECORD).stream()
                .filter(candidate -> candidate.startsWith(method.name() + "\t"))
                .findFirst()
                .orElseThrow();
        String now = Arrays.stream(line.substring(line.indexOf('\t') + 1).split(" "))
                .map(entry -> entry.substring(0, entry.indexOf('=')))
                .map(problem -> problem + "=" + checksum(method, problem))
                .collect(Collectors.joining(" ", method.name() + "\t", ""));
        assertEquals(line, now);
    }

    @Test
    void everyMethodIsHeld() {
        String names = named().toString();
        assertEquals(
                List.of(),
                methods().stringColumn("call").asList().stream()
                        .filter(call -> !names.contains(call.substring(0, call.indexOf('(') + 1)))
                        .toList());
    }
}
