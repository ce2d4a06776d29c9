package dev.nadir.view.cell;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.analysis.Order;
import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Tables;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.plot.Images;
import dev.nadir.view.run.VerdictReport;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which values have a rich form, and what it is. Classes are known by name, so a plain value loads no library. */
@Internal
public final class Displays {
    private static final String TABLE = "tech.tablesaw.api.Table";
    private static final String COLUMN = "tech.tablesaw.columns.AbstractColumn";
    private static final String CHART = "org.knowm.xchart.internal.chartpart.Chart";

    private static final String IMAGE = "java.awt.image.BufferedImage";

    private Displays() {}

    /** The outputs of a {@link Viewable}, a verdict, an order, a Tablesaw table, an XChart chart or an image; otherwise none. */
    public static List<Display> of(Object value) {
        if (value instanceof Viewable viewable) {
            return viewable.displays();
        }
        if (value instanceof Verdict verdict) {
            return List.of(VerdictReport.of(verdict));
        }
        if (value instanceof KuhnTucker conditions) {
            return List.of(new Page().line(conditions.toString()).display(), VerdictReport.of(conditions));
        }
        if (value instanceof Order) {
            return List.of(new Page().line(value.toString()).display());
        }
        if (is(value, TABLE) || is(value, COLUMN)) {
            return List.of(Tables.display(value));
        }
        if (is(value, IMAGE)) {
            return List.of(Images.display(value));
        }
        return is(value, CHART) ? List.of(ChartOutput.show(() -> value)) : List.of();
    }

    /** The outputs of any value: its rich form, or else its text, with the contents of an array. */
    static List<Display> any(@Nullable Object value) {
        if (value != null && knows(value)) {
            return of(value);
        }
        String wrapped = Arrays.deepToString(new Object[] {value});
        return List.of(Display.ofText(wrapped.substring(1, wrapped.length() - 1)));
    }

    static boolean knows(Object value) {
        return value instanceof Viewable
                || value instanceof Verdict
                || value instanceof KuhnTucker
                || value instanceof Order
                || is(value, TABLE)
                || is(value, COLUMN)
                || is(value, CHART)
                || is(value, IMAGE);
    }

    private static boolean is(Object value, String className) {
        for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(className)) {
                return true;
            }
        }
        return false;
    }
}
