package dev.nadir.solver.descent;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;

/**
 * Limited-memory BFGS: d = −Hg, where H is γI updated by the last m pairs (s, y), and γ = s′y/y′y for the newest. It is
 * applied by the two-loop recursion, in about 2mn doubles (Nocedal, 1980; Liu and Nocedal, 1989).
 */
public final class Lbfgs extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.strongWolfe();
    private static final int UNSET = 0;

    /** Up to this many variables a long memory costs little, and saves evaluations. */
    private static final int MOST_FOR_LONG_MEMORY = 10_000;

    private static final int LONG_MEMORY = 30;
    private static final int SHORT_MEMORY = 10;

    private final int memory;

    /** With the strong Wolfe search. */
    public Lbfgs() {
        this(USUAL, UNSET);
    }

    private Lbfgs(LineSearch search, int memory) {
        super(search);
        this.memory = memory;
    }

    @Override
    public Lbfgs lineSearch(LineSearch lineSearch) {
        return new Lbfgs(lineSearch, memory);
    }

    /** Sets m, the number of pairs that are kept. Unless set it is 30, and above 10,000 variables 10. */
    public Lbfgs memory(int pairs) {
        return new Lbfgs(search, Require.atLeast("memory", pairs, 1));
    }

    @Override
    public String name() {
        return new MethodName("lbfgs()")
                .option("memory", memory, UNSET)
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    Direction direction(Run run) {
        return new LbfgsMemory(
                memory != UNSET ? memory : run.dimension() <= MOST_FOR_LONG_MEMORY ? LONG_MEMORY : SHORT_MEMORY);
    }
}
