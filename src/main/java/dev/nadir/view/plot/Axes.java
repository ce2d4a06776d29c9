package dev.nadir.view.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;

/** Lays out and paints the titles, ticks and grid of a figure, as its styler asks. */
final class Axes {
    /** The margins around the plotting area. The left one grows when the labels need it. */
    static final int LEFT = 66;

    static final int TOP = 34;
    static final int BOTTOM = 46;

    private static final int TICK = 4;

    private final XYChart chart;
    private final XYStyler styler;
    private final PlotArea frame;
    private final List<Scale.Tick> xTicks;
    private final List<Scale.Tick> yTicks;

    /** Fits the axes into {@code room}, whose corner is the figure's. */
    Axes(
            XYChart chart,
            Rectangle2D room,
            boolean wholeNumbers,
            List<Scale.Tick> labelsAcross,
            List<Scale.Tick> labelsUp) {
        this.chart = chart;
        styler = chart.getStyler();
        Scale across =
                scale(XYSeries::getXData, styler.getXAxisMin(), styler.getXAxisMax(), styler.isXAxisLogarithmic());
        Scale up = scale(XYSeries::getYData, styler.getYAxisMin(), styler.getYAxisMax(), styler.isYAxisLogarithmic());
        int height = (int) room.getHeight() - TOP - BOTTOM;
        yTicks = !labelsUp.isEmpty()
                ? spaced(labelsUp, height / 15, 150)
                : ticks(up, Math.max(2, height / 30), false, styler.getyAxisTickLabelsFormattingFunction());
        int left = Math.max(LEFT, (int) widest(yTicks) + 34);
        int width = (int) room.getWidth() - left;
        int most = Math.max(2, width / 50);
        List<Scale.Tick> ticks;
        do {
            ticks = ticks(across, most--, wholeNumbers, styler.getxAxisTickLabelsFormattingFunction());
        } while (most > 1 && ticks.size() * (widest(ticks) + 12) > width);
        xTicks = labelsAcross.isEmpty()
                ? ticks
                : spaced(
                        labelsAcross,
                        width / (int) Math.min(60, widest(labelsAcross) + 8),
                        Math.max(56, (double) width / labelsAcross.size() - 4));
        frame = new PlotArea(new Rectangle2D.Double(left, TOP, width, height), across, up);
    }

    /** At most so many of the labels, evenly spread and cut to a width. */
    private List<Scale.Tick> spaced(List<Scale.Tick> labels, int most, double width) {
        int stride = (labels.size() + most - 1) / most;
        return IntStream.range(0, labels.size())
                .filter(k -> k % stride == 0)
                .mapToObj(labels::get)
                .map(tick -> new Scale.Tick(
                        tick.value(), Typeface.fitted(tick.label(), styler.getAxisTickLabelsFont(), width)))
                .toList();
    }

    PlotArea frame() {
        return frame;
    }

