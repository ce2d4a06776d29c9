package dev.nadir.data;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The labels of rows that sum up the others. */
final class Summaries {
    private static final int LONGEST = 32;

    /** A statistic is often rounded to two digits. */
    private static final double ROUNDING = 0.05;

    private static final Set<String> PLAIN = Set.of(
            "total",
            "totals",
            "grandtotal",
            "subtotal",
            "sum",
            "mean",
            "means",
            "average",
            "averages",
            "avg",
            "median",
            "stdev",
            "stddev",
            "stdevs",
            "stdevp",
            "standarddeviation",
            "standarddev",
            "stddeviation",
            "stderr",
            "stderror",
            "standarderror",
            "variance",
            "summe",
            "gesamt",
            "mittelwert",
            "standardabweichung",
            "moyenne",
            "somme",
            "promedio");

    /** These may also be a person, a country or a setting. */
    private static final Set<String> DOUBTFUL = Set.of(
            "sd", "std", "se", "sem", "rsd", "cv", "var", "min", "max", "minimum", "maximum", "range", "count", "n");

    private Summaries() {}

    /** The statistic that a cell names, as "stddev" for "Std. Dev. (n = 6)"; empty if it names none. */
    static String named(String cell) {
        if (cell.length() > LONGEST) {
            return "";
        }
        StringBuilder letters = new StringBuilder();
        String firstWord = "";
        for (int i = 0; i < cell.length() && cell.charAt(i) != '('; i++) {
            char c = cell.charAt(i);
            if (Character.isDigit(c)) {
                return "";
            }
            if (Character.isLetter(c)) {
                letters.append(Character.toLowerCase(c));
            } else if (firstWord.isEmpty()) {
                firstWord = letters.toString();
            }
        }
        String name = letters.toString();
        if (PLAIN.contains(name) || DOUBTFUL.contains(name)) {
            return Content.isMissing(cell) ? "" : name;
        }
        // "Mean value" is a statistic, but "Total phosphorus" is not.
        return PLAIN.contains(firstWord) ? firstWord + " …" : "";
    }

    static boolean isPlain(String statistic) {
        return PLAIN.contains(statistic);
    }

    /** Whether the last entry of every column is the statistic of those before it, which settles a doubtful label. */
    static boolean agree(String statistic, List<double[]> columns) {
        return !columns.isEmpty()
                && columns.stream().allMatch(column -> {
                    SummaryStatistics above = new SummaryStatistics();
                    Arrays.stream(column, 0, column.length - 1)
                            .filter(Double::isFinite)
                            .forEach(above::addValue);
                    double expected = switch (statistic) {
                        case "sd", "std" -> above.getStandardDeviation();
                        case "se", "sem" -> above.getStandardDeviation() / Math.sqrt((double) above.getN());
                        case "var" -> above.getVariance();
                        case "min", "minimum" -> above.getMin();
                        case "max", "maximum" -> above.getMax();
                        case "n", "count" -> (double) above.getN();
                        case "sum …", "total …" -> above.getSum();
                        case "mean …", "average …" -> above.getMean();
                        default -> Double.NaN;
                    };
                    return Math.abs(column[column.length - 1] - expected) <= ROUNDING * Math.abs(expected);
                });
    }
}
