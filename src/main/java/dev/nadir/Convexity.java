package dev.nadir;

import dev.nadir.proof.ConvexityProof;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.page.Page;
import java.util.List;

/**
 * Whether a problem is convex: its objective is convex within its bounds (concave, if maximised), each inequality is convex, and each
 * equality is linear. It may be neither proven nor refuted.
 */
public final class Convexity implements Viewable {
    private final ConvexityProof.Finding finding;

    Convexity(Problem problem) {
        finding = ConvexityProof.of(problem.model(), problem.maximizes());
    }

    /** Whether it is proved convex. The text gives the reason. */
    public boolean proven() {
        return finding.proven();
    }

    /** Whether a witness proves that it is not. */
    public boolean refuted() {
        return !finding.witness().isEmpty();
    }

    /** Two points, halfway between which a function is on the wrong side of its chord; empty unless refuted. */
    public List<double[]> witness() {
        return finding.witness().stream().map(double[]::clone).toList();
    }

    private Page page() {
        return new Page()
                .headline(
                        proven() ? Page.Tone.GOOD : refuted() ? Page.Tone.BAD : Page.Tone.DOUBTFUL,
                        proven() ? "Convex." : refuted() ? "Not convex." : "Undecided.",
                        finding.reason());
    }

    @Override
    public List<Display> displays() {
        return List.of(page().display());
    }

    @Override
    public String toString() {
        return page().text();
    }
}
