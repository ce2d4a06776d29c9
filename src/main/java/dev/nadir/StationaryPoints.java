package dev.nadir;

import dev.nadir.analysis.Verdict;
import dev.nadir.model.Model;
import dev.nadir.proof.RootSearch;
import dev.nadir.solver.Stop;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Tables;
import dev.nadir.view.run.PointsView;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** All the roots, stationary points or Kuhn–Tucker points in a region, found in interval arithmetic. */
public final class StationaryPoints implements Viewable {
    /** The boxes that are examined, unless {@code until} sets a limit. */
    private static final double USUAL_BOXES = 100_000;

    private final Problem problem;
    private final Model model;
    private final RootSearch.Outcome found;
    private @Nullable List<Verdict> verdicts;

    StationaryPoints(Problem problem, boolean roots) {
        this.problem = problem;
        model = problem.model();
        if (model.roots() != roots) {
            throw new IllegalStateException(
                    roots
                            ? "roots() follows findRoot(…). For an objective, use stationaryPoints()."
                            : "Equations have no stationary points. Use roots().");
        }
        Require.atLeast("The number of variables", model.dimension(), 1);
        double seconds = Double.POSITIVE_INFINITY;
        double boxes = Double.POSITIVE_INFINITY;
        for (Stop stop : problem.options().stops()) {
            if (stop.kind() == Stop.Kind.SECONDS) {
                seconds = stop.threshold();
            } else if (!stop.isTest()) {
                boxes = Math.min(boxes, stop.threshold());
            }
        }
        found = RootSearch.of(model, Double.isFinite(Math.min(boxes, seconds)) ? boxes : USUAL_BOXES, seconds);
    }

    /** The points, in ascending order of their coordinates. The table says which are certified. */
    public List<double[]> points() {
        return found.points().stream().map(point -> point.x().clone()).toList();
    }

    /** The kind of each point, with no regard to {@code within}. For roots the list is empty. */
    public List<Verdict> verdicts() {
        if (verdicts == null) {
            Problem free = problem.within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            verdicts = model.roots()
                    ? List.of()
                    : points().stream().map(free::classify).toList();
        }
        return verdicts;
    }

    /** Whether each point is certified, and it is proved that there is no other: within the bounds, or without them anywhere. */
    public boolean complete() {
        return found.complete();
    }

    /** A row for each point. */
    public Table table() {
        return Tables.of(report().sheet());
    }

    /** The points on the contours, or in one variable on the curve. */
    public XYChart chart() {
        return report().chart(Backdrop.REQUEST_SECONDS);
    }

    private PointsView report() {
        return new PointsView(problem.statement(), model, found, verdicts());
    }

    @Override
    public List<Display> displays() {
        return report().displays();
    }

    @Override
    public String toString() {
        return report().page().text();
    }
}
