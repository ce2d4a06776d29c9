package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What kind of problem a model is. It is worked out once, and whatever chooses a method or a test asks here. */
@Internal
public final class ProblemForm {
    /** What the feasible set is made of. */
    public enum Region {
        FREE,
        BOUNDED,
        CONSTRAINED
    }

    /** Up to so many variables and constraints together, full matrices are as quick as sparse ones. */
    private static final int MOST_SMALL = 200;

    private final int variables;
    private final int constraints;
    private final Region region;
    private final Degree objective;
    private final Degree rows;
    private final boolean exact;
    private volatile @Nullable Boolean convex;

    ProblemForm(Model model) {
        variables = model.dimension();
        constraints = model.constraints().size();
        region = constraints > 0 ? Region.CONSTRAINED : model.bounds().any() ? Region.BOUNDED : Region.FREE;
        objective = model.objective().degree();
        rows = model.constraints().stream()
                .map(c -> c.function().degree())
                .max(Comparator.naturalOrder())
                .orElse(Degree.CONSTANT);
        exact = model.derivatives() == Derivatives.EXACT;
    }

    public int variables() {
        return variables;
    }

    public int constraints() {
        return constraints;
    }

    public Region region() {
        return region;
    }

    /** Whether sparse matrices pay. */
    public boolean large() {
        return variables + constraints > MOST_SMALL;
    }

    public boolean linearObjective() {
        return objective.atMost(Degree.LINEAR);
    }

    /** Whether f is at most quadratic. */
    public boolean quadraticObjective() {
        return objective.atMost(Degree.QUADRATIC);
    }

    public boolean linearConstraints() {
        return rows.atMost(Degree.LINEAR);
    }

    /** Whether all is linear, with slopes that are exactly its coefficients. Some variables may be integers. */
    public boolean linearProgram() {
        return linearObjective() && linearConstraints() && exact;
    }

    /** Whether the constraints are linear, and f at most quadratic. */
    public boolean quadraticProgram() {
        return quadraticObjective() && linearConstraints();
    }

    /** Whether the problem is convex. Unless it is linear, the proof is asked, and only the first time. */
    public boolean convex(BooleanSupplier proof) {
        Boolean known = convex;
        if (known == null) {
            known = (linearObjective() && linearConstraints()) || proof.getAsBoolean();
            convex = known;
        }
        return known;
    }
}
