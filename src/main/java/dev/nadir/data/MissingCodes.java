package dev.nadir.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the numbers that stand for a missing value, such as −9999. A code has one of the customary spellings, and lies
 * far outside the rest of its column. Neither is enough alone.
 */
final class MissingCodes {
    /** Nines, with or without decimals; other repeated digits; and the ends of 16- and 32-bit integers. */
    private static final Pattern CUSTOMARY = Pattern.compile(
            "-?99+(?:\\.9+)?|-9\\.99+|-999+(?:0+|8|\\.25)|-([78])\\1{2,}|-3276[78]|32767|65535|-?214748364[78]");

    /** Instruments and netCDF mark an overflow or a gap by 9.9…e37 or the like, a power of ten, or the largest float. */
    private static final Pattern CUSTOMARY_IF_HUGE = Pattern.compile("99\\d*|1|34(?:0\\d*)?|1797693");

    private static final double HUGE = 1e20;

    /** This is also a common value, so it counts only if it recurs. */
    private static final double COMMON = 99;

    /** A code is this many times further from the rest than they are from their neighbours. */
    private static final double GAPS = 3;

    /** Values that grow by factors, as doses do, may take a last step of up to this power of the one before. */
    private static final double GROWTH = 1.5;

    /** No such step is larger than this factor. */
    private static final double MOST_GROWTH = 100;

    private final double[] sorted;

    /** The values that are taken for data are those from {@code low} up to, but without, {@code high}. */
    private int low;

    private int high;

    private MissingCodes(double[] values) {
        sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        high = sorted.length;
    }

    /** Replaces the codes by NaN, with a note on each. */
    static void blank(double[] values, ColumnText cells, Notation notation, Consumer<String> notes) {
        List<Double> stated = notation.missing();
        for (double code : stated == null ? find(values) : stated) {
            // An amount such as $999 is meant.
            int[] rows = IntStream.range(0, values.length)
                    .filter(row -> values[row] == code
                            && Numeral.of(cells.get(row)).sign().isEmpty())
                    .toArray();
            if (rows.length > 0) {
                notes.accept("In " + cells.name() + ", " + cells.cite(rows[0])
                        + (rows.length > 1 ? " and " + (rows.length - 1) + " more like it were" : " was")
                        + " read as missing"
                        + (stated == null
                                ? ": it is a common code for that, and far from the other values. If it is meant, put"
                                        + " missing() before to(…), or call readTable(file, new double[0])."
                                : "."));
            }
            Arrays.stream(rows).forEach(row -> values[row] = Double.NaN);
        }
    }

    private static List<Double> find(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getCount() > 1 && (isCustomary(range.getMin()) || isCustomary(range.getMax()))
                ? new MissingCodes(values).find()
                : List.of();
    }

    /** Sets aside the customary numbers at both ends, and takes back from the inside out those that are near the rest. */
    private List<Double> find() {
        while (low < high && isCustomary(sorted[low])) {
            low += count(low, 1);
        }
        while (low < high && isCustomary(sorted[high - 1])) {
            high -= count(high - 1, -1);
        }
        if (low == high) {
            // With nothing to compare them with, the negative ones are codes.
            return Arrays.stream(sorted)
                    .filter(value -> value < 0)
                    .distinct()
                    .boxed()
                    .toList();
        }
        while (low > 0 && !isCode(low - 1, -1)) {
            low -= count(low - 1, -1);
        }
        while (high < sorted.length && !isCode(high, 1)) {
            high += count(high, 1);
        }
        return IntStream.concat(IntStream.range(0, low), IntStream.range(high, sorted.length))
                .mapToObj(k -> sorted[k])
                .distinct()
                .toList();
    }

    /** How often the value at an index comes in a row, in a direction. */
    private int count(int index, int direction) {
        int end = index;
        while (end >= 0 && end < sorted.length && sorted[end] == sorted[index]) {
            end += direction;
        }
        return Math.abs(end - index);
    }

    /** Whether the value next to the data, in a direction, is far from them. */
    private boolean isCode(int index, int direction) {
        double value = sorted[index];
        double nearest = sorted[index - direction];
        boolean recurs = count(index, direction) > 1;
        if (!recurs && (high - low < 2 || value == COMMON)) {
            return false;
        }
        double gap = Math.abs(value - nearest);
        double range = sorted[high - 1] - sorted[low];
        if (value < 0 && nearest >= 0) {
            // It is the only negative value, so even a wide range does not explain it.
            return recurs || gap * (high - low - 1) > GAPS * range;
        }
        double widest = IntStream.range(low + 1, high)
                .mapToDouble(k -> sorted[k] - sorted[k - 1])
                .max()
                .orElse(0);
        // A pressure of 999 hPa is no code among others of 1013, however close together they are.
        double ratio = value / nearest;
        boolean sameSize = ratio > 0.5 && ratio < 2;
        return gap > range && gap > GAPS * widest && !sameSize && !continuesGrowth(index, direction);
    }

    private boolean continuesGrowth(int index, int direction) {
        int nearest = index - direction;
        int second = nearest - direction * count(nearest, -direction);
        if (second < low || second >= high) {
            return false;
        }
        double step = sorted[index] / sorted[nearest];
        double before = sorted[nearest] / sorted[second];
        return step > 1 && Double.isFinite(before) && step <= Math.min(MOST_GROWTH, StrictMath.pow(before, GROWTH));
    }

    private static boolean isCustomary(double value) {
        // A code that was stored as a float has gained digits after its seventh.
        boolean huge = Math.abs(value) >= HUGE;
        BigDecimal digits = BigDecimal.valueOf(value)
                .round(huge || value != Math.rint(value) ? MathContext.DECIMAL32 : MathContext.UNLIMITED)
                .stripTrailingZeros();
        return huge
                ? CUSTOMARY_IF_HUGE
                        .matcher(digits.unscaledValue().abs().toString())
                        .matches()
                : CUSTOMARY.matcher(digits.toPlainString()).matches();
    }
}
