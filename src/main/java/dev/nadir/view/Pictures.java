package dev.nadir.view;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import java.util.List;
import org.knowm.xchart.XYChart;

/** Pictures of a problem that has not been solved. */
@Internal
public final class Pictures {
    private Pictures() {}

    /**
     * The contours, or with one variable the curve: over the box if there is one, and otherwise around the origin and
     * the given point.
     *
     * @throws IllegalStateException if there are more than two variables
     */
    public static XYChart contour(Statement statement, Model model, double[] around) {
        Scene scene = new Scene(statement, model, Scene.REQUEST_SECONDS);
        Bounds box = model.withSimpleBounds().bounds();
        double[] low = new double[around.length];
        double[] high = new double[around.length];
        for (int i = 0; i < around.length; i++) {
            high[i] = 1.25 * Math.max(Math.abs(around[i]), 1);
            low[i] = -high[i];
        }
        Window window = box.finite() ? Window.of(box) : scene.around(List.of(box.project(low), box.project(high)));
        Figure figure = scene.draw(statement.text().lines().findFirst().orElse(""), window, List.of());
        figure.points("start", List.of(scene.place(around)), Ink.TEXT, Mark.hollow(Mark.Form.DOT, 8));
        return figure.done();
    }
}
