package dev.nadir.view.run;

import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** One iteration alone: its step, and its trust region, simplex or samples. */
final class IterationChart {
    private static final int ELLIPSE_POINTS = 96;

    private IterationChart() {}

    static XYChart of(Backdrop backdrop, Iterate before, Iterate after) {
        Detail detail = after.detail().orElse(null);
        List<double[]> points = new ArrayList<>(List.of(before.x(), after.x()));
        points.addAll(outline(detail));
        double[] from = backdrop.place(before.x(), before.value());
        double[] to = backdrop.place(after.x(), after.value());
        String title = "Iteration " + after.index() + (after.note().isEmpty() ? "" : ": " + after.note());
        Figure figure = backdrop.draw(title, backdrop.around(points), List.of(from, to));
        if (!after.figures().isEmpty()) {
            StringJoiner figures = new StringJoiner(", ");
            after.figures()
                    .forEach((name, value) ->
                            figures.add(name + (value instanceof Double ? " = " : ": ") + Phrases.figure(value)));
            figure.caption(figures.toString());
        }
        if (detail instanceof Detail.Region region) {
            polygon(figure, "trust region", placed(backdrop, outline(region)), Palette.BLUE, Palette.solid(1.6));
            double[] trial = backdrop.place(region.trial());
            if (!Arrays.equals(region.trial(), after.x())) {
                segment(figure, "trial step", from, trial, Palette.dashed(1.6)).setShowInLegend(false);
                figure.points("rejected trial", List.of(trial), Palette.VERMILION, Mark.filled(Mark.Form.CROSS, 9));
            }
        } else if (detail instanceof Detail.Simplex simplex) {
            List<double[]> old = placed(backdrop, Arrays.asList(simplex.before()));
            List<double[]> fresh = placed(backdrop, Arrays.asList(simplex.after()));
            polygon(figure, "simplex before", old, Palette.BLUE, Palette.dashed(1.6))
                    .setMarker(Mark.hollow(Mark.Form.DOT, 9));
            polygon(figure, "simplex after", fresh, Palette.VERMILION, Palette.solid(1.6))
                    .setMarker(Mark.filled(Mark.Form.DOT, 5.5));
            return figure.done();
        } else if (detail instanceof Detail.Samples samples) {
            figure.points(
                    samples.phase(), placed(backdrop, outline(samples)), Palette.BLUE, Mark.filled(Mark.Form.DOT, 4));
        }
        if (!Arrays.equals(from, to)) {
            segment(figure, "step", from, to, Palette.solid(1.8)).setShowInLegend(false);
            figure.points(name(after), List.of(to), Palette.VERMILION, Mark.filled(Mark.Form.DOT, 8.5));
        }
        figure.points(name(before), List.of(from), Palette.TEXT, Mark.hollow(Mark.Form.DOT, 8));
        return figure.done();
    }

    private static String name(Iterate iterate) {
        return "iterate " + iterate.index();
    }

    /** The points that the picture of a detail must hold. */
    static List<double[]> outline(@Nullable Detail detail) {
        List<double[]> points = new ArrayList<>();
        if (detail instanceof Detail.Region region) {
            int corners = region.centre().length == 1 ? 2 : ELLIPSE_POINTS;
            for (int i = 0; i < corners; i++) {
                double angle = 2 * Math.PI * i / corners;
                double[] point = region.centre().clone();
                for (int j = 0; j < point.length; j++) {
                    double axis = region.axes().length > j ? region.axes()[j] : 1;
                    point[j] += region.radius() * axis * StrictMath.cos(angle - j * Math.PI / 2);
                }
                points.add(point);
            }
        } else if (detail instanceof Detail.Simplex simplex) {
            points.addAll(Arrays.asList(simplex.before()));
            points.addAll(Arrays.asList(simplex.after()));
        } else if (detail instanceof Detail.Samples samples) {
            points.addAll(Arrays.asList(samples.points()));
        }
        return points;
    }

    private static List<double[]> placed(Backdrop backdrop, List<double[]> points) {
        return points.stream().map(backdrop::place).toList();
    }

    private static XYSeries segment(Figure figure, String name, double[] from, double[] to, BasicStroke stroke) {
        XYSeries series =
                figure.line(name, new double[] {from[0], to[0]}, new double[] {from[1], to[1]}, Palette.VERMILION);
        series.setLineStyle(stroke);
        return series;
    }

    private static XYSeries polygon(
            Figure figure, String name, List<double[]> corners, Color colour, BasicStroke stroke) {
        List<double[]> closed = new ArrayList<>(corners);
        closed.add(corners.get(0));
        double[] x = Figure.coordinates(closed, 0);
        double[] y = Figure.coordinates(closed, 1);
        figure.layer((g, frame) -> {
            g.setColor(Palette.translucent(colour, 0.13));
            g.fill(frame.line(x, y));
        });
        XYSeries series = figure.line(name, x, y, colour);
        series.setLineStyle(stroke);
        return series;
    }
}
