package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import java.util.List;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The table behind {@code methods()}. */
@Internal
public final class MethodList {
    /** A line for each call: its family, the derivatives that it uses, and what it is for. */
    private static final String ROWS = """
            goldenSection() | one variable | none | An interval shrunk by 0.618 with each value
            bisection() | one variable | gradient | An interval halved by the sign of the slope
            brent() | one variable | none | Parabolas with a safeguard; the best in one variable
            steepestDescent() | gradient | gradient | The simplest; slow in a narrow valley
            conjugateGradient() | gradient | gradient | No matrix; nine formulas for β
            memoryGradient() | gradient | Hessian products | Minimises over the plane of the gradient and the last step
            conjugateDirections() | gradient | Hessian | Ends a quadratic in n steps
            barzilaiBorwein() | gradient | gradient | A step from the last change of the gradient
            momentum(alpha, beta) | first-order | gradient | The heavy ball: keeps part of the last step
            nesterov(alpha) | first-order | gradient | An error of order 1/k² on a convex function
            subgradient() | first-order | gradient | Shrinking steps, for kinks; slow
            projectedGradient() | first-order | gradient | Steepest descent within bounds
            proximalGradient(alpha) | first-order | gradient | A smooth part plus absolute values; exact zeros
            sgd(alpha) | first-order | gradient | Steps from random batches of rows
            adam(alpha) | first-order | gradient | The same, with a scale for each variable
            newton() | Newton | Hessian | Quadratic from nearby; may diverge
            safeguardedNewton() | Newton | Hessian | Falls back on the gradient by an angle test
            shiftedNewton() | Newton | Hessian | Shifts the Hessian until it is positive definite
            newtonCg() | Newton | Hessian products | Newton for large problems
            goldsteinPrice() | Newton | gradient | Newton on differences of the gradient
            marquardt() | trust region | Hessian | From steepest descent to Newton as λ falls
            trustRegion() | trust region | Hessian | The exact subproblem; the most reliable
            dogleg() | trust region | Hessian | One factorisation a step
            steihaug() | trust region | Hessian products | A trust region for large problems
            bfgs() | quasi-Newton | gradient | The usual choice without second derivatives
            lbfgs() | quasi-Newton | gradient | Millions of variables
            dfp() | quasi-Newton | gradient | The first; needs accurate searches
            broydenFamily(phi) | quasi-Newton | gradient | From DFP to BFGS
            sr1() | quasi-Newton | gradient | Rank one; may be indefinite
            mcCormick() | quasi-Newton | gradient | Unsymmetric, rank one
            pearson() | quasi-Newton | gradient | Unsymmetric, rank one
            broyden1965() | quasi-Newton | gradient | The update for equations
            zoutendijk() | quasi-Newton | gradient | A projection, restarted every n steps
            oren() | quasi-Newton | gradient | Self-scaling DFP
            huang(omega, c1, c2, k1, k2) | quasi-Newton | gradient | The family that holds most of the others
            coordinateSearch() | direct search | none | One axis at a time
            hookeJeeves() | direct search | none | Explores, and repeats what worked
            rotatingDirections() | direct search | none | Axes that follow the valley
            regularSimplex() | direct search | none | A simplex that keeps its shape
            nelderMead() | direct search | none | The usual choice without derivatives; takes bounds
            powell() | direct search | none | Conjugate directions from values alone
            gaussNewton() | least squares | Jacobian | Fast when the residuals end small
            levenbergMarquardt() | least squares | Jacobian | The usual choice for fits and equations
            nullSpace() | constrained | Hessian | A quadratic with linear equalities
            activeSet() | constrained | Hessian | A quadratic with linear constraints
            quadraticPenalty() | constrained | its inner method's | Approaches from outside; becomes ill-conditioned
            logBarrier() | constrained | its inner method's | Follows the central path from inside
            augmentedLagrangian() | constrained | its inner method's | A penalty with multipliers, which can stay moderate
            exactPenalty() | constrained | Hessian | One minimisation, with multipliers as a function of x
            exactAugmentedLagrangian() | constrained | Hessian | One minimisation, over x and the multipliers
            newtonLagrange() | constrained | Hessian | SQP with no safeguard; equalities only
            sqp() | constrained | Hessian or gradient | A quadratic program a step; few evaluations
            interiorPoint() | constrained | Hessian | Primal-dual; good with many inequalities
            lbfgsb() | constrained | gradient | Bounds only; millions of variables
            simplex() | linear and integer | none | The textbook's tableau, a pivot at a time
            branchAndBound() | linear and integer | its relaxation's | Whole numbers; proves its optimum
            intervalSearch() | global | intervals | Proves the global minimum, under any constraints
            shubertMladineo(lipschitz) | global | none | Proves a lower bound
            branin() | global | Hessian | Follows trajectories between stationary points
            tunneling() | global | gradient | Descends, then tunnels to a lower valley
            randomDirections() | global | none | Minimises along random lines
            multistart() | global | its inner method's | Local searches from random starts; takes constraints
            direct() | global | none | Divides the box; uses no randomness
            differentialEvolution() | global | none | A population moved by its own differences
            cmaEs() | global | none | Samples from a normal distribution that it adapts
            globalSearch() | global | gradient | A combination; the usual choice on a box
            exactSearch() | line search | gradient | A minimiser along the line
            backtracking() | line search | none | Any decrease
            armijo() | line search | none | Sufficient decrease
            goldstein() | line search | none | Between two lines
            parabolicCubic() | line search | none | Sufficient decrease, by interpolation
            wolfe() | line search | gradient | Sufficient decrease, and not too short
            strongWolfe() | line search | gradient | Sufficient decrease, and a small slope
            moreThuente() | line search | gradient | The strong Wolfe conditions, by four cases
            hagerZhang() | line search | gradient | Accurate where rounding hides the decrease
            nonMonotone(m) | line search | none | Lets f rise for a while
            parabolicSearch() | line search | none | Either sign; needs no slope at all
            fixedStep(a) | line search | none | Always the same step
            stepRule(k -> a) | line search | none | A step by the iteration's number
            """;

    private MethodList() {}

    public static Table table() {
        List<String> headings = List.of("call", "family", "derivatives", "about");
        Table table = Table.create("Methods");
        for (int i = 0; i < headings.size(); i++) {
            int column = i;
            table.addColumns(
                    StringColumn.create(headings.get(i), ROWS.lines().map(row -> row.split(" \\| ", -1)[column])));
        }
        return table;
    }
}
