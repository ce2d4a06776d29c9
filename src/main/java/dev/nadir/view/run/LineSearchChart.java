package dev.nadir.view.run;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.text.Numbers;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Curve;
import dev.nadir.view.contour.Probe;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;

/** One line search: φ(α), the lines of its conditions, and its trial steps. */
final class LineSearchChart {
    /** Trials this many times longer than the accepted step would hide it, and are left off the picture. */
    private static final double FARTHEST = 12;

    private static final Color[] CONDITIONS = {Palette.GREEN, Palette.PURPLE, Palette.ORANGE, Palette.SKY};

    private final Statement statement;
    private final Detail.Line line;
    private final Iterate reached;
    private final double accepted;
    private final Scale across;

    private LineSearchChart(Statement statement, Detail.Line line, Iterate reached) {
        this.statement = statement;
        this.line = line;
        this.reached = reached;
        accepted = Double.isFinite(reached.step()) ? reached.step() : 0;
        double low = Math.min(0, 2.2 * accepted);
        double high = Math.max(0, 2.2 * accepted);
        for (double trial : line.trials()) {
            if (Double.isFinite(trial) && (accepted == 0 || Math.abs(trial) <= FARTHEST * Math.abs(accepted))) {
                low = Math.min(low, 1.08 * trial);
                high = Math.max(high, 1.08 * trial);
            }
        }
        across = new Scale(low, low < high ? high : 1, false);
    }

    static XYChart of(RunView run, Iterate reached, Detail.Line line) {
        return new LineSearchChart(run.statement(), line, reached)
                .draw(run.result().model(), run.trusted());
    }

    private XYChart draw(Model model, boolean trusted) {
        String from = Phrases.subscripted("x", reached.index() - 1);
        Figure figure = new Figure(
                "Line search of iteration " + reached.index(), "step α", "φ(α) = f(" + from + " + α d)", 280);
        figure.across(Scale.around(across.min(), across.max(), false));
        Probe probe = new Probe(model.bounds(), trusted ? Backdrop.REQUEST_SECONDS : 0);
        Curve phi = Curve.sample(
                        alpha -> probe.at(model.objective(), Vectors.along(line.from(), alpha, line.direction())),
                        across,
                        probe)
                .orElse(new Curve(new double[0], new double[0]));
        figure.line("φ(α)", phi.x(), signed(phi.y()), Palette.BLUE).setLineStyle(Palette.solid(2));
        Scale up = heights(phi);
        figure.up(statement.maximize() ? new Scale(-up.max(), -up.min(), false) : up);
        if (Double.isFinite(line.slope())) {
            draw(figure, new Detail.Condition("tangent at 0", line.value(), line.slope(), 0, false), Palette.MUTED, 4);
        }
        for (int i = 0; i < line.conditions().size(); i++) {
            draw(figure, line.conditions().get(i), CONDITIONS[i % CONDITIONS.length], 1 + i);
        }
        trials(figure, up);
        figure.point(
                "accepted, α = " + Numbers.brief(accepted),
                accepted,
                statement.signed(reached.value()),
                Palette.VERMILION,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }

    /** The dip of φ fills a good part of the picture, however high φ climbs beyond it. */
    private Scale heights(Curve phi) {
        double low = Math.min(line.value(), reached.value());
        double top = Math.max(line.value(), reached.value());
        for (Detail.Condition condition : line.conditions()) {
            top = condition.onSlope() ? top : Math.max(top, condition.intercept());
        }
        double high = top;
        for (double[] values : List.of(phi.y(), line.values())) {
            for (double value : values) {
                low = Double.isFinite(value) ? Math.min(low, value) : low;
                high = Double.isFinite(value) ? Math.max(high, value) : high;
            }
        }
        double dip = top - low;
        return Scale.around(low - 0.2 * dip, dip > 0 ? Math.min(high, top + 2 * dip) + 0.1 * dip : high, false);
    }

    private void draw(Figure figure, Detail.Condition condition, Color colour, int pattern) {
        double reach = Math.min(across.span() / 7, Math.abs(accepted) / 2);
        Scale range = condition.onSlope() ? new Scale(accepted - reach, accepted + reach, false) : across;
        double[] x = new double[condition.curvature() == 0 ? 2 : 60];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = range.at(i / (x.length - 1.0));
            y[i] = statement.signed(
                    condition.onSlope()
                            ? reached.value() + condition.slope() * (x[i] - accepted)
                            : condition.intercept() + x[i] * (condition.slope() + x[i] * condition.curvature()));
        }
        figure.line(condition.name(), x, y, colour).setLineStyle(Palette.patterned(1.6, pattern));
    }

    /** A trial above the picture, or undefined, is marked at its top edge. */
    private void trials(Figure figure, Scale up) {
        List<double[]> inOrder = new ArrayList<>();
        List<double[]> inside = new ArrayList<>();
        List<double[]> above = new ArrayList<>();
        List<String> beyond = new ArrayList<>();
        for (int i = 0; i < line.trials().length; i++) {
            double alpha = line.trials()[i];
            boolean visible = line.values()[i] <= up.max() && line.values()[i] >= up.min();
            double[] point = {alpha, statement.signed(visible ? line.values()[i] : up.at(0.93))};
            inOrder.add(point);
            if (alpha < across.min() || alpha > across.max()) {
                beyond.add(Numbers.brief(alpha));
            } else {
                (visible ? inside : above).add(point);
            }
        }
        figure.overlay(PathChart.numbers(inOrder, 1));
        figure.points("trials, numbered", inside, Palette.TEXT, Mark.hollow(Mark.Form.DOT, 7));
        Mark.Form arrow = statement.maximize() ? Mark.Form.WEDGE : Mark.Form.TRIANGLE;
        figure.points("trials off the scale", above, Palette.TEXT, Mark.hollow(arrow, 7));
        if (!beyond.isEmpty()) {
            figure.caption("also tried α = " + String.join(", ", beyond));
        }
    }

    private double[] signed(double[] values) {
        return Arrays.stream(values).map(statement::signed).toArray();
    }
}
