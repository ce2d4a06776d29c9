package dev.nadir.view.cell;

import dev.nadir.solver.Status;
import dev.nadir.view.Display;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.run.ConvergenceChart;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The one table and one chart that the several runs of a cell share. The table lists what differs between them. */
final class RunsSummary {
    private static final int MOST_COORDINATES = 3;

    private final List<CellRuns.Numbered> kept;
    private final List<RunView> runs;
    private final int total;
    private final Map<Status, Integer> counts;

    /** Of {@code total} runs, which ended as {@code counts} says, some are {@code kept}. */
    RunsSummary(List<CellRuns.Numbered> kept, int total, Map<Status, Integer> counts) {
        this.kept = kept;
        this.runs = kept.stream().map(CellRuns.Numbered::run).toList();
        this.total = total;
        this.counts = counts;
    }

    List<Display> displays() {
        List<RunEntry> drawn = new ArrayList<>();
        for (CellRuns.Numbered entry : kept.subList(0, Math.min(kept.size(), CellRuns.FIRST))) {
            drawn.add(RunEntry.of(
                    entry.number() + ": " + entry.run().result().method().name(), entry.run()));
        }
        String title = drawn.size() < total ? "Convergence of the first " + drawn.size() + " runs" : "Convergence";
        return List.of(page().display(), ChartOutput.show(() -> ConvergenceChart.apart(title, drawn)));
    }

    private Page page() {
        StringJoiner tally = new StringJoiner(", ", "", kept.size() < total ? ". The first and last are listed." : ".");
        counts.forEach((status, count) -> {
            if (count > 0) {
                tally.add(count + " " + Phrases.status(status));
            }
        });
        List<String> shared = new ArrayList<>(lines(0));
        for (int row = 1; row < runs.size(); row++) {
            shared.retainAll(lines(row));
        }
        return new Page()
                .headline(
                        counts.getOrDefault(Status.CONVERGED, 0) == total ? Page.Tone.GOOD : Page.Tone.DOUBTFUL,
                        Phrases.count(total, "run") + ":",
                        tally.toString())
                .fact("Problem", Phrases.shortened(String.join(" ", shared), 200))
                .table(sheet(shared));
    }

    private List<String> lines(int row) {
        return runs.get(row).statement().text().lines().toList();
    }

    private Sheet sheet(List<String> shared) {
        List<RunEntry> entries = runs.stream()
                .map(run -> RunEntry.of(run.result().method().name(), run))
                .toList();
        Sheet sheet = new Sheet("", runs.size())
                .counts("run", row -> kept.get(row).number())
                .wordsIfAny(
                        "problem",
                        row -> Phrases.shortened(
                                lines(row).stream()
                                        .filter(line -> !shared.contains(line))
                                        .collect(Collectors.joining(" ")),
                                36))
                .words("method", row -> entries.get(row).label());
        boolean small = runs.stream().allMatch(run -> run.result().x().length <= MOST_COORDINATES);
        if (small && runs.stream().map(RunsSummary::start).distinct().count() > 1) {
            sheet.words("start", row -> start(runs.get(row)));
        }
        RunEntry.addOutcomes(sheet, entries);
        if (small) {
            sheet.words("point", row -> Phrases.point(runs.get(row).result().x(), 5));
        }
        return sheet.wordsIfAny("note", row -> entries.get(row).warning());
    }

    private static String start(RunView run) {
        return Phrases.point(run.result().trace().get(0).x(), 4);
    }
}
