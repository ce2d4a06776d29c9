package dev.nadir.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates as days, or of times as seconds, since the earliest. */
final class MomentColumn {
    private static final int DAY = 86_400;

    private final ColumnText cells;
    private final double[] withDayFirst;
    private final double[] withMonthFirst;
    private final double[] seconds;
    private @Nullable Boolean dayFirst;
    private int provingRow = -1;
    private int doubtfulRow = -1;
    private boolean dated;
    private boolean timed;

    MomentColumn(ColumnText cells, @Nullable Boolean dayFirst) {
        this.cells = cells;
        this.dayFirst = dayFirst;
        withDayFirst = new double[cells.rows()];
        withMonthFirst = new double[cells.rows()];
        seconds = new double[cells.rows()];
    }

    double[] read(Consumer<String> notes) {
        int[] rows = collect();
        if (dayFirst == null && doubtfulRow >= 0) {
            throw cells.ambiguity(
                    doubtfulRow,
                    LocalDate.ofEpochDay((long) withDayFirst[doubtfulRow]) + " or "
                            + LocalDate.ofEpochDay((long) withMonthFirst[doubtfulRow])
                            + ", with the day or the month first",
                    "dayFirst(true) or dayFirst(false)");
        }
        double[] days = Objects.equals(dayFirst, false) ? withMonthFirst : withDayFirst;
        boolean overnight = !dated && passMidnight(rows, days);
        int earliest = rows[0];
        for (int row : rows) {
            if (between(earliest, row, days) < 0) {
                earliest = row;
            }
        }
        double[] values = new double[cells.rows()];
        Arrays.fill(values, Double.NaN);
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

    /** A clock that only ever falls back by more than half a day has passed midnight; the days are then counted. */
    private boolean passMidnight(int[] rows, double[] days) {
        int[] passed = new int[rows.length];
        for (int k = 1; k < rows.length; k++) {
            double fall = seconds[rows[k - 1]] - seconds[rows[k]];
            if (seconds[rows[k - 1]] > DAY || (fall > 0 && 2 * fall <= DAY)) {
                return false;
            }
            passed[k] = passed[k - 1] + (fall > 0 ? 1 : 0);
        }
        for (int k = 0; k < rows.length; k++) {
            days[rows[k]] = passed[k];
        }
        return passed[rows.length - 1] > 0;
    }
}
