package dev.nadir;

import dev.nadir.model.Model;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.text.Numbers;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.ParallelRuns;
import dev.nadir.view.comparison.BasinsView;
import dev.nadir.view.page.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The map of which start leads to which point, for a problem with one or two variables. */
public final class Basins implements Viewable {
    private static final int COLUMNS = 80;
    private static final int ROWS = 58;
    private static final int STARTS_ON_A_LINE = 400;

    /** Ends closer than this share of the box, in each variable, are one point: the map could not tell them apart. */
    private static final double SAME = 2e-3;

    /** What is kept of a run. */
    private record End(String method, Status status, double[] x, double value, int iterations) {}

    /** The cells whose runs converged to one point, which the lowest of their ends stands for. */
    private record Basin(End lowest, List<Integer> cells) {}

    private final List<double[]> points;
    private final BasinsView view;

    private Basins(List<double[]> points, BasinsView view) {
        this.points = points;
        this.view = view;
    }

    static Basins of(Problem problem, double[] lower, double[] upper) {
        requireBox(lower, upper);
        // A lambda learns its number of variables from a start.
        Model model = problem.from(lower).model();
        int columns = model.dimension() == 1 ? STARTS_ON_A_LINE : COLUMNS;
        int[] map = new int[model.dimension() == 1 ? columns : columns * ROWS];
        boolean shareable = problem.options().anyThread(model, problem.options().method());
        List<Optional<End>> ends = ParallelRuns.run("Mapping starts", map.length, cell -> shareable, cell -> {
            double[] start = lower.clone();
            for (int i = 0; i < start.length; i++) {
                double share = i == 0 ? (cell % columns + 0.5) / columns : (Math.floorDiv(cell, columns) + 0.5) / ROWS;
                start[i] += share * (upper[i] - lower[i]);
            }
            return end(problem, model, start);
        });
        Arrays.setAll(
                map,
                cell -> ends.get(cell)
                                .filter(end -> end.status() != Status.INTERRUPTED)
                                .isPresent()
                        ? BasinsView.NOWHERE
                        : BasinsView.NOT_RUN);
        List<BasinsView.Destination> destinations = new ArrayList<>();
        for (Basin basin : group(ends, lower, upper)) {
            basin.cells().forEach(cell -> map[cell] = destinations.size());
            double iterations = basin.cells().stream()
                    .mapToInt(cell -> ends.get(cell).orElseThrow().iterations())
                    .average()
                    .orElseThrow();
            End end = basin.lowest();
            destinations.add(new BasinsView.Destination(
                    end.x(),
                    end.value(),
                    model.roots() ? "root" : kind(problem, end.x()),
                    basin.cells().size(),
                    iterations));
        }
        String method = ends.stream()
                .flatMap(Optional::stream)
                .map(End::method)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("the method");
        var cells = new BasinsView.Cells(lower.clone(), upper.clone(), columns, map);
        Basins basins = new Basins(
                destinations.stream().map(BasinsView.Destination::x).toList(),
                new BasinsView(problem.statement(), model, method, cells, destinations));
        if (!problem.options().quiet()) {
            CellReport.add(basins);
        }
        return basins;
    }

    private static void requireBox(double[] lower, double[] upper) {
        int n = lower.length;
        if (n > 2) {
            throw new IllegalArgumentException("A map of starts needs one or two variables, and this box has " + n
                    + ". Hold the others fixed with given(name, value).");
        }
        boolean box = n > 0
                && upper.length == n
                && IntStream.range(0, n).allMatch(i -> lower[i] < upper[i] && Double.isFinite(upper[i] - lower[i]));
        if (!box) {
            throw new IllegalArgumentException("A map of starts needs a finite range for each variable, "
                    + "with the lower end first, and was given "
                    + Numbers.point(lower) + " to " + Numbers.point(upper) + ".");
        }
    }

    /** A start at which the problem is undefined leads nowhere. */
    private static End end(Problem problem, Model model, double[] start) {
        double[] inside = model.bounds().project(start);
        try {
            Result result = problem.run(model, start);
            return new End(
                    Phrases.method(result.method()), result.status(), result.x(), result.value(), result.iterations());
        } catch (IllegalArgumentException refusal) {
            if (Double.isFinite(model.objective().value(inside) + model.violation(inside))) {
                throw refusal;
            }
            return new End("", Status.STALLED, start, Double.NaN, 0);
        }
    }

    /** The basins, from the best value to the worst. */
    private static List<Basin> group(List<Optional<End>> ends, double[] lower, double[] upper) {
        List<Basin> basins = new ArrayList<>();
        IntStream.range(0, ends.size())
                .filter(cell -> ends.get(cell)
                        .filter(end -> end.status() == Status.CONVERGED)
                        .isPresent())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        cell -> ends.get(cell).orElseThrow().value()))
                .forEachOrdered(cell -> {
                    End end = ends.get(cell).orElseThrow();
                    basins.stream()
                            .filter(basin -> same(basin.lowest().x(), end.x(), lower, upper))
                            .findFirst()
                            .ifPresentOrElse(
                                    basin -> basin.cells().add(cell),
                                    () -> basins.add(new Basin(end, new ArrayList<>(List.of(cell)))));
                });
        return basins;
    }

    private static boolean same(double[] a, double[] b, double[] lower, double[] upper) {
        int last = a.length - 1;
        return Math.abs(a[0] - b[0]) <= SAME * (upper[0] - lower[0])
                && Math.abs(a[last] - b[last]) <= SAME * (upper[last] - lower[last]);
    }

    private static String kind(Problem problem, double[] x) {
        return Thread.currentThread().isInterrupted()
                ? ""
                : problem.classify(x).kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The distinct points to which runs converged, from the best value to the worst. */
    public List<double[]> points() {
        return points.stream().map(double[]::clone).toList();
    }

    /** A row for each of those points: its value, its kind, and how many starts led there. */
    public Table table() {
        return view.table();
    }

    /** The map, with each start in the colour of the point that it led to. */
    public XYChart chart() {
        return view.chart();
    }

    @Override
    public List<Display> displays() {
        return view.displays();
    }

    @Override
    public String toString() {
        return view.text();
    }
}
