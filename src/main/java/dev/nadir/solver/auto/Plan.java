package dev.nadir.solver.auto;

import dev.nadir.convergence.Sizes;
import java.util.List;
import java.util.stream.Stream;

/**
 * The default's methods for one run: a row of the {@link MethodTable}.
 *
 * @param first the method that leads
 * @param reason why, as a clause
 * @param rivals the methods that may end at another minimum, and so give second opinions
 * @param reserves further methods, which only rescue a run
 * @param restarts how other starts are drawn
 */
record Plan(Leg first, String reason, List<Leg> rivals, List<Leg> reserves, Restarts restarts, Sizes sizes) {
    enum Restarts {
        NONE,
        NEARBY,
        SCREENED
    }

    Plan rivals(Leg... more) {
        return new Plan(first, reason, joined(rivals, List.of(more)), reserves, restarts, sizes);
    }

    Plan reserves(Leg... more) {
        return new Plan(first, reason, rivals, joined(reserves, List.of(more)), restarts, sizes);
    }

    Plan restarting(Restarts way) {
        return new Plan(first, reason, rivals, reserves, way, sizes);
    }

    /** The plan that is content with the first minimum that it finds. */
    Plan withoutSecondOpinions() {
        return new Plan(first, reason, List.of(), others(), Restarts.NONE, sizes);
    }

    /** The rivals, and then the reserves. */
    List<Leg> others() {
        return joined(rivals, reserves);
    }

    private static List<Leg> joined(List<Leg> some, List<Leg> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
