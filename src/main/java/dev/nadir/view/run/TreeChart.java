package dev.nadir.view.run;

import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Result;
import dev.nadir.text.Numbers;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Window;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import dev.nadir.view.plot.Typeface;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;

/** Pictures of a search for whole numbers: its tree, and in two variables the lattice. */
final class TreeChart {
    private static final List<String> FATES =
            List.of("", "best so far", "no better", "infeasible", "undecided", "open");
    private static final int MOST_ACROSS = 40;

    private TreeChart() {}

    /** Each node has its branching and its bound, and each leaf the reason why it is one. */
    static XYChart tree(RunView run) {
        List<Detail.Branch> nodes = run.details(Detail.Branch.class);
        double[][] places = new double[nodes.size()][];
        int leaves = place(nodes, 0, 0, 0, places);
        double depth =
                -Arrays.stream(places).mapToDouble(place -> place[1]).min().orElse(0);
        Figure figure = new Figure("The tree, with each node's " + TraceSheet.boundName(run.statement()), "", "", (int)
                Math.min(520, 70 + 52 * depth));
        figure.across(new Scale(-0.6, leaves - 0.1, false));
        figure.up(new Scale(-depth - 0.6, 0.5, false));
        figure.getStyler().setAxisTicksVisible(false).setPlotGridLinesVisible(false);
        for (String fate : FATES) {
            int style = FATES.indexOf(fate);
            figure.points(
                    fate.isEmpty() ? "branched" : fate,
                    IntStream.range(0, nodes.size())
                            .filter(k -> nodes.get(k).fate().equals(fate))
                            .mapToObj(k -> places[k])
                            .toList(),
                    style == 0 ? Palette.SLATE : Palette.series(style - 1),
                    Mark.filled(Mark.Form.series(style), 8));
        }
        figure.layer((g, area) -> {
            g.setColor(Palette.blend(Palette.SLATE, Color.WHITE, 0.6));
            g.setStroke(Palette.solid(1.2));
            for (int k = 1; k < nodes.size(); k++) {
                double[] above = places[nodes.get(k).parent()];
                g.draw(new Line2D.Double(
                        area.x(above[0]), area.y(above[1]), area.x(places[k][0]), area.y(places[k][1])));
            }
        });
        figure.overlay((g, area) -> {
            Font font = Typeface.of(leaves > 8 ? 9 : 11);
            g.setColor(Palette.TEXT);
            for (int k = 0; k < nodes.size(); k++) {
                double bound = nodes.get(k).bound();
                Typeface.draw(g, nodes.get(k).condition(), font, area.x(places[k][0]), area.y(places[k][1]) - 14, 0.5);
                Typeface.draw(
                        g,
                        Double.isFinite(bound) ? Numbers.text(run.statement().signed(bound), 6) : "",
                        font,
                        area.x(places[k][0]) + 8,
                        area.y(places[k][1]),
                        0);
            }
        });
        return figure.done();
    }

    /** Places a subtree from a column on, and returns the next free column. */
    private static int place(List<Detail.Branch> nodes, int k, int depth, int column, double[][] places) {
        List<Integer> children = IntStream.range(0, nodes.size())
                .filter(c -> nodes.get(c).parent() == k)
                .boxed()
                .sorted(Comparator.comparing(c -> nodes.get(c).condition().contains("≥")))
                .toList();
        int next = column;
        for (int child : children) {
            next = place(nodes, child, depth + 1, next, places);
        }
        places[k] = new double[] {
            children.stream().mapToDouble(child -> places[child][0]).average().orElse(column), -depth
        };
        return Math.max(next, column + 1);
    }

    static XYChart lattice(RunView run, Backdrop backdrop) {
        Result result = run.result();
        Model model = result.model();
        double[] best = result.x();
        Window window = backdrop.around(Stream.of(
                        Arrays.stream(best).map(x -> x - 3).toArray(),
                        Arrays.stream(best).map(x -> x + 3).toArray())
                .map(model.bounds()::project)
                .map(backdrop::place)
                .toList());
        Figure figure =
                backdrop.draw("The whole points near the best", window, List.of(backdrop.place(best, result.value())));
        List<double[]> points = new ArrayList<>();
        for (double x : wholeNumbers(model, 0, window.across(), best)) {
            for (double y : backdrop.plane() ? wholeNumbers(model, 1, window.up(), best) : new double[1]) {
                points.add(backdrop.plane() ? new double[] {x, y} : new double[] {x});
            }
        }
        Map<Boolean, List<double[]>> feasible = points.stream()
                .filter(x -> run.restraint().isEmpty())
                .collect(Collectors.partitioningBy(
                        x -> model.violation(x) <= ConvergenceCriterion.FEASIBLE,
                        Collectors.mapping(backdrop::place, Collectors.toList())));
        figure.points(
                "feasible", feasible.getOrDefault(true, List.of()), Palette.VERMILION, Mark.filled(Mark.Form.DOT, 5));
        figure.points(
                "not feasible", feasible.getOrDefault(false, List.of()), Palette.SLATE, Mark.hollow(Mark.Form.DOT, 4));
        figure.points(
                result.converged() ? "solution" : "best point",
                List.of(backdrop.place(best, result.value())),
                Palette.TEXT,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }

    /** For a real variable, only its best value. */
    private static double[] wholeNumbers(Model model, int j, Scale range, double[] best) {
        return model.integers().get(j)
                ? DoubleStream.iterate(Math.ceil(range.min()), x -> x <= range.max(), x -> x + 1)
                        .limit(MOST_ACROSS)
                        .toArray()
                : new double[] {best[j]};
    }
}
