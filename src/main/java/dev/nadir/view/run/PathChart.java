package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Window;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Thinning;
import dev.nadir.view.plot.Typeface;
import java.awt.Font;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The iterates of runs over the curve or the contours. */
@Internal
public final class PathChart {
    /** An iterate this many times farther from the start than the end is may leave the picture. */
    private static final double STRAY = 6;

    /** Where runs share a picture, this many iterates of one may leave it from nearer by, to keep the rest large. */
    private static final int EXCURSION = 2;

    private static final double NEAR = 1.5;

    /** A path with at most this many points has them numbered. */
    private static final int MOST_NUMBERED = 16;

    private static final int MOST_POINTS = 3000;

    private PathChart() {}

    static XYChart of(RunView run, Backdrop backdrop) {
        Result result = run.result();
        List<double[]> path = path(result, backdrop);
        Figure figure =
                backdrop.draw("Path of " + Phrases.method(result.method()), window(List.of(run), backdrop), path);
        XYSeries series = track(figure, "iterates", path, 0, backdrop);
        if (!result.trace().stream().allMatch(Iterate::hasX)) {
            series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
            figure.caption("the trace kept only its first and last points");
        } else if (path.size() <= MOST_NUMBERED) {
            figure.overlay(numbers(path, 0));
        }
        start(figure, path.get(0));
        String end = result.converged() ? "solution" : "best point";
        figure.points(
                end,
                List.of(backdrop.place(result.x(), result.value())),
                Palette.TEXT,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }

    /** Several runs on one problem, in the colours of their rows. */
    public static XYChart together(List<RunEntry> entries, Backdrop backdrop) {
        List<RunView> runs = RunEntry.runs(entries);
        List<double[]> all = new ArrayList<>();
        runs.forEach(run -> all.addAll(path(run.result(), backdrop)));
        Figure figure = backdrop.draw("Paths", window(runs, backdrop), all);
        List<double[]> ends = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            RunView run = entries.get(i).run();
            if (run != null) {
                track(figure, entries.get(i).label(), path(run.result(), backdrop), i, backdrop);
                if (run.result().converged()) {
                    ends.add(backdrop.place(run.result().x(), run.result().value()));
                }
            }
        }
        start(figure, all.get(0));
        figure.points("solution", ends, Palette.TEXT, Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }

    static void start(Figure figure, double[] point) {
        figure.points("start", List.of(point), Palette.TEXT, Mark.hollow(Mark.Form.DOT, 8));
    }

    private static XYSeries track(Figure figure, String name, List<double[]> path, int style, Backdrop backdrop) {
        XYSeries series = figure.track(name, Figure.coordinates(path, 0), Figure.coordinates(path, 1), style);
        series.setLineStyle(Palette.solid(backdrop.plane() ? 1.4 : 0.8));
        series.setMarker(
                Mark.filled(Mark.Form.series(style), backdrop.plane() ? 4.6 : 6).spaced(path.size() > 150 ? 14 : 3));
        return series;
    }

    static List<double[]> path(Result result, Backdrop backdrop) {
        List<double[]> path = new ArrayList<>();
        for (Iterate iterate : Thinning.of(result.trace(), MOST_POINTS)) {
            if (iterate.hasX()) {
                path.add(backdrop.place(iterate.x(), iterate.value()));
            }
        }
        return path;
    }

    /** Holds each run's start and end, and its iterates but for those that stray. */
    static Window window(List<RunView> runs, Backdrop backdrop) {
        List<double[]> points = new ArrayList<>();
        for (RunView run : runs) {
            Result result = run.result();
            Bounds box = result.model().withSimpleBounds().bounds();
            if (box.finite() && (!backdrop.plane() || result.method().isGlobal())) {
                return Window.of(box);
            }
            double[] start = result.trace().get(0).x();
            boolean ranAway = result.status() == Status.DIVERGED || result.status() == Status.UNBOUNDED;
            double reach = ranAway ? 0 : Vectors.distance(start, result.x());
            reach = reach > 0 ? reach : Math.max(1, Vectors.norm(start));
            points.add(ranAway ? start : result.x());
            List<double[]> far = new ArrayList<>();
            for (Iterate iterate : Thinning.of(result.trace(), MOST_POINTS)) {
                double distance = iterate.hasX() ? Vectors.distance(start, iterate.x()) : Double.NaN;
                if (distance <= STRAY * reach) {
                    (distance <= NEAR * reach ? points : far).add(iterate.x());
                }
            }
            if (runs.size() == 1 || far.size() > EXCURSION) {
                points.addAll(far);
            }
        }
        return backdrop.around(points);
    }

    /** Numbers the points that have room for it. */
    public static Figure.Layer numbers(List<double[]> path, int first) {
        return (g, frame) -> {
            Font font = Typeface.of(12);
            double[] last = path.isEmpty() ? new double[2] : path.get(path.size() - 1);
            Point2D end = new Point2D.Double(frame.x(last[0]), frame.y(last[1]));
            List<Point2D> taken = new ArrayList<>();
            for (int k = 0; k < path.size(); k++) {
                Point2D at = new Point2D.Double(frame.x(path.get(k)[0]), frame.y(path.get(k)[1]));
                // A number must not cover the mark at the end of the path.
                boolean clear = end.distance(at.getX() + 9, at.getY() - 10) > 11;
                if (clear && frame.area().contains(at) && taken.stream().allMatch(other -> other.distance(at) > 16)) {
                    taken.add(at);
                    Typeface.drawRimmed(g, Integer.toString(first + k), font, at.getX() + 6, at.getY() - 10);
                }
            }
        };
    }
}
