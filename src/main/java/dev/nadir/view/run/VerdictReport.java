package dev.nadir.view.run;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** Shows what the optimality conditions say of a point. */
@Internal
public final class VerdictReport {
    private static final int MOST_ROWS = 24;
    private static final int MOST_ON_REQUEST = 1200;

    private VerdictReport() {}

    public static Display of(Verdict verdict) {
        Page page = new Page().line(verdict.toString());
        verdict.kuhnTucker().ifPresent(conditions -> addConditions(page, conditions));
        return page.display();
    }

    /** Adds the Kuhn–Tucker table, with one row for each family. */
    static void addConditions(Page page, KuhnTucker conditions) {
        List<KuhnTucker.Group> groups = conditions.groups(MOST_ROWS / 3);
        if (groups.stream().allMatch(group -> group.rows().size() == 1)) {
            addRows(page, conditions.rows(), MOST_ROWS);
            return;
        }
        BiFunction<Integer, ToDoubleFunction<KuhnTucker.Row>, KuhnTucker.Row> greatest =
                (row, measure) -> Collections.max(groups.get(row).rows(), Comparator.comparingDouble(measure));
        Sheet sheet = new Sheet("Kuhn–Tucker conditions", groups.size())
                .words("constraint", row -> Phrases.shortened(groups.get(row).text(), 80))
                .words(
                        "active",
                        row -> groups.get(row).rows().stream()
                                        .filter(KuhnTucker.Row::active)
                                        .count() + " of "
                                + groups.get(row).rows().size())
                .reals(
                        "greatest c(x)",
                        4,
                        row -> greatest.apply(row, KuhnTucker.Row::value).value())
                .reals(
                        "greatest multiplier λ",
                        7,
                        row -> greatest.apply(row, each -> Math.abs(each.multiplier()))
                                .multiplier());
        page.line("Each family of constraints has one row; verdict().kuhnTucker().get() shows all their members.")
                .table(sheet, MOST_ROWS, MOST_ROWS / 3);
    }

    /** The whole Kuhn–Tucker table. */
    public static Display of(KuhnTucker conditions) {
        Page page = new Page();
        addRows(page, conditions.rows(), MOST_ON_REQUEST);
        return page.display();
    }

    private static void addRows(Page page, List<KuhnTucker.Row> rows, int most) {
        if (rows.isEmpty()) {
            return;
        }
        Sheet sheet = new Sheet("Kuhn–Tucker conditions", rows.size())
                .counts("no.", row -> row + 1)
                .words("constraint", row -> Phrases.shortened(rows.get(row).text(), 80))
                .reals("c(x)", 4, row -> rows.get(row).value())
                .words("active", row -> rows.get(row).active() ? "yes" : "no")
                .reals("multiplier λ", 7, row -> rows.get(row).multiplier());
        page.table(sheet, most, most / 3);
    }
}
