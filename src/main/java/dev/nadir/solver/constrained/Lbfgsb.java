package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.bounds.LbfgsbStepper;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * Limited-memory BFGS within bounds (Byrd, Lu, Nocedal and Zhu, 1995; Morales and Nocedal, 2011). Each iteration follows
 * the projected gradient to the first minimum of the quadratic model, minimises the model in the variables that are
 * still free, and searches towards the result. It stores about 2mn doubles, and never evaluates outside the bounds.
 */
public final class Lbfgsb extends Method {
    private static final int USUAL_MEMORY = 10;

    /** Each iteration solves a system of twice this order. */
    private static final int MOST_MEMORY = 200;

    private final int memory;

    /** Use {@code lbfgsb()}. */
    @Internal
    public Lbfgsb() {
        this(USUAL_MEMORY);
    }

    private Lbfgsb(int memory) {
        this.memory = memory;
    }

    /** Sets m, the number of pairs (s, y) that are kept; 10 unless set. */
    public Lbfgsb memory(int pairs) {
        Require.that(pairs >= 1 && pairs <= MOST_MEMORY, "memory", pairs, "from 1 to " + MOST_MEMORY);
        return new Lbfgsb(pairs);
    }

    @Override
    public String name() {
        return new MethodName("lbfgsb()").option("memory", memory, USUAL_MEMORY).toString();
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.constraints().stream()
                .findFirst()
                .map(constraint -> "takes only bounds, and " + constraint.text()
                        + " is no bound, or contradicts another. Use sqp() or interiorPoint(), or leave out using(…).");
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        return new LbfgsbStepper(run, from, memory);
    }
}
