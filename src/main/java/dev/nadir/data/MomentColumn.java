package dev.nadir.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates as days, or of times as seconds, since the earliest; or of durations as their seconds. */
final class MomentColumn {
    private static final int DAY = 86_400;

    /** How much a clock's step over midnight may differ from its other steps, as a factor. */
    private static final double JITTER = 1.25;

    /** A shorter step over midnight, in seconds, is taken for a gap in a log and not for the end of a run. */
    private static final int SHORT_STEP = 3 * 3600;

    private static final Pattern ELAPSED = Pattern.compile("(?i)elapsed|duration|run.?time|dauer|durée");

    private final ColumnText cells;
    private final double[] withDayFirst;
    private final double[] withMonthFirst;
    private final double[] seconds;
    private @Nullable Boolean dayFirst;
    private int provingRow = -1;
    private int doubtfulRow = -1;
    private boolean dated;
    private boolean timed;
    private boolean elapsed;

    MomentColumn(ColumnText cells, @Nullable Boolean dayFirst) {
        this.cells = cells;
        this.dayFirst = dayFirst;
        withDayFirst = new double[cells.rows()];
        withMonthFirst = new double[cells.rows()];
        seconds = new double[cells.rows()];
    }

    double[] read(Consumer<String> notes) {
        int[] rows = collect();
        double[] values = new double[cells.rows()];
        Arrays.fill(values, Double.NaN);
        if (elapsed) {
            Arrays.stream(rows).forEach(row -> values[row] = seconds[row]);
            notes.accept("The durations in " + cells.name() + " were read as seconds.");
            return values;
        }
        if (dayFirst == null && doubtfulRow >= 0) {
            throw cells.ambiguity(
                    doubtfulRow,
                    LocalDate.ofEpochDay((long) withDayFirst[doubtfulRow]) + " or "
                            + LocalDate.ofEpochDay((long) withMonthFirst[doubtfulRow])
                            + ", with the day or the month first",
                    "Put dayFirst(true) or dayFirst(false) before to(…).");
        }
        double[] days = Objects.equals(dayFirst, false) ? withMonthFirst : withDayFirst;
        boolean overnight = !dated && passMidnight(rows, days);
        int earliest = rows[0];
        for (int row : rows) {
            if (between(earliest, row, days) < 0) {
                earliest = row;
            }
        }
        for (int row : rows) {
            values[row] = between(earliest, row, days) / (timed ? 1 : DAY);
        }
        notes.accept("The " + (timed ? "times" : "dates") + " in " + cells.name() + " were read as "
                + (timed ? "seconds" : "days") + " since " + cells.cite(earliest)
                + (overnight ? ", running on past midnight." : "."));
        return values;
    }

    private double between(int from, int to, double[] days) {
        return (days[to] - days[from]) * DAY + (seconds[to] - seconds[from]);
    }

    /** Reads each cell both ways, and returns the rows that have a value. */
    private int[] collect() {
        IntStream.Builder rows = IntStream.builder();
        int first = -1;
        boolean zoned = false;
        for (int row = 0; row < cells.rows(); row++) {
            String cell = cells.get(row);
            Moment moment = Moment.of(cell);
            if (moment == null) {
                if (Content.isMissing(cell)) {
                    continue;
                }
                throw cells.fault(row, "which is not a date or a time, as those above it are." + NumberColumn.REMEDY);
            }
            if (first < 0) {
                first = row;
                dated = moment.dated();
                zoned = moment.zoned();
            } else if (dated != moment.dated() || zoned != moment.zoned()) {
                throw cells.fault(
                        row,
                        "but " + cells.cite(first) + " has another form. Give every row a "
                                + (dated == moment.dated() ? "time zone" : "date") + ", or none.");
            }
            checkOrder(row, moment);
            timed |= moment.timed();
            elapsed |= moment.elapsed();
            withDayFirst[row] = moment.dayFirst();
            withMonthFirst[row] = moment.monthFirst();
            seconds[row] = moment.seconds();
            rows.add(row);
        }
        return rows.build().toArray();
    }

    private void checkOrder(int row, Moment moment) {
        boolean onlyDayFirst = Double.isNaN(moment.monthFirst());
        if (!onlyDayFirst && !Double.isNaN(moment.dayFirst())) {
            if (doubtfulRow < 0 && moment.dayFirst() != moment.monthFirst()) {
                doubtfulRow = row;
            }
        } else if (dayFirst == null) {
            dayFirst = onlyDayFirst;
            provingRow = row;
        } else if (dayFirst != onlyDayFirst) {
            throw cells.fault(
                    row,
                    "but " + (provingRow < 0 ? "dayFirst(…) says" : cells.cite(provingRow) + " shows") + " that the "
                            + (onlyDayFirst ? "month" : "day") + " stands first. Use one order throughout.");
        }
    }

    /**
     * Counts the days if the times are a clock's that passes midnight. Durations have no midnight: they fall back when
     * a new run starts. A clock only ever falls back by more than half a day, and keeps its pace as it does.
     */
    private boolean passMidnight(int[] rows, double[] days) {
        int[] falls =
                IntStream.range(1, rows.length).filter(k -> step(rows, k) < 0).toArray();
        if (falls.length == 0
                || ELAPSED.matcher(cells.source().label(cells.column())).find()
                || Arrays.stream(rows).anyMatch(row -> seconds[row] > DAY)
                || Arrays.stream(falls).anyMatch(k -> -2 * step(rows, k) <= DAY)) {
            return false;
        }
        boolean oneNight = falls.length == 1 && seconds[rows[rows.length - 1]] < seconds[rows[0]];
        boolean restarts = Arrays.stream(falls).allMatch(k -> seconds[rows[k]] == seconds[rows[0]]);
        DoubleSummaryStatistics steps = IntStream.range(1, rows.length)
                .mapToDouble(k -> step(rows, k))
                .filter(step -> step > 0)
                .summaryStatistics();
        // Runs share a schedule. So times that start again as they began must keep the very step before the fall.
        int[] doubtful = Arrays.stream(falls)
                .filter(k -> restarts
                        ? !keepsPace(DAY + step(rows, k), step(rows, k - 1), step(rows, k - 1))
                        : !oneNight && !keepsPace(DAY + step(rows, k), steps.getMin(), steps.getMax()))
                .toArray();
        if (restarts && seconds[rows[0]] == 0 && doubtful.length == falls.length) {
            return false;
        }
        if (doubtful.length > 0) {
            throw cells.ambiguity(
                    rows[doubtful[0]],
                    "a time on the next day, or a duration in a new run",
                    "Give clock times their dates, or put \"(elapsed)\" after the name of durations.");
        }
        for (int k = 1; k < rows.length; k++) {
            days[rows[k]] = days[rows[k - 1]] + (step(rows, k) < 0 ? 1 : 0);
        }
        return true;
    }

    private static boolean keepsPace(double overMidnight, double shortest, double longest) {
        return overMidnight < SHORT_STEP || (overMidnight <= JITTER * longest && JITTER * overMidnight >= shortest);
    }

    private double step(int[] rows, int k) {
        return seconds[rows[k]] - seconds[rows[k - 1]];
    }
}
