package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import java.util.List;
import org.knowm.xchart.XYChart;

/** Pictures of a problem that has not been solved. */
@Internal
public final class ContourChart {
    private ContourChart() {}

    /**
     * The contours, or with one variable the curve: over the box if there is one, and otherwise around the origin and
     * the given point.
     *
     * @throws IllegalStateException if there are more than two variables
     */
    public static XYChart contour(Statement statement, Model model, double[] around) {
        Backdrop backdrop = new Backdrop(statement, model, Backdrop.REQUEST_SECONDS);
        Bounds box = model.withSimpleBounds().bounds();
        double[] low = new double[around.length];
        double[] high = new double[around.length];
        for (int i = 0; i < around.length; i++) {
            high[i] = 1.25 * Math.max(Math.abs(around[i]), 1);
            low[i] = -high[i];
        }
        Window window = box.finite() ? Window.of(box) : backdrop.around(List.of(box.project(low), box.project(high)));
        Figure figure = backdrop.draw(statement.text().lines().findFirst().orElse(""), window, List.of());
        figure.points("start", List.of(backdrop.place(around)), Palette.TEXT, Mark.hollow(Mark.Form.DOT, 8));
        return figure.done();
    }
}
