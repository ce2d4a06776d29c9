package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.model.ProblemForm.Region;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.List;
import java.util.Optional;

/**
 * What Nadir uses when no method is named. The {@link MethodTable} picks the methods by the problem's kind and size, and a {@link
 * Relay} runs them. It never evaluates outside the bounds.
 */
@Internal
public final class DefaultMethod extends Method {
    /** For a user's problem. It takes its steps in the variables' sizes, and asks for second opinions. */
    public static final DefaultMethod USUAL = new DefaultMethod(Role.USUAL);

    /** For the inner problems of the penalty methods. It is content with the first minimum that it finds. */
    static final DefaultMethod INNER = new DefaultMethod(Role.INNER);

    /** The same for the local searches of other methods, which may have bounds and constraints. */
    static final DefaultMethod LOCAL = new DefaultMethod(Role.LOCAL);

    private enum Role {
        USUAL,
        INNER,
        LOCAL
    }

    /** A fit that needs more than this is crawling along a valley without end. */
    private static final int MOST_FOR_SQUARES = 5000;

    /** Beyond this a simplex is too slow to rescue anything. */
    private static final int MOST_FOR_SIMPLEX = 20;

    private final Role role;

    private DefaultMethod(Role role) {
        this.role = role;
    }

    @Override
    public String name() {
        return "default";
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.constraints().isEmpty() ? Optional.empty() : new InteriorPoint().refusal(model);
    }

    @Override
    public List<Stop> limits(Model model) {
        return squares(model)
                ? List.of(Stop.iterations(MOST_FOR_SQUARES))
                : model.constraints().isEmpty() ? super.limits(model) : new Sqp().limits(model);
    }

    private boolean squares(Model model) {
        return role == Role.USUAL && ProblemKind.takesResiduals(model);
    }

    /** For a fit, overflow says that the start has the wrong size, and all zeros are no choice of the user's: both are left. */
    @Override
    public boolean startsAt(Point start) {
        return super.startsAt(start)
                || (squares(start.model())
                        && !start.model().roots()
                        && (start.value() == Double.POSITIVE_INFINITY || maxNorm(start.x()) == 0));
    }

    @Override
    public Stepper start(Run run) {
        return new Relay(run, plan(run.start()));
    }

    private Plan plan(Point start) {
        Model model = start.model();
        Region region = model.form().region();
        ProblemKind kind = role == Role.USUAL
                ? ProblemKind.of(start)
                : ProblemKind.dense(
                        start,
                        role == Role.LOCAL && region == Region.FREE ? Region.BOUNDED : region,
                        ProblemKind.MOST_FOR_SQP);
        Legs legs = new Legs(start, kind, role == Role.USUAL && kind.general());
        Plan plan = MethodTable.plan(legs);
        if (!kind.general()) {
            return plan;
        }
        boolean thorough = role == Role.USUAL
                && plan.restarts() != Plan.Restarts.NONE
                && model.pure()
                && Smoothness.hasHessians(model);
        plan = thorough ? plan : plan.withoutSecondOpinions();
        // What stalls every method with derivatives is most often a kink.
        return region != Region.CONSTRAINED && model.dimension() <= MOST_FOR_SIMPLEX
                ? plan.reserves(legs.nelderMead())
                : plan;
    }
}
