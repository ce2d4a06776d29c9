package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import org.knowm.xchart.XYChart;

/** Users' own curves. */
@Internal
public final class CurveChart {
    private CurveChart() {}

    public static XYChart of(double[] x, double[] y) {
        if (x.length != y.length || x.length == 0) {
            throw new IllegalArgumentException("plot got " + x.length + " values of x and " + y.length
                    + " of y. Give one y for each x, and at least one.");
        }
        Figure figure = new Figure("", "x", "y", Figure.LOW);
        figure.track("y", x, y, 0).setShowInLegend(false);
        return figure.done();
    }

    public static XYChart of(String formula, Model model, double from, double to) {
        if (model.dimension() > 1) {
            throw new IllegalArgumentException("plot draws a formula in one variable, and this one has "
                    + model.dimension() + ". For two, use minimize(formula).contour().");
        }
        Scale across = new Scale(from, to, false);
        Probe probe = new Probe(Bounds.none(1), Backdrop.REQUEST_SECONDS);
        Curve curve = Curve.sample(x -> probe.at(model.objective(), x), across, probe)
                .orElseThrow(() -> new IllegalStateException("The formula is too slow to draw."));
        Figure figure =
                new Figure("", model.dimension() == 0 ? "x" : model.variables().get(0), "", Figure.LOW);
        figure.across(across);
        figure.up(curve.range());
        figure.line(formula, curve.x(), curve.y(), Palette.series(0));
        return figure.done();
    }
}
