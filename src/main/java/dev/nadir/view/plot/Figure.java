package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.internal.chartpart.ChartPart;
import org.knowm.xchart.internal.series.Series;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * An XChart chart in Nadir's style. Its data are ordinary series, which XChart draws and users may change. It adds
 * layers below them, such as contours, and draws its own axes and legend. The background is opaque, so that one picture
 * serves light and dark themes.
 */
@Internal
public final class Figure extends XYChart {
    /** Something painted with a figure that is not a series. */
    public interface Layer {
        void paint(Graphics2D g, PlotArea frame);
    }

    static final int WIDTH = 620;

    /** The plotting area's height in a chart of curves, and in a map of the plane. */
    public static final int LOW = 230;

    public static final int TALL = 340;

    private static final int RIGHT = 18;
    private static final int SIDEBAR = 84;

    /** The width over the height of a map's plotting area. */
    public static final double MAP_ASPECT = (double) (WIDTH - Axes.LEFT - SIDEBAR) / TALL;

    private static final Color CLEAR = new Color(0, true);

    private final int plotHeight;
    private final List<Layer> layers = new ArrayList<>();
    private final List<Layer> overlays = new ArrayList<>();
    private final List<Legend.Entry> keys = new ArrayList<>();
    private @Nullable Layer sidebar;
    private boolean wholeNumbers;
    private final AddedSeries added = new AddedSeries();
    private final List<Scale.Tick> labelsAcross = new ArrayList<>();
    private final List<Scale.Tick> labelsUp = new ArrayList<>();

    public Figure(String title, String xTitle, String yTitle, int plotHeight) {
        super(WIDTH, plotHeight);
        this.plotHeight = plotHeight;
        setTitle(title);
        setXAxisTitle(xTitle);
        setYAxisTitle(yTitle);
        styler.setChartTitleFont(Typeface.of(14));
        styler.setAxisTitleFont(Typeface.of(12.5f));
        styler.setAxisTickLabelsFont(Typeface.of(12));
        styler.setLegendFont(Typeface.of(12));
        styler.setAnnotationTextFont(Typeface.of(12));
        styler.setChartFontColor(Palette.TEXT);
        styler.setAxisTickLabelsColor(Palette.TEXT);
        styler.setAxisTickMarksColor(Palette.BORDER);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setPlotBorderColor(Palette.BORDER);
        styler.setPlotGridLinesColor(Palette.GRID);
        styler.setPlotGridLinesStroke(Palette.outline(1));
        styler.setSeriesColors(Palette.allSeries());
        styler.setSeriesLines(new BasicStroke[] {Palette.solid(1.6)});
        styler.setMarkerSize(Mark.NORMAL_SIZE);
        styler.setLegendPosition(LegendPosition.OutsideS);
    }

