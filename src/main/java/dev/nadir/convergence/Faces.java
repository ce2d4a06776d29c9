package dev.nadir.convergence;

import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The faces of the feasible set at a point, as units for a sparse system: a variable or constraint with a unit of zero is left out. */
final class Faces {
    /** What dependent constraints may give, in the equilibrated matrix. */
    static final double SOFTNESS = 1e-12;

    private Faces() {}

    /** The sizes of the variables that no contact holds, and then the inverse lengths of the constraints among the contacts. */
    static double[] units(
            Point at, double[] sizes, List<ActiveConstraint> contacts, Predicate<ActiveConstraint> holds) {
        int n = sizes.length;
        int m = at.constraints().length;
        double[] units = Arrays.copyOf(sizes, n + m);
        for (ActiveConstraint contact : contacts) {
            int i = contact.index();
            if (holds.test(contact)) {
                units[i < m ? n + i : (i - m) / 2] = i < m && contact.length() > 0 ? 1 / contact.length() : 0;
            }
        }
        return units;
    }

    /** The system whose solutions are the shortest steps on to a face. It has the pattern of the {@code hessian}, to share its analysis. */
    static SaddlePointSystem projection(Point at, SparseMatrix hessian, double[] units) {
        SaddlePointSystem system = at.sparse().system(hessian, at.sparseNormals());
        system.set(hessian, 0, at.sparseNormals(), units);
        double[] identity = new double[units.length];
        Arrays.fill(identity, 0, at.x().length, 1);
        system.factorise(identity, SOFTNESS);
        return system;
    }
}
