package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Film;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.PlotArea;
import dev.nadir.view.plot.Thinning;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Runs as a film: their paths growing over the contours or, with more than two variables, their convergence curves. */
@Internal
public final class Race {
    private static final int MOST_POINTS = 3000;
    private static final int MOST_SAMPLES = 400;

    private final Backdrop backdrop;
    private final ToLongFunction<Iterate> clock;

    private Race(Backdrop backdrop, ToLongFunction<Iterate> clock) {
        this.backdrop = backdrop;
        this.clock = clock;
    }

    /** The film of runs on one problem, of which there is at least one, timed by their iterations or evaluations. */
    public static Film of(List<RunEntry> entries, boolean byEvaluations) {
        List<RunView> runs = RunEntry.runs(entries);
        ToLongFunction<Iterate> clock = byEvaluations ? Iterate::evaluations : Iterate::index;
        String unit = byEvaluations ? "evaluation" : "iteration";
        long end = runs.stream()
                .flatMap(run -> run.result().trace().stream())
                .mapToLong(clock)
                .max()
                .orElse(0);
        if (!Backdrop.drawable(runs.get(0).result().model())) {
            return new Film((Figure) ConvergenceChart.together(entries, byEvaluations), unit, end, (g, frame, time) -> {
                Rectangle2D area = frame.area();
                g.setColor(Palette.translucent(Color.WHITE, time < end ? 0.92 : 0));
                g.fill(new Rectangle2D.Double(
                        frame.x((double) time) + 3,
                        area.getY() + 1,
                        area.getMaxX() - frame.x((double) time) - 4,
                        area.getHeight() - 2));
            });
        }
        Race race = new Race(runs.get(0).scene(), clock);
        List<Film.Scene> lanes = new ArrayList<>();
        Figure figure = race.course(entries, runs);
        for (int i = 0; i < entries.size(); i++) {
            RunView run = entries.get(i).run();
            if (run != null) {
                figure.key(Legend.Entry.line(entries.get(i).label(), Palette.series(i), Palette.solid(2)));
                lanes.add(race.lane(run, i));
            }
        }
        return new Film(figure, unit, end, (g, frame, time) -> lanes.forEach(lane -> lane.paint(g, frame, time)));
    }

    private Figure course(List<RunEntry> entries, List<RunView> runs) {
        List<double[]> all = new ArrayList<>();
        runs.forEach(run -> all.addAll(PathChart.path(run.result(), backdrop)));
        String title = entries.size() > 1
                ? "Race"
                : "Path of " + Phrases.method(runs.get(0).result().method());
        Figure figure = backdrop.draw(title, PathChart.window(runs, backdrop), all);
        PathChart.start(figure, all.get(0));
        return figure;
    }

    /** One run's path so far, and the simplex, trust region or samples of its latest iteration. */
    private Film.Scene lane(RunView run, int style) {
        List<Iterate> rows = Thinning.of(run.result().trace(), MOST_POINTS).stream()
                .filter(Iterate::hasX)
                .toList();
        List<double[]> path =
                rows.stream().map(row -> backdrop.place(row.x(), row.value())).toList();
        Color colour = Palette.series(style);
        Mark.Form form = Mark.Form.series(style);
        return (g, frame, time) -> {
            int reached = (int) Math.max(
                    1,
                    rows.stream().filter(row -> clock.applyAsLong(row) <= time).count());
            Detail detail = rows.get(reached - 1).detail().orElse(null);
            g.setColor(colour);
            if (detail instanceof Detail.Samples samples) {
                List<Integer> shown = Thinning.of(
                        IntStream.range(0, samples.values().length).boxed().toList(), MOST_SAMPLES);
                mark(
                        g,
                        frame,
                        Mark.filled(form, 4.5),
                        shown.stream()
                                .map(i -> backdrop.place(samples.points()[i], samples.values()[i]))
                                .toList());
            } else {
                enclose(
                        g,
                        frame,
                        detail instanceof Detail.Simplex simplex
                                ? Arrays.asList(simplex.after())
                                : IterationChart.outline(detail));
            }
            if (!run.result().method().isGlobal()) {
                g.setStroke(Palette.solid(backdrop.plane() ? 1.4 : 0.8));
                g.draw(line(frame, path.subList(0, reached)));
                mark(g, frame, Mark.filled(form, 4.6).spaced(path.size() > 150 ? 14 : 3), path.subList(0, reached));
            }
            boolean arrived = reached == rows.size() && run.result().converged();
            mark(g, frame, Mark.filled(arrived ? Mark.Form.STAR : form, 10), path.subList(reached - 1, reached));
        };
    }

    private void enclose(Graphics2D g, PlotArea frame, List<double[]> corners) {
        if (corners.isEmpty()) {
            return;
        }
        List<double[]> closed =
                new ArrayList<>(corners.stream().map(backdrop::place).toList());
        closed.add(closed.get(0));
        Path2D outline = line(frame, closed);
        Color colour = g.getColor();
        g.setColor(Palette.translucent(colour, 0.18));
        g.fill(outline);
        g.setColor(colour);
        g.setStroke(Palette.solid(1.2));
        g.draw(outline);
    }

    private static Path2D line(PlotArea frame, List<double[]> points) {
        return frame.line(Figure.coordinates(points, 0), Figure.coordinates(points, 1));
    }

    private static void mark(Graphics2D g, PlotArea frame, Mark mark, List<double[]> points) {
        for (double[] point : points) {
            if (Vectors.finite(point)) {
                mark.paint(g, frame.x(point[0]), frame.y(point[1]), Mark.NORMAL_SIZE);
            }
        }
    }
}