    /** A line; values that are not finite break it. */
    public XYSeries line(String name, double[] x, double[] y, Color colour) {
        double[] xs = x.length == 0 ? new double[] {Double.NaN} : x.clone();
        double[] ys = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            boolean finite = Double.isFinite(xs[i]) && Double.isFinite(y[i]);
            xs[i] = finite ? xs[i] : Double.NaN;
            ys[i] = finite ? y[i] : Double.NaN;
        }
        String unique = name;
        for (int copy = 2; seriesMap.containsKey(unique); copy++) {
            unique = name + " (" + copy + ")";
        }
        XYSeries series = addSeries(unique, xs, ys);
        added.know(series);
        series.setLineColor(colour);
        series.setMarkerColor(colour);
        series.setLineStyle(Palette.solid(1.6));
        series.setMarker(SeriesMarkers.NONE);
        series.setShowInLegend(x.length > 0);
        return series;
    }

    static Mark marks(int index, int points) {
        return Mark.filled(Mark.Form.series(index), 5).spaced(points > 80 ? 26 : 5);
    }

    /** The {@code index}-th of several lines, in its own colour and with its own marks. */
    public XYSeries track(String name, double[] x, double[] y, int index) {
        XYSeries series = line(name, x, y, Palette.series(index));
        series.setMarker(marks(index, x.length));
        return series;
    }

    public XYSeries points(String name, double[] x, double[] y, Color colour, Mark mark) {
        XYSeries series = line(name, x, y, colour).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        series.setMarker(mark);
        return series;
    }

    /** Marks points, each given as its two coordinates. */
    public XYSeries points(String name, List<double[]> points, Color colour, Mark mark) {
        return points(name, coordinates(points, 0), coordinates(points, 1), colour, mark);
    }

    public static double[] coordinates(List<double[]> points, int index) {
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = points.get(i)[index];
        }
        return values;
    }

    public XYSeries point(String name, double x, double y, Color colour, Mark mark) {
        return points(name, new double[] {x}, new double[] {y}, colour, mark);
    }

    /** Adds a layer above the earlier ones, and below all series. */
    public void layer(Layer layer) {
        layers.add(layer);
    }

    /** Adds a layer above the series. */
    public void overlay(Layer layer) {
        overlays.add(layer);
    }

    /** Adds an entry to the legend, after those of the series. */
    public void key(Legend.Entry entry) {
        keys.add(entry);
    }

    /** Adds a remark to the legend. */
    public void caption(String text) {
        key(new Legend.Entry(text, (g, x, y) -> {
            g.setColor(Palette.MUTED);
            Typeface.draw(g, "∗", styler.getLegendFont(), x, y, 0.5);
        }));
    }

    /** Keeps room to the right of the plotting area for a layer. */
    public void sidebar(Layer layer) {
        sidebar = layer;
    }

    /** Marks only whole numbers on the horizontal axis. */
    public void countAcross() {
        wholeNumbers = true;
    }

    /** Names the whole numbers on an axis, from {@code first} to the right or downwards. */
    public void label(boolean across, int first, List<String> labels) {
        (across ? labelsAcross : labelsUp)
                .addAll(IntStream.range(0, labels.size())
                        .mapToObj(k -> new Scale.Tick(across ? first + k : first - k, labels.get(k)))
                        .toList());
    }

    public void across(Scale scale) {
        added.across = scale;
        styler.setXAxisMin(scale.min()).setXAxisMax(scale.max()).setXAxisLogarithmic(scale.logarithmic());
    }

    public void up(Scale scale) {
        added.up = scale;
        styler.setYAxisMin(scale.min()).setYAxisMax(scale.max()).setYAxisLogarithmic(scale.logarithmic());
    }

    /** Sets the height that the plotting area and the legend need. Call it last. */
    public XYChart done() {
        setHeight(height(WIDTH, plotHeight));
        return this;
    }

    /** The height at another width, with the plotting area that a map has there. */
    int heightAt(int width) {
        return height(width, (int) Math.round((width - Axes.LEFT - SIDEBAR) / MAP_ASPECT));
    }

    private int height(int width, int plot) {
        return plot + Axes.TOP + Axes.BOTTOM + below(legend(width));
    }

    private boolean ownLegend() {
        return styler.getLegendPosition() == LegendPosition.OutsideS;
    }

    private Legend legend(int width) {
        List<Legend.Entry> entries = new ArrayList<>();
        if (styler.isLegendVisible() && ownLegend()) {
            for (XYSeries series : seriesMap.values()) {
                if (series.isEnabled() && series.isShowInLegend()) {
                    entries.add(Legend.Entry.of(series, styler.getMarkerSize()));
                }
            }
            entries.addAll(keys);
        }
        return new Legend(entries, styler.getLegendFont(), width - Axes.LEFT - 8);
    }

    private static int below(Legend legend) {
        return legend.height() == 0 ? 0 : (int) legend.height() + 6;
    }

    @Override
    public void paint(Graphics2D g, int width, int height) {
        for (XYSeries series : seriesMap.values()) {
            if (series.getYAxisGroup() != 0 || series.getxAxisDataType() != Series.DataType.Number) {
                // The user has added an axis of a kind that only XChart draws.
                super.paint(g, width, height);
                return;
            }
        }
        added.adopt(this);
        setWidth(width);
        setHeight(height);
        paintBackground(g);
        Legend key = legend(width);
        int bottom = height - below(key);
        Axes axes = new Axes(
                this,
                new Rectangle2D.Double(0, 0, width - (sidebar == null ? RIGHT : SIDEBAR), bottom),
                wholeNumbers,
                labelsAcross,
                labelsUp);
        PlotArea frame = axes.frame();
        axes.paintGrid(g);
        Shape clip = g.getClip();
        g.clip(frame.area());
        for (Layer layer : layers) {
            layer.paint(g, frame);
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        }
        g.setClip(clip);
        paintSeries(g, frame);
        overlays.forEach(layer -> layer.paint(g, frame));
        axes.paintTicks(g);
        axes.paintTitles(g);
        if (sidebar != null) {
            sidebar.paint(g, frame);
        }
        key.paint(g, Axes.LEFT, bottom - 2, styler.getChartFontColor());
    }

    /** Has XChart draw the series, annotations and any legend of its own, as a bare chart the size of the area. */
    private void paintSeries(Graphics2D g, PlotArea frame) {
        XYChart bare = new XYChart(1, 1);
        XYStyler style = bare.getStyler();
        style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderVisible(false);
        style.setChartTitleVisible(false).setChartPadding(0).setPlotContentSize(1);
        style.setPlotMargin(0).setAxisTicksVisible(false).setAxisTitlesVisible(false);
        style.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false);
        style.setSeriesColors(styler.getSeriesColors()).setSeriesLines(styler.getSeriesLines());
        style.setSeriesMarkers(styler.getSeriesMarkers()).setMarkerSize(styler.getMarkerSize());
        style.setDefaultSeriesRenderStyle(styler.getDefaultSeriesRenderStyle());
        style.setLegendVisible(styler.isLegendVisible() && !ownLegend()).setLegendFont(styler.getLegendFont());
        style.setLegendPosition(
                styler.getLegendPosition() == LegendPosition.OutsideE
                        ? LegendPosition.InsideNE
                        : styler.getLegendPosition());
        style.setXAxisMin(frame.across().min()).setXAxisMax(frame.across().max());
        style.setYAxisMin(frame.up().min()).setYAxisMax(frame.up().max());
        style.setXAxisLogarithmic(frame.across().logarithmic());
        style.setYAxisLogarithmic(frame.up().logarithmic());
        style.setAnnotationTextFont(styler.getAnnotationTextFont());
        if (annotations.isEmpty()) {
            // With no room for a tick XChart looks for none. It then places no annotation either.
            style.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE).setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
        }
        for (ChartPart annotation : annotations) {
            bare.addAnnotation((Annotation) annotation);
        }
        for (XYSeries series : seriesMap.values()) {
            if (series.getMarker() instanceof Mark mark) {
                mark.rewind();
            }
        }
        bare.getSeriesMap().putAll(seriesMap);
        AffineTransform transform = g.getTransform();
        g.translate(frame.area().getX(), frame.area().getY());
        bare.paint(g, (int) frame.area().getWidth(), (int) frame.area().getHeight());
        g.setTransform(transform);
    }
}
