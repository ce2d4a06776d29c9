package dev.nadir.view.comparison;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Window;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Statement;
import dev.nadir.view.page.Tables;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.PlotArea;
import dev.nadir.view.plot.Scale;
import dev.nadir.view.run.PathChart;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The map of which start leads where. */
@Internal
public final class BasinsView implements Viewable {
    /** In a cell of the map: the run from there did not converge, or was not made. */
    public static final int NOWHERE = -1;

    public static final int NOT_RUN = -2;

    /** A point to which runs converged, with its minimised value, its kind in words, and how many runs ended there. */
    public record Destination(double[] x, double value, String kind, int starts, double meanIterations) {}

    /**
     * A box cut into cells, with a start in the middle of each.
     *
     * @param ends for each cell, row after row from the bottom, the index of its destination
     */
    public record Cells(double[] lower, double[] upper, int columns, int[] ends) {}

    private static final int MOST_NAMED = 12;
    private static final Color LOST = new Color(0x8d939b);

    private final Statement statement;
    private final Model model;
    private final String method;
    private final Cells cells;
    private final List<Destination> destinations;

    public BasinsView(Statement statement, Model model, String method, Cells cells, List<Destination> destinations) {
        this.statement = statement;
        this.model = model;
        this.method = method;
        this.cells = cells;
        this.destinations = destinations;
    }

    /** A row for each destination. */
    public Table table() {
        return Tables.of(sheet());
    }

    private Sheet sheet() {
        Sheet sheet = new Sheet("", destinations.size()).counts("basin", row -> row + 1);
        for (int i = 0; i < model.dimension(); i++) {
            int variable = i;
            sheet.reals(
                    model.variables().get(i), 6, row -> destinations.get(row).x()[variable]);
        }
        return sheet.reals("f", 6, row -> statement.signed(destinations.get(row).value()))
                .wordsIfAny("kind", row -> destinations.get(row).kind())
                .counts("starts", row -> destinations.get(row).starts())
                .reals("mean iterations", 3, row -> destinations.get(row).meanIterations());
    }

    private long count(int end) {
        return Arrays.stream(cells.ends()).filter(cell -> cell == end).count();
    }

    private Page page() {
        long lost = count(NOWHERE);
        long skipped = count(NOT_RUN);
        Page page = new Page()
                .headline(
                        lost + skipped == 0 ? Page.Tone.GOOD : Page.Tone.DOUBTFUL,
                        "From " + Phrases.count(cells.ends().length - skipped, "start") + ", " + method + " reached "
                                + Phrases.count(destinations.size(), "distinct point") + ".",
                        (lost == 0 ? "" : Phrases.count(lost, "run") + " did not converge. ")
                                + (skipped == 0
                                        ? ""
                                        : "The interrupt left out " + Phrases.count(skipped, "start") + "."));
        return destinations.isEmpty() ? page : page.table(sheet(), 2 * MOST_NAMED, MOST_NAMED / 2);
    }

    public XYChart chart() {
        return chart(new Backdrop(statement, model, Backdrop.REQUEST_SECONDS));
    }

    private XYChart chart(Backdrop backdrop) {
        int last = model.dimension() - 1;
        Window window = new Window(
                new Scale(cells.lower()[0], cells.upper()[0], false),
                new Scale(cells.lower()[last], cells.upper()[last], false));
        Figure figure =
                backdrop.drawOver("Where " + method + " ends, by start", window, (g, frame) -> paint(g, frame, window));
        List<double[]> places = new ArrayList<>();
        for (Destination end : destinations.subList(0, Math.min(destinations.size(), 100))) {
            if (places.size() < MOST_NAMED) {
                figure.key(Legend.Entry.patch(places.size() + 1 + ": " + end.kind(), colour(places.size())));
            }
            places.add(backdrop.place(end.x(), end.value()));
        }
        if (count(NOWHERE) > 0) {
            figure.key(Legend.Entry.patch("did not converge", LOST));
        }
        figure.overlay(PathChart.numbers(places, 1));
        figure.points("ends", places, Palette.TEXT, Mark.hollow(Mark.Form.DOT, 6))
                .setShowInLegend(false);
        return figure.done();
    }

    /** Neighbours in the list differ in lightness as well as in hue. */
    private static Color colour(int end) {
        if (end < 0) {
            return end == NOWHERE ? LOST : Color.WHITE;
        }
        Color[] hues = {Palette.VERMILION, Palette.SKY, Palette.GREEN, new Color(0xf0e442), Palette.PURPLE, Palette.BLUE
        };
        return Palette.blend(hues[end % hues.length], Color.WHITE, 0.45 + 0.16 * (2 * (end / hues.length) % 3));
    }

    private void paint(Graphics2D g, PlotArea frame, Window window) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        int[] ends = cells.ends();
        int columns = cells.columns();
        int rows = ends.length / columns;
        for (int i = 0, next; i < ends.length; i = next) {
            int row = i / columns;
            next = i + 1;
            while (next % columns != 0 && ends[next] == ends[i]) {
                next++;
            }
            boolean plane = model.dimension() == 2;
            Rectangle2D strip = new Rectangle2D.Double();
            strip.setFrameFromDiagonal(
                    frame.x(window.across().at((double) (i % columns) / columns)),
                    plane
                            ? frame.y(window.up().at((double) row / rows))
                            : frame.area().getMaxY(),
                    frame.x(window.across().at((double) (next - row * columns) / columns)),
                    plane
                            ? frame.y(window.up().at((row + 1.0) / rows))
                            : frame.area().getY());
            g.setColor(colour(ends[i]));
            g.fill(strip);
        }
    }

    /** The report without its map. */
    public String text() {
        return page().text();
    }

    @Override
    public List<Display> displays() {
        String restraint =
                count(NOT_RUN) > 0 ? "the runs were interrupted" : Backdrop.harmless(model) ? "" : Backdrop.EFFECTS;
        Supplier<Backdrop> scene = () -> restraint.isEmpty()
                ? new Backdrop(statement, model, Backdrop.REPORT_SECONDS)
                : new Backdrop(statement, model, restraint);
        return List.of(statement.display(), page().display(), ChartOutput.show(() -> chart(scene.get())));
    }
}
