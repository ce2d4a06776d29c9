package dev.nadir.view.run;

import dev.nadir.text.Numbers;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The part of a report that only a fit or a likelihood has. */
final class FitReport {
    private static final double STRONG = 0.9;
    private static final int MOST_LISTED = 6;

    private record Pair(String first, String second, double correlation) {}

    private FitReport() {}

    static void add(Page page, FitData fit) {

        FitData.Observations rows = fit.observations();
        String aic = "AIC = " + Numbers.text(fit.aic(), 6) + ".";
        if (rows == null) {
            page.line("The standard errors come from the Hessian of the log-likelihood. " + aic);
        } else {
            page.line("The residual standard deviation" + (rows.loss().isEmpty() ? "" : ", judged by the median,")
                    + " is " + Numbers.text(fit.deviation(), 6) + ", on "
                    + Phrases.count(fit.degreesOfFreedom(), "degree") + " of freedom. "
                    + (Double.isNaN(rows.rSquared())
                            ? ""
                            : "R² = " + Numbers.text(rows.rSquared(), 6)
                                    + (rows.loss().isEmpty() ? "" : " over all rows") + ", and ")
                    + aic);
            if (!rows.loss().isEmpty()) {
                page.line(discounted(rows) + " The standard errors are Huber's: they assume independent errors of one"
                        + " symmetric distribution, and no outliers in the predictors.");
            }
        }
        List<String> strong = strongCorrelations(fit);
        if (!strong.isEmpty()) {
            page.line("Strongly correlated: " + first(strong, "; ") + ".");
        }
        page.table(parameters(fit));
    }

    static Sheet parameters(FitData fit) {
        List<FitData.Parameter> all = fit.parameters();
        String level = fit.level();
        return new Sheet("Parameters", all.size())
                .words("parameter", row -> all.get(row).name())
                .reals("value", 7, row -> all.get(row).value())
                .reals("standard error", 4, row -> all.get(row).standardError())
                .reals(level + " from", 5, row -> all.get(row).low())
                .reals(level + " to", 5, row -> all.get(row).high())
                .wordsIfAny("note", row -> all.get(row).remark());
    }

    private static String discounted(FitData.Observations rows) {
        FitData.Course course = rows.course();
        int[] beyond = rows.discounted();
        List<String> places = Arrays.stream(beyond)
                .limit(MOST_LISTED + 1L)
                .mapToObj(row -> Numbers.text(course == null ? rows.observed()[row] : course.values()[row], 6))
                .toList();
        return "The loss " + rows.loss() + " discounts " + beyond.length + " of "
                + Phrases.count(rows.observed().length, "row")
                + (beyond.length == 0
                        ? ""
                        : ", at " + (course == null ? rows.response() : course.header()) + " = " + first(places, ", "))
                + ".";
    }

    private static List<String> strongCorrelations(FitData fit) {
        List<Pair> pairs = new ArrayList<>();
        List<FitData.Parameter> all = fit.parameters();
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1; j < all.size(); j++) {
                if (Math.abs(fit.correlations()[i][j]) >= STRONG) {
                    pairs.add(new Pair(all.get(i).name(), all.get(j).name(), fit.correlations()[i][j]));
                }
            }
        }
        return pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
                .limit(MOST_LISTED + 1L)
                .map(pair -> pair.first + " and " + pair.second + " (" + Numbers.text(pair.correlation, 4) + ")")
                .toList();
    }

    private static String first(List<String> items, String separator) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(separator))
                + (items.size() > MOST_LISTED ? separator + "and more" : "");
    }
}
