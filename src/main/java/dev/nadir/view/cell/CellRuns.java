package dev.nadir.view.cell;

import dev.nadir.solver.Status;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.run.RunView;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one cell has made. It keeps the first runs and the last, and only counts the rest, so it stays small. */
final class CellRuns {
    /** As many as there are colours. */
    static final int FIRST = 7;

    private static final int MOST_RUNS = 20;
    private static final int MOST_OTHERS = 6;

    record Numbered(int number, RunView run) {}

    /** A trace may be 64 MB, and a report is no reason to run out of memory. */
    private record Held(int number, SoftReference<RunView> run) {}

    private final List<Held> runs = new ArrayList<>();
    private final List<Viewable> others = new ArrayList<>();
    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private @Nullable RunView latest;
    private int numbered;
    private int total;
    private int othersLeftOut;
    private Object lastShown = this;

    synchronized void add(Viewable made) {
        if (made instanceof RunView run) {
            counts.merge(run.result().status(), 1, Integer::sum);
            total++;
            runs.add(new Held(++numbered, new SoftReference<>(run)));
            latest = run;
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
        if (view instanceof RunView run
                && runs.removeIf(entry -> run.equals(entry.run().get()))) {
            counts.merge(run.result().status(), -1, Integer::sum);
            total--;
        }
    }

    synchronized boolean covers(Viewable view) {
        return view.equals(lastShown)
                || others.contains(view)
                || runs.stream().anyMatch(entry -> view.equals(entry.run().get()));
    }

    /** Call it once no more is added. */
    List<Display> displays() {
        List<Display> outputs = new ArrayList<>();
        List<Numbered> kept = new ArrayList<>();
        List<Viewable> rest;
        synchronized (this) {
            for (Held held : runs) {
                RunView run = held.number() == numbered ? latest : held.run().get();
                if (run != null) {
                    kept.add(new Numbered(held.number(), run));
                }
            }
            rest = List.copyOf(others);
        }
        if (total == 1 && kept.size() == 1) {
            outputs.addAll(kept.get(0).run().displays());
        } else if (!kept.isEmpty()) {
            outputs.addAll(new RunsSummary(kept, total, counts).displays());
        }
        for (Viewable other : rest) {
            outputs.addAll(other.displays());
        }
        if (othersLeftOut > 0) {
            outputs.add(Display.ofText("Not shown: " + Phrases.count(othersLeftOut, "more result")
                    + ". Pass one to display(…) to see it."));
        }
        return outputs;
    }
}
