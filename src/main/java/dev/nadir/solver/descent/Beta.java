package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.definition.Terms;

/** The published formulas for β, in which y = g₊ − g. On a quadratic with exact searches all agree. */
public enum Beta implements BetaFormula {
    /** g₊′g₊ / g′g (Fletcher and Reeves, 1964). */
    FLETCHER_REEVES,
    /** g₊′y / g′g (Polak and Ribière, 1969). */
    POLAK_RIBIERE,
    /** g₊′y / d′y (Hestenes and Stiefel, 1952; also credited to Sorenson and Wolfe). */
    HESTENES_STIEFEL,
    /** −g₊′y / d′g (Liu and Storey, 1991). */
    LIU_STOREY,
    /** −g₊′g₊ / d′g (Fletcher, 1987). */
    CONJUGATE_DESCENT,
    /** g₊′Hd / d′Hd (Daniel, 1967). */
    DANIEL,
    /** Polak and Ribière's, or 0 if that is negative (Powell, 1984). */
    POLAK_RIBIERE_PLUS,
    /** g₊′g₊ / d′y (Dai and Yuan, 1999). */
    DAI_YUAN,
    /** (y − 2d·y′y/d′y)′g₊ / d′y, kept above −1/(‖d‖·min(0.01, ‖g‖)) (Hager and Zhang, 2005). */
    HAGER_ZHANG;

    @Override
    public double of(Terms t) {
        double[] g = t.g();
        double[] y = t.y();
        double[] d = t.d();
        return switch (this) {
            case FLETCHER_REEVES -> dot(g, g) / dot(t.previous(), t.previous());
            case POLAK_RIBIERE -> dot(g, y) / dot(t.previous(), t.previous());
            case HESTENES_STIEFEL -> dot(g, y) / dot(d, y);
            case LIU_STOREY -> -dot(g, y) / dot(d, t.previous());
            case CONJUGATE_DESCENT -> -dot(g, g) / dot(d, t.previous());
            case DANIEL -> {
                double[] hd = t.hessian().apply(d);
                yield dot(g, hd) / dot(d, hd);
            }
            case POLAK_RIBIERE_PLUS -> Math.max(0, POLAK_RIBIERE.of(t));
            case DAI_YUAN -> dot(g, g) / dot(d, y);
            case HAGER_ZHANG ->
                Math.max(
                        (dot(g, y) - 2 * dot(y, y) * dot(g, d) / dot(d, y)) / dot(d, y),
                        -1 / (norm(d) * Math.min(0.01, norm(t.previous()))));
        };
    }
}
