package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;

/** The key below a figure. It wraps, and so never hides data or runs off the edge. */
@Internal
public final class Legend {
    /** Paints the sample beside a name, centred on a point. */
    interface Sample {
        void paint(Graphics2D g, double x, double y);
    }

    public record Entry(String name, Sample sample) {
        public static Entry line(String name, Color colour, BasicStroke stroke) {
            return new Entry(name, (g, x, y) -> {
                g.setColor(colour);
                g.setStroke(stroke);
                g.draw(new Line2D.Double(x - SAMPLE / 2, y, x + SAMPLE / 2, y));
            });
        }

        public static Entry patch(String name, Color colour) {
            return new Entry(name, (g, x, y) -> {
                Rectangle2D patch = new Rectangle2D.Double(x - 8, y - 5, 16, 10);
                g.setColor(colour);
                g.fill(patch);
                g.setColor(Palette.BORDER);
                g.setStroke(Palette.border(0.5));
                g.draw(patch);
            });
        }

        static Entry of(XYSeries series, int markerSize) {
            return new Entry(series.getLabel(), (g, x, y) -> {
                if (series.getXYSeriesRenderStyle() != XYSeries.XYSeriesRenderStyle.Scatter
                        && !SeriesLines.NONE.equals(series.getLineStyle())) {
                    line("", series.getLineColor(), series.getLineStyle())
                            .sample
                            .paint(g, x, y);
                }
                if (series.getMarker() instanceof Mark mark) {
                    mark.rewind();
                }
                g.setColor(series.getMarkerColor());
                series.getMarker().paint(g, x, y, markerSize);
            });
        }
    }

    private record Placed(Entry entry, String name, double x, int row) {}

    private static final double SAMPLE = 20;
    private static final double GAP = 16;
    private static final int MOST_ROWS = 8;

    private final Font font;
    private final List<Placed> placed = new ArrayList<>();
    private int rows;

    Legend(List<Entry> entries, Font font, double width) {
        this.font = font;
        double x = Double.POSITIVE_INFINITY;
        for (Entry entry : entries) {
            String name = Typeface.fitted(entry.name(), font, width - SAMPLE - 5);
            double needed = SAMPLE + 5 + Typeface.width(name, font);
            if (x + needed > width) {
                if (rows == MOST_ROWS) {
                    break;
                }
                rows++;
                x = 0;
            }
            placed.add(new Placed(entry, name, x, rows - 1));
            x += needed + GAP;
        }
    }

    double height() {
        return rows * rowHeight();
    }

    private double rowHeight() {
        return 1.5 * font.getSize2D();
    }

    void paint(Graphics2D g, double left, double top, Color colour) {
        for (Placed item : placed) {
            double y = top + (item.row() + 0.5) * rowHeight();
            item.entry().sample().paint(g, left + item.x() + SAMPLE / 2, y);
            g.setColor(colour);
            Typeface.draw(g, item.name(), font, left + item.x() + SAMPLE + 5, y, 0);
        }
    }
}
