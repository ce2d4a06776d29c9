package dev.nadir.solver.global;

import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Shares the evaluations of {@link GlobalSearch} among its tactics. The next turn is that of the one most behind. */
final class Portfolio implements SearchStrategy {
    /** DIRECT needs a number of samples that is exponential in the dimension. */
    private static final int MOST_FOR_RECTANGLES = 4;

    /** CMA-ES needs some n² evaluations to learn anything. */
    private static final int MOST_FOR_GAUSSIANS = 100;

    private static final class Member {
        final SearchStrategy tactic;
        final double share;
        long spent;

        Member(SearchStrategy strategy, double share) {
            this.tactic = strategy;
            this.share = share;
        }
    }

    private final Search search;
    private final List<Member> members = new ArrayList<>();

    Portfolio(Search search) {
        this.search = search;
        int n = search.dimension();
        members.add(new Member(new TopographicalSearch(search), 2));
        members.add(new Member(new AxisScans(search), 1.5));
        members.add(new Member(new BasinHopping(search), 3));
        if (n <= MOST_FOR_GAUSSIANS) {
            members.add(new Member(new CmaRestarts(search), 3));
        }
        if (n <= MOST_FOR_RECTANGLES) {
            members.add(new Member(new DirectPartition(search, Direct.EPSILON), 1));
        }
    }

    @Override
    public Step advance() {
        Member next = members.stream()
                .min(Comparator.comparingDouble(member -> member.spent / member.share))
                .orElseThrow();
        long before = search.run.evaluations();
        Step step = next.tactic.advance();
        next.spent += Math.max(1, search.run.evaluations() - before);
        return step;
    }

    @Override
    public Step end() {
        return SearchStrategy.budgetUsed();
    }
}