    private Scale scale(Function<XYSeries, double[]> data, @Nullable Double min, @Nullable Double max, boolean log) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (XYSeries series : chart.getSeriesMap().values()) {
            for (double value : series.isEnabled() ? data.apply(series) : new double[0]) {
                if (Double.isFinite(value) && (value > 0 || !log)) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        Scale fitted = Scale.around(low, high, log);
        double from = min == null || (log && min <= 0) ? fitted.min() : min;
        double to = max == null || (log && max <= 0) ? fitted.max() : max;
        return from < to ? new Scale(from, to, log) : fitted;
    }

    private static List<Scale.Tick> ticks(
            Scale scale, int most, boolean whole, @Nullable Function<Double, String> format) {
        List<Scale.Tick> ticks = new ArrayList<>();
        for (Scale.Tick tick : scale.ticks(most, whole)) {
            ticks.add(format == null ? tick : new Scale.Tick(tick.value(), format.apply(tick.value())));
        }
        return ticks;
    }

    private double widest(List<Scale.Tick> ticks) {
        double widest = 0;
        for (Scale.Tick tick : ticks) {
            widest = Math.max(widest, Typeface.width(tick.label(), styler.getAxisTickLabelsFont()));
        }
        return widest;
    }

    /** Rounds to a pixel's edge at double density, where a line of width 1 is crisp. */
    private static double crisp(double position) {
        return Math.rint(2 * position) / 2;
    }

    void paintGrid(Graphics2D g) {
        Rectangle2D area = frame.area();
        g.setColor(styler.getPlotBackgroundColor());
        g.fill(area);
        g.setColor(styler.getPlotGridLinesColor());
        g.setStroke(styler.getPlotGridLinesStroke());
        for (Scale.Tick tick : styler.isPlotGridVerticalLinesVisible() ? xTicks : List.<Scale.Tick>of()) {
            double x = crisp(frame.x(tick.value()));
            g.draw(new Line2D.Double(x, area.getY(), x, area.getMaxY()));
        }
        for (Scale.Tick tick : styler.isPlotGridHorizontalLinesVisible() ? yTicks : List.<Scale.Tick>of()) {
            double y = crisp(frame.y(tick.value()));
            g.draw(new Line2D.Double(area.getX(), y, area.getMaxX(), y));
        }
    }

    void paintTicks(Graphics2D g) {
        Rectangle2D area = frame.area();
        Font font = styler.getAxisTickLabelsFont();
        g.setStroke(Palette.border(1));
        g.setColor(styler.getPlotBorderColor());
        if (styler.isPlotBorderVisible()) {
            g.draw(area);
        }
        for (Scale.Tick tick : styler.isXAxisTicksVisible() ? xTicks : List.<Scale.Tick>of()) {
            double x = crisp(frame.x(tick.value()));
            g.setColor(styler.getAxisTickMarksColor());
            g.draw(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + TICK));
            g.setColor(styler.getAxisTickLabelsColor());
            double inside = Math.min(x, chart.getWidth() - Typeface.width(tick.label(), font) / 2 - 1);
            Typeface.draw(g, tick.label(), font, inside, area.getMaxY() + 14, 0.5);
        }
        for (Scale.Tick tick : styler.isYAxisTicksVisible() ? yTicks : List.<Scale.Tick>of()) {
            double y = crisp(frame.y(tick.value()));
            g.setColor(styler.getAxisTickMarksColor());
            g.draw(new Line2D.Double(area.getX() - TICK, y, area.getX(), y));
            g.setColor(styler.getAxisTickLabelsColor());
            Typeface.draw(g, tick.label(), font, area.getX() - TICK - 3, y, 1);
        }
    }

    void paintTitles(Graphics2D g) {
        Rectangle2D area = frame.area();
        Font font = styler.getAxisTitleFont();
        g.setColor(styler.getChartFontColor());
        if (styler.isChartTitleVisible()) {
            Font large = styler.getChartTitleFont();
            String title = Typeface.fitted(chart.getTitle(), large, chart.getWidth() - area.getX() - 4);
            Typeface.draw(g, title, large, area.getX(), TOP / 2.0 + 1, 0);
        }
        if (styler.isXAxisTitleVisible()) {
            String title = Typeface.fitted(chart.getXAxisTitle(), font, area.getWidth());
            Typeface.draw(g, title, font, area.getCenterX(), area.getMaxY() + 32, 0.5);
        }
        if (styler.isYAxisTitleVisible()) {
            String title = Typeface.fitted(chart.getYAxisTitle(), font, area.getHeight() + TOP);
            AffineTransform upright = g.getTransform();
            g.translate(Math.max(14, area.getX() - widest(yTicks) - 24), area.getCenterY());
            // A name of one or two letters reads best as it is.
            g.rotate(title.length() > 2 ? -Math.PI / 2 : 0);
            Typeface.draw(g, title, font, 0, 0, 0.5);
            g.setTransform(upright);
        }
    }
}
