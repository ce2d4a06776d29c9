package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.function.Consumer;
import org.knowm.xchart.internal.chartpart.Chart;

/** Paints a chart into pixels. */
@Internal
public final class Raster {
    /** Pixels to a point, so that a chart is sharp on a dense screen. */
    static final int DENSITY = 2;

    /** 100 MB of pixels; a chart that needs more at full density gets less. */
    private static final long MOST_PIXELS = 25_000_000;

    private Raster() {}

    static Display display(Object value) {
        Chart<?, ?> chart = (Chart<?, ?>) value;
        String title = chart.getTitle() == null ? "" : chart.getTitle();
        String text = title.isEmpty() ? "[chart]" : "[chart: " + title + "]";
        return Display.ofPng(text, png(chart), chart.getWidth(), chart.getHeight());
    }

    public static byte[] png(Chart<?, ?> chart) {
        BufferedImage image = image(
                chart, Math.min(DENSITY, Math.sqrt(MOST_PIXELS / ((double) chart.getWidth() * chart.getHeight()))));
        return Png.encode(pixels(image), image.getWidth(), image.getHeight());
    }

    /** The chart on white. */
    static BufferedImage image(Chart<?, ?> chart, double density) {
        Typeface.prepare();
        BufferedImage image = new BufferedImage(
                (int) (chart.getWidth() * density), (int) (chart.getHeight() * density), BufferedImage.TYPE_INT_RGB);
        paint(image, density, g -> {
            g.setColor(Color.WHITE);
            g.fillRect(0, 0, chart.getWidth(), chart.getHeight());
            chart.paint(g, chart.getWidth(), chart.getHeight());
        });
        return image;
    }

    static int[] pixels(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    static void paint(BufferedImage image, double density, Consumer<Graphics2D> painter) {
        Graphics2D g = image.createGraphics();
        try {
            g.scale(density, density);
            g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            painter.accept(g);
        } finally {
            g.dispose();
        }
    }
}
