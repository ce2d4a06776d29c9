package dev.nadir.solver.integer;

import dev.nadir.model.Bounds;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Model;
import dev.nadir.proof.ConvexityProof;
import dev.nadir.proof.Gap;
import dev.nadir.solver.Detail;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of {@link BranchAndBound}. A row is a better incumbent, or a tenth more nodes. */
final class IntegerStepper implements Stepper {
    /** The nodes that a search without sure bounds gets before intervals take over, and those that they get. */
    private static final int TO_FIND = 300;

    private static final int TO_PROVE = 50_000;

    private final Run run;
    private final Model model;

    private final boolean empty;
    private final boolean linear;
    private final Incumbent incumbent;
    private @Nullable TreeSearch tree;
    private boolean sure;
    private boolean unbounded;
    private boolean intervalsTried;
    private int earlierNodes;

    IntegerStepper(Run run, double share) {
        this.run = run;

        Model given = run.model();
        BitSet integers = given.integers();
        // A bound such as 0.3/0.1 may be a hair off the whole number that it stands for.
        double[] lower = IntStream.range(0, given.dimension())
                .mapToDouble(j -> integers.get(j)
                        ? Math.ceil(given.bounds().lower(j) - 1e-9) + 0.0
                        : given.bounds().lower(j))
                .toArray();
        double[] upper = IntStream.range(0, given.dimension())
                .mapToDouble(j -> integers.get(j)
                        ? Math.floor(given.bounds().upper(j) + 1e-9)
                        : given.bounds().upper(j))
                .toArray();
        empty = integers.stream().anyMatch(j -> lower[j] > upper[j]);
        model = given.over(Bounds.of(lower, upper), given.constraints());
        linear = model.form().linearProgram();
        incumbent = new Incumbent(run, new Gap(model, share));
    }

    private TreeSearch plant() {

        sure = linear || (model.derivatives() == Derivatives.EXACT && ConvexityProof.proves(model));
        Relaxation relaxation = linear ? new LinearRelaxation(run, model, true) : new LocalRelaxation(run);
        if (relaxation instanceof LinearRelaxation program) {
            unbounded = program.unbounded();
            incumbent.relaxedTo(program.optimum());
        }
        return new TreeSearch(run, model.bounds(), relaxation, incumbent);
    }

    @Override
    public Step next() {
        if (empty) {
            return Step.end(Status.INFEASIBLE, "No whole number lies between the bounds of an integer variable.");
        }
        TreeSearch search = tree != null ? tree : plant();
        tree = search;
        if ((!sure || search.incomplete())
                && !intervalsTried
                && !linear
                && (search.done() || search.nodes() >= TO_FIND)) {
            intervalsTried = true;
            Optional<Relaxation> intervals = IntervalRelaxation.of(model, new LocalRelaxation(run), incumbent.cutoff());
            if (intervals.isPresent()) {
                earlierNodes = search.nodes();
                search = new TreeSearch(run, model.bounds(), intervals.get(), incumbent);
                tree = search;
                sure = true;
            }
        }
        if (earlierNodes > 0
                && search.nodes() >= Gap.PATIENCE
                && model.integers().cardinality() < model.dimension()) {
            incumbent.widenGap();
        }
        if (unbounded && incumbent.point().isPresent()) {
            return Step.end(
                    Status.UNBOUNDED,
                    "The objective has no bound: the relaxation has none, and a whole point is feasible. Check its sign, or add the missing bounds.");
        }
        if (search.done()) {
            return end(search);
        }
        if (earlierNodes > 0 && search.nodes() >= TO_PROVE) {
            return Step.end(
                    Status.LIMIT_REACHED,
                    "The intervals did not close the gap in " + TO_PROVE
                            + " boxes. Narrow the bounds, or allow more with branchAndBound().gap(…).");
        }
        double before = incumbent.value();
        for (int last = search.nodes() + search.nodes() / 10;
                search.nodes() <= last && !search.done() && incumbent.value() == before; ) {
            search.next();
        }
        Step row = Step.to(incumbent.point().orElse(run.start()))
                .figure("nodes", earlierNodes + search.nodes())
                .note(incumbent.value() < before ? "new incumbent" : "");
        return sure ? row.figure(KnownFigure.LOWER_BOUND.heading(), search.bound()) : row;
    }

    private Step end(TreeSearch search) {
        String nodes =
                "after " + (earlierNodes + search.nodes()) + (earlierNodes + search.nodes() == 1 ? " node" : " nodes");
        if (search.incomplete()) {
            return Step.end(
                    Status.STALLED,
                    "The tree is searched, " + nodes
                            + ", but some relaxations could not be solved. "
                            + (linear
                                    ? "Make huge coefficients, such as the M of x <= M*z, no larger than they must be."
                                    : "Check that the functions are smooth, and defined within the bounds."));
        }
        if (incumbent.point().isEmpty()) {
            return Step.end(
                    Status.INFEASIBLE,
                    (sure ? "No point is feasible: every branch is infeasible, " : "No feasible point was found, ")
                            + nodes + "." + (sure ? "" : " The finding is local."));
        }
        return Step.end(
                Status.CONVERGED,
                sure
                        ? "No branch can improve on the incumbent by more than "
                                + Numbers.brief(incumbent.value() - search.bound()) + ", " + nodes + "."
                        : "The tree is searched, " + nodes
                                + ". The problem is not known to be convex, and intervals need finite bounds and formulas, so this is the best found.");
    }

    @Override
    public List<Detail> summary() {
        List<Detail> found = new ArrayList<>(tree == null ? List.of() : tree.picture());
        if (empty) {
            found.add(Detail.Proof.INFEASIBLE);
        } else if (sure && tree != null) {
            found.add(new Detail.Proof(tree.bound(), tree.done() && !tree.incomplete(), List.of()));
        }
        return found;
    }
}
