package dev.nadir.view;

import dev.nadir.solver.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What one cell has made. It keeps the first runs and the last, and only counts the rest, so it stays small. */
final class Digest {
    /** As many as there are colours. */
    private static final int FIRST = 7;

    private static final int MOST_RUNS = 20;
    private static final int MOST_OTHERS = 6;

    private record Numbered(int number, RunView run) {}

    private final List<Numbered> runs = new ArrayList<>();
    private final List<Viewable> others = new ArrayList<>();
    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private int total;
    private int othersLeftOut;
    private Object lastShown = this;

    synchronized void add(Viewable made) {
        if (made instanceof RunView run) {
            counts.merge(run.result().status(), 1, Integer::sum);
            runs.add(new Numbered(++total, run));
            if (runs.size() > (total > MOST_RUNS ? 2 * FIRST : MOST_RUNS)) {
                runs.subList(FIRST, runs.size() - FIRST).clear();
            }
        } else if (others.size() < MOST_OTHERS) {
            others.add(made);
        } else {
            othersLeftOut++;
        }
    }

    synchronized void replace(Viewable original, Viewable variant) {
        others.replaceAll(other -> other.equals(original) ? variant : other);
    }

    /** Takes out what the user has displayed. */
    synchronized void shown(Viewable view) {
        lastShown = view;
        others.remove(view);
        if (view instanceof RunView run && runs.removeIf(entry -> run.equals(entry.run()))) {
            counts.merge(run.result().status(), -1, Integer::sum);
            total--;
        }
    }

    synchronized boolean covers(Viewable view) {
        return view.equals(lastShown)
                || others.contains(view)
                || runs.stream().anyMatch(entry -> view.equals(entry.run()));
    }

    /** Call it once no more is added. */
    List<Display> displays() {
        List<Display> outputs = new ArrayList<>();
        List<Numbered> kept;
        List<Viewable> rest;
        synchronized (this) {
            kept = List.copyOf(runs);
            rest = List.copyOf(others);
        }
        if (total == 1 && kept.size() == 1) {
            outputs.addAll(kept.get(0).run().displays());
        } else if (!kept.isEmpty()) {
            outputs.addAll(summary(kept));
        }
        for (Viewable other : rest) {
            outputs.addAll(other.displays());
        }
        if (othersLeftOut > 0) {
            outputs.add(Display.ofText("Not shown: " + Phrases.count(othersLeftOut, "more comparison")
                    + ". Pass one to display(…) to see it."));
        }
        return outputs;
    }

    private List<Display> summary(List<Numbered> kept) {
        List<RunView> shown = kept.stream().map(Numbered::run).toList();
        boolean oneProblem =
                shown.stream().map(run -> run.statement().text()).distinct().count() == 1;
        List<Entry> entries = kept.stream()
                .map(entry -> Entry.of(entry.run().result().method().name(), entry.run()))
                .toList();
        Sheet sheet =
                new Sheet("", kept.size()).counts("run", row -> kept.get(row).number());
        if (!oneProblem) {
            sheet.words(
                    "problem",
                    row -> Phrases.shortened(shown.get(row).statement().text(), 32));
        }
        sheet.words("method", row -> entries.get(row).label());
        Entry.addOutcomes(sheet, entries);
        if (shown.stream().allMatch(run -> run.result().x().length <= 3)) {
            sheet.add(new Sheet.Words(
                    "point", true, row -> Phrases.point(shown.get(row).result().x(), 5)));
        }
        List<String> tally = new ArrayList<>();
        counts.forEach((status, count) -> {
            if (count > 0) {
                tally.add(count + " " + Phrases.status(status));
            }
        });
        boolean allConverged = counts.getOrDefault(Status.CONVERGED, 0) == total;
        Page page = new Page()
                .headline(
                        allConverged ? Page.Tone.GOOD : Page.Tone.DOUBTFUL,
                        Phrases.count(total, "run") + ":",
                        String.join(", ", tally) + "." + (kept.size() < total ? " The first and last are listed." : ""))
                .fact(
                        "Problem",
                        oneProblem ? Phrases.shortened(shown.get(0).statement().text(), 200) : "")
                .table(sheet);
        List<Entry> drawn = new ArrayList<>();
        for (int i = 0; i < Math.min(kept.size(), FIRST); i++) {
            drawn.add(Entry.of(kept.get(i).number() + ": " + entries.get(i).label(), shown.get(i)));
        }
        String title = drawn.size() < total ? "Convergence of the first " + drawn.size() + " runs" : "Convergence";
        return List.of(page.display(), Easel.show(() -> ConvergenceChart.apart(title, drawn)));
    }
}
