package dev.nadir.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The iterates of a run, within a memory budget: past it the vectors go first, and then every other row. */
final class Trace {
    /** 64 MB of doubles. */
    private static final long MOST_DOUBLES = 8L << 20;

    private static final int MOST_ROWS = 100_000;

    private List<Iterate> rows = new ArrayList<>();
    private @Nullable Iterate latest;
    private long doubles;
    private int stride = 1;

    void add(Iterate iterate) {
        latest = iterate;
        boolean wasWhole = doubles <= MOST_DOUBLES;
        doubles += iterate.size();
        if (iterate.index() % stride == 0) {
            rows.add(wasWhole ? iterate : iterate.withoutVectors());
        }
        if (wasWhole && (doubles > MOST_DOUBLES || rows.size() > MOST_ROWS)) {
            doubles += MOST_DOUBLES;
            rows.replaceAll(row -> row.index() == 0 ? row : row.withoutVectors());
        }
        if (rows.size() > MOST_ROWS) {
            stride *= 2;
            rows = new ArrayList<>(
                    rows.stream().filter(row -> row.index() % stride == 0).toList());
        }
    }

    /** Closes the trace. The first and last iterates are always whole. */
    List<Iterate> finish() {
        if (latest != null) {
            if (rows.get(rows.size() - 1).index() == latest.index()) {
                rows.remove(rows.size() - 1);
            }
            rows.add(latest);
        }
        return Collections.unmodifiableList(rows);
    }

    /** What was left out, as a sentence. */
    Optional<String> loss() {
        if (doubles <= MOST_DOUBLES) {
            return Optional.empty();
        }
        return Optional.of(
                "The trace passed its budget of 64 MB or 100,000 rows, so it keeps only its first and last points"
                        + (stride > 1 ? ", and one row in " + stride + "." : "."));
    }
}
