package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.knowm.xchart.internal.chartpart.Chart;

/** Paints a chart into pixels. */
@Internal
public final class Raster {
    /** Pixels to a point, so that a chart is sharp on a dense screen. */
    private static final int DENSITY = 2;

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
        Typeface.prepare();
        int width = chart.getWidth();
        int height = chart.getHeight();
        double density = Math.min(DENSITY, Math.sqrt(MOST_PIXELS / ((double) width * height)));
        BufferedImage image =
                new BufferedImage((int) (width * density), (int) (height * density), BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();

        Graphics2D g = image.createGraphics();
        try {
            g.setColor(Color.WHITE);
            g.fillRect(0, 0, image.getWidth(), image.getHeight());
            g.scale(density, density);
            g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            chart.paint(g, width, height);
        } finally {
            g.dispose();
        }
        return Png.encode(pixels, image.getWidth(), image.getHeight());
    }
}
