package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import java.util.List;
import java.util.Optional;

/** The backdrop of a picture: a problem's curve or contours, and its feasible set. */
@Internal
public final class Backdrop {
    /** How long a picture may evaluate the user's functions: in a report, and when the user asks for it. */
    public static final double REPORT_SECONDS = 0.5;

    public static final double REQUEST_SECONDS = 3;

    public static final String EFFECTS = "your lambda may have side effects";

    private final Statement statement;
    private final Model model;
    private final double seconds;
    private final String excuse;

    /** A scene whose functions may be evaluated for so long. */
    public Backdrop(Statement statement, Model model, double seconds) {
        this(statement, model, seconds, "f is too slow");
    }

    /** A scene for which nothing is evaluated. */
    public Backdrop(Statement statement, Model model, String why) {
        this(statement, model, 0, why);
    }

    private Backdrop(Statement statement, Model model, double seconds, String excuse) {
        if (!drawable(model)) {
            throw new IllegalStateException("A picture needs one or two variables, and this problem has "
                    + model.dimension() + ". Hold the others fixed with given(name, value).");
        }
        this.statement = statement;
        this.model = model;
        this.seconds = seconds;
        this.excuse = excuse;
    }

    public static boolean drawable(Model model) {
        return model.dimension() == 1 || model.dimension() == 2;
    }

    public boolean plane() {
        return model.dimension() == 2;
    }

    /** Where a point with the given minimised value is in the picture. */
    public double[] place(double[] x, double value) {
        return plane() ? x : new double[] {x[0], statement.signed(value)};
    }

    /** Where a point is in the picture, when its value is not known. */
    public double[] place(double[] x) {
        Probe probe = probe();
        return plane() ? x : place(x, probe.spent() ? Double.NaN : probe.at(model.objective(), x));
    }

    /** A window on some points, with more room where there are constraints to see. */
    public Window around(List<double[]> points) {
        double margin = !model.constraints().isEmpty() ? 0.65 : plane() ? 0.16 : 0.35;
        return Window.around(points, margin, model.bounds());
    }

    /**
     * Starts a figure.
     *
     * @param placed points of the picture that a curve's vertical range must hold, if they are within the window
     */
    public Figure draw(String title, Window window, List<double[]> placed) {
        Figure figure = blank(title, window);
        if (plane()) {
            contours(figure, window).ifPresent(bands -> bands.addTo(figure));
        } else {
            curve(figure, window.across(), placed);
        }
        if (seconds > 0) {
            FeasibleSet.addTo(figure, model, window, probe());
        }
        return figure;
    }

    /** Starts a figure that has its own colouring in place of the shaded bands. */
    public Figure drawOver(String title, Window window, Figure.Layer colouring) {
        Figure figure = blank(title, window);
        figure.layer(colouring);
        if (plane()) {
            contours(figure, window)
                    .ifPresent(bands -> figure.layer(
                            (g, frame) -> bands.paintCurves(g, frame, Palette.translucent(Palette.TEXT, 0.4))));
        } else {
            curve(figure, window.across(), List.of());
        }
        if (seconds > 0) {
            FeasibleSet.addTo(figure, model, window, probe());
        }
        return figure;
    }

    private Probe probe() {
        return new Probe(model.bounds(), seconds);
    }

    private Figure blank(String title, Window window) {
        List<String> names = model.variables();
        Figure figure = new Figure(title, names.get(0), plane() ? names.get(1) : "f", plane() ? Figure.TALL : 270);
        figure.across(window.across());
        if (plane()) {
            figure.up(window.up());
            // The room stays, so that the two axes keep their common scale.
            figure.sidebar((g, frame) -> {});
        }
        return figure;
    }

    private Optional<Contours> contours(Figure figure, Window window) {
        ScalarFunction f = model.objective();
        Probe probe = probe();
        Optional<Grid> grid = Grid.sample((x, y) -> probe.at(f, x, y), window, Grid.FINEST, probe);
        if (grid.isEmpty()) {
            figure.caption("no contours, as " + excuse);
        }
        return grid.map(values -> new Contours(statement, values));
    }

    private void curve(Figure figure, Scale across, List<double[]> placed) {
        Probe probe = probe();
        double from = Math.max(across.min(), model.bounds().lower(0));
        double to = Math.min(across.max(), model.bounds().upper(0));
        Optional<Curve> sampled =
                Curve.sample(x -> statement.signed(probe.at(model.objective(), x)), new Scale(from, to, false), probe);
        if (sampled.isEmpty()) {
            figure.caption("no curve, as " + excuse);
            return;
        }
        Curve curve = sampled.get();
        double[] heights = placed.stream()
                .filter(point -> point[0] >= across.min() && point[0] <= across.max())
                .mapToDouble(point -> point[1])
                .toArray();
        figure.up(curve.range(heights));
        figure.line("f", curve.x(), curve.y(), Palette.SLATE).setShowInLegend(false);
    }

    /** Whether a report may call the model's functions unasked: not if they count their calls or print. */
    public static boolean harmless(Model model) {
        return !model.objective().hasEffects()
                && model.constraints().stream().noneMatch(c -> c.function().hasEffects());
    }
}
