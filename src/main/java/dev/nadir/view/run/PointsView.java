package dev.nadir.view.run;

import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.interval.Interval;
import dev.nadir.model.Model;
import dev.nadir.proof.RootSearch;
import dev.nadir.text.Numbers;
import dev.nadir.view.Display;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Window;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** The report, table and chart of a search for all roots or stationary points. */
@Internal
public record PointsView(Statement statement, Model model, RootSearch.Outcome found, List<Verdict> verdicts) {
    private static final int MOST_NAMED = 3;

    private String noun() {
        return model.roots() ? "root" : model.constraints().isEmpty() ? "stationary point" : "Kuhn–Tucker point";
    }

    private double[] x(int row) {
        return found.points().get(row).x();
    }

    public Sheet sheet() {
        Sheet sheet = new Sheet(noun() + "s", found.points().size());
        IntStream.range(0, model.dimension()).forEach(i -> sheet.reals(model.label(i), 10, row -> x(row)[i]));
        if (!model.roots()) {
            sheet.reals(
                            "objective value",
                            10,
                            row -> statement.signed(model.objective().value(x(row))))
                    .words("kind of point", row -> verdicts.get(row).phrase());
        }
        return sheet.words("is certified", row -> found.points().get(row).certified() ? "yes" : "no");
    }

    public Page page() {
        int count = found.points().size();
        boolean complete = found.complete();
        Page page = new Page()
                .headline(
                        complete ? Page.Tone.GOOD : Page.Tone.DOUBTFUL,
                        (count == 0 ? "No" : String.valueOf(count)) + " " + noun() + (count == 1 ? "." : "s."),
                        complete
                                ? "It is proved that the region holds no other."
                                : found.undecided().isEmpty()
                                        ? "The region holds no other, but more may lie outside it. Set the region with within(…)."
                                        : "The region may hold others"
                                                + (found.whole() ? "." : ", and more may lie outside it."))
                .fact(
                        "Region",
                        describe(found.region()) + ", in " + found.boxes() + (found.boxes() == 1 ? " box" : " boxes"));
        if (!found.undecided().isEmpty()) {
            page.fact(
                            "Undecided",
                            found.undecided().stream()
                                            .limit(MOST_NAMED)
                                            .map(this::describe)
                                            .collect(Collectors.joining("; "))
                                    + (found.undecided().size() > MOST_NAMED
                                            ? "; and " + (found.undecided().size() - MOST_NAMED) + " more"
                                            : ""))
                    .line(
                            found.limit().isEmpty()
                                    ? "No test applies there: a solution is singular or not isolated, or a function has a kink or a pole."
                                    : "The search stopped because " + found.limit()
                                            + ". Unless the solutions form a curve, narrow within(…) or raise until(…).");
        }
        return count == 0 ? page : page.table(sheet());
    }

    private String describe(Interval[] box) {
        return IntStream.range(0, Math.min(box.length, 2 * MOST_NAMED))
                .mapToObj(i -> model.label(i) + " in [" + Numbers.text(box[i].lo(), 6) + ", "
                        + Numbers.text(box[i].hi(), 6) + "]")
                .collect(Collectors.joining(", ", "", box.length > 2 * MOST_NAMED ? ", …" : ""));
    }

    public XYChart chart(double seconds) {
        Backdrop backdrop = new Backdrop(statement, model, seconds);
        List<double[]> points = found.points().stream().map(RootSearch.Found::x).toList();
        Window window = model.bounds().finite()
                ? Window.of(model.bounds())
                : backdrop.around(points.isEmpty() ? List.of(Interval.middle(found.region())) : points);
        Figure figure = backdrop.draw(
                "The " + noun() + "s",
                window,
                points.stream().map(backdrop::place).toList());
        Map<String, List<double[]>> kinds = new TreeMap<>();
        for (int row = 0; row < points.size(); row++) {
            kinds.computeIfAbsent(model.roots() ? "a root" : verdicts.get(row).phrase(), kind -> new ArrayList<>())
                    .add(backdrop.place(x(row)));
        }
        int style = 0;
        for (Map.Entry<String, List<double[]>> kind : kinds.entrySet()) {
            figure.points(
                    kind.getKey(), kind.getValue(), Palette.series(style), Mark.filled(Mark.Form.series(style++), 9));
        }
        return figure.done();
    }

    public List<Display> displays() {
        List<Display> outputs = new ArrayList<>(List.of(statement.display(), page().display()));
        if (Backdrop.drawable(model)) {
            outputs.add(ChartOutput.show(() -> chart(Backdrop.REPORT_SECONDS)));
        }
        return outputs;
    }
}
