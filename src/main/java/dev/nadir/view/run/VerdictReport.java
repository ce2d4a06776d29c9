package dev.nadir.view.run;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import java.util.List;

/** Shows what the optimality conditions say of a point. */
@Internal
public final class VerdictReport {
    private static final int MOST_ROWS = 24;

    private VerdictReport() {}

    public static Display of(Verdict verdict) {
        Page page = new Page().line(verdict.toString());
        verdict.kuhnTucker().ifPresent(conditions -> addConditions(page, conditions));
        return page.display();
    }

    /** Adds the Kuhn–Tucker table. */
    static void addConditions(Page page, KuhnTucker conditions) {
        List<KuhnTucker.Row> rows = conditions.rows();
        if (rows.isEmpty()) {
            return;
        }
        Sheet sheet = new Sheet("Kuhn–Tucker conditions", rows.size())
                .counts("no.", row -> row + 1)
                .words("constraint", row -> Phrases.shortened(rows.get(row).text(), 80))
                .reals("c(x)", 4, row -> rows.get(row).value())
                .words("active", row -> rows.get(row).active() ? "yes" : "no")
                .reals("multiplier λ", 7, row -> rows.get(row).multiplier());
        page.table(sheet, MOST_ROWS, MOST_ROWS / 3);
    }
}
