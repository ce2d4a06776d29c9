package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The tables of a global search: its samples, and the points at which it arrived. */
@Internal
public final class SearchTables {
    private record Sample(int iteration, String phase, double[] x, double value) {}

    private SearchTables() {}

    public static Table samples(RunView run) {
        List<Sample> all = new ArrayList<>();
        for (Iterate row : run.result().trace()) {
            if (row.detail().orElse(null) instanceof Detail.Samples samples) {
                for (int i = 0; i < samples.values().length; i++) {
                    all.add(new Sample(row.index(), samples.phase(), samples.points()[i], samples.values()[i]));
                }
            }
        }
        if (all.isEmpty()) {
            throw new IllegalStateException(
                    "This run kept no samples. A global method that samples, such as direct(), keeps them for up to four variables. table() has the iterates.");
        }
        Sheet sheet = new Sheet("Samples", all.size())
                .counts("iteration", row -> all.get(row).iteration())
                .words("phase", row -> all.get(row).phase());
        addPoint(sheet, run, Integer.MAX_VALUE, row -> all.get(row).x());
        return Tables.of(
                sheet.reals("f", 8, row -> run.statement().signed(all.get(row).value())));
    }

    public static Table found(RunView run) {
        return Tables.of(
                found(run, Integer.MAX_VALUE)
                        .orElseThrow(
                                () -> new IllegalStateException(
                                        "This run listed no points. Use a global method with local searches, such as multistart(), or branin().")));
    }

    /** The stationary points in the order of their discovery, if the method seeks those; otherwise the minima, best first. */
    static Optional<Sheet> found(RunView run, int mostVariables) {
        boolean maximize = run.statement().maximize();
        List<Detail.Stationary> points = run.details(Detail.Stationary.class);
        if (!points.isEmpty()) {
            Sheet sheet = new Sheet("Stationary points reached", points.size())
                    .reals("f", 8, row -> run.statement().signed(points.get(row).value()));
            addPoint(sheet, run, mostVariables, row -> points.get(row).x());
            return Optional.of(sheet.words(
                    "kind",
                    row -> Detail.Stationary.kind(
                            (maximize ? -1 : 1) * points.get(row).curvature())));
        }
        List<Detail.Minimum> minima = run.details(Detail.Minimum.class);
        Sheet sheet = new Sheet("Distinct local " + (maximize ? "maxima" : "minima") + " found", minima.size())
                .counts("rank", row -> row + 1)
                .reals("f", 8, row -> run.statement().signed(minima.get(row).value()));
        addPoint(sheet, run, mostVariables, row -> minima.get(row).x());
        return minima.isEmpty()
                ? Optional.empty()
                : Optional.of(sheet.counts("times found", row -> minima.get(row).hits()));
    }

    private static void addPoint(Sheet sheet, RunView run, int mostVariables, IntFunction<double[]> point) {
        List<String> names = run.result().model().variables();
        IntStream.range(0, Math.min(names.size(), mostVariables))
                .forEach(i -> sheet.reals(names.get(i), 6, row -> point.apply(row)[i]));
    }
}
