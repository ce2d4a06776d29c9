package dev.nadir.view.run;

import dev.nadir.linalg.Matrices;
import dev.nadir.model.VariableArray;
import dev.nadir.text.Numbers;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.PlotArea;
import dev.nadir.view.plot.Scale;
import dev.nadir.view.plot.Thinning;
import dev.nadir.view.plot.Typeface;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** An array of variables at the solution: a vector against its index, or a matrix as a heat map. */
final class SolutionChart {

    /** A larger matrix is drawn by every so many rows and columns. */
    private static final int MOST_CELLS = 120;

    /** The cells of a matrix show their numbers up to this many rows and columns. */
    private static final int MOST_WRITTEN = 12;

    private SolutionChart() {}

    static XYChart of(List<VariableArray> group, double[] x) {
        VariableArray first = group.get(0);
        if (first.matrix()) {
            return heatMap(first, first.at(x));
        }
        Figure figure = new Figure(
                "Solution: "
                        + Phrases.list(group.stream().map(VariableArray::name).toList()),
                first.labelled() ? "" : "index",
                group.size() == 1 ? first.name() : "",
                Figure.LOW);
        figure.countAcross();
        figure.label(true, first.firstRow(), first.rowLabels());
        for (VariableArray array : group) {
            double[] values = array.at(x);
            int stride = 1 + values.length / (4 * Thinning.CURVE);
            int[] shown = IntStream.range(0, values.length)
                    .filter(k -> k % stride == 0 || k == values.length - 1)
                    .toArray();
            double[] indices =
                    Arrays.stream(shown).mapToDouble(k -> array.firstRow() + k).toArray();
            if (values.length <= ArrayGroups.MOST_BARS && group.size() == 1) {
                bars(figure, array.name(), indices, values);
            } else {
                figure.line(array.name(), indices, Matrices.select(values, shown), Palette.series(group.indexOf(array)))
                        .setShowInLegend(group.size() > 1);
            }
        }
        return figure.done();
    }

    private static void bars(Figure figure, String name, double[] indices, double[] values) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        figure.across(new Scale(indices[0] - 0.6, indices[indices.length - 1] + 0.6, false));
        figure.up(Scale.around(Math.min(0, range.getMin()), Math.max(0, range.getMax()), false));
        figure.getStyler().setPlotGridVerticalLinesVisible(false);
        figure.points(name, indices, values, Palette.BLUE, Mark.filled(Mark.Form.DOT, 5))
                .setShowInLegend(false);
        figure.layer((g, area) -> {
            g.setColor(Palette.blend(Palette.BLUE, Color.WHITE, 0.5));
            for (int k = 0; k < values.length; k++) {
                if (Double.isFinite(values[k])) {
                    g.fill(box(area, indices[k] - 0.33, indices[k] + 0.33, 0, values[k]));
                }
            }
        });
    }

    private static Rectangle2D box(PlotArea area, double left, double right, double from, double to) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(area.x(left), area.y(from), area.x(right), area.y(to));
        return box;
    }

    /** Rows run downwards, as in print. Zero is white, positive entries are blue and negative ones red. */
    private static XYChart heatMap(VariableArray array, double[] values) {
        int rows = array.rows();
        int columns = array.columns();
        Figure figure = new Figure(
                "Solution: " + array.name(),
                array.columnLabels().isEmpty() ? "second index" : "",
                array.rowLabels().isEmpty() ? "first index" : "",
                Math.max(120, Math.min(Figure.TALL, 30 * rows)));
        figure.countAcross();
        figure.across(new Scale(array.firstColumn() - 0.5, array.firstColumn() + columns - 0.5, false));
        figure.up(new Scale(0.5 - rows, 0.5, false));
        figure.label(true, array.firstColumn(), array.columnLabels());
        figure.label(
                false,
                0,
                array.rowLabels().isEmpty()
                        ? IntStream.range(0, rows)
                                .mapToObj(i -> String.valueOf(array.firstRow() + i))
                                .toList()
                        : array.rowLabels());
        figure.points(array.name(), List.of(), Palette.BLUE, Mark.filled(Mark.Form.DOT, 1));
        double largest = Math.max(ArrayGroups.largest(values), Double.MIN_NORMAL);
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        DoubleStream.of(range.getMin(), (range.getMin() + range.getMax()) / 2, range.getMax())
                .distinct()
                .forEach(value -> figure.key(Legend.Entry.patch(brief(value, largest), colour(value / largest))));
        int stride = 1 + (Math.max(rows, columns) - 1) / MOST_CELLS;
        figure.layer((g, area) -> {
            g.setRenderingHint(
                    RenderingHints.KEY_ANTIALIASING,
                    Math.max(rows, columns) > MOST_WRITTEN
                            ? RenderingHints.VALUE_ANTIALIAS_OFF
                            : RenderingHints.VALUE_ANTIALIAS_ON);
            for (int i = 0; i < rows; i += stride) {
                for (int j = 0; j < columns; j += stride) {
                    double value = values[i * columns + j];
                    Rectangle2D cell = box(
                            area,
                            array.firstColumn() + j - 0.5,
                            array.firstColumn() + j + stride - 0.5,
                            0.5 - i,
                            0.5 - i - stride);
                    g.setColor(colour(value / largest));
                    g.fill(cell);
                    if (Math.max(rows, columns) <= MOST_WRITTEN && !Double.isNaN(value)) {
                        g.setColor(Math.abs(value) > 0.7 * largest ? Color.WHITE : Palette.TEXT);
                        Typeface.draw(
                                g,
                                brief(value, largest),
                                figure.getStyler().getAxisTickLabelsFont(),
                                cell.getCenterX(),
                                cell.getCenterY(),
                                0.5);
                    }
                }
            }
        });
        return figure.done();
    }

    private static String brief(double value, double largest) {
        return Numbers.text(Math.abs(value) < 1e-8 * largest ? 0 : value, 3);
    }

    private static Color colour(double share) {
        return Double.isNaN(share)
                ? Palette.blend(Color.WHITE, Palette.MUTED, 0.25)
                : Palette.blend(Color.WHITE, share > 0 ? Palette.BLUE : Palette.VERMILION, Math.abs(share));
    }
}
