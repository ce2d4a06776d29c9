package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.BasicStroke;
import java.awt.Color;

/** The colours and strokes of all figures. The series colours are Okabe and Ito's, which suit colour-blind readers. */
@Internal
public final class Palette {
    public static final Color TEXT = new Color(0x22272e);
    public static final Color MUTED = new Color(0x6b7480);
    public static final Color SLATE = new Color(0x4b5866);
    static final Color GRID = new Color(0xe6e9ed);
    static final Color BORDER = new Color(0xaab2bc);

    public static final Color VERMILION = new Color(0xd55e00);
    public static final Color BLUE = new Color(0x0072b2);
    public static final Color GREEN = new Color(0x009e73);
    public static final Color PURPLE = new Color(0xb8569a);
    public static final Color ORANGE = new Color(0xe69f00);
    public static final Color SKY = new Color(0x56b4e9);

    private static final Color[] SERIES = {VERMILION, BLUE, GREEN, PURPLE, TEXT, ORANGE, SKY};

    private Palette() {}

    public static Color series(int index) {
        return SERIES[index % SERIES.length];
    }

    static Color[] allSeries() {
        return SERIES.clone();
    }

    /** The colour a fraction {@code t} of the way from one to the other. */
    public static Color blend(Color from, Color to, double t) {
        return new Color(
                (int) Math.round(from.getRed() + t * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + t * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + t * (to.getBlue() - from.getBlue())));
    }

    public static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }

    public static BasicStroke solid(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    public static BasicStroke dashed(double width) {
        return patterned(width, 1);
    }

    /** The {@code index}-th of five kinds of line, of which the first is unbroken. */
    public static BasicStroke patterned(double width, int index) {
        float[][] dashes = {{}, {7, 3}, {2, 2.5f}, {8, 2.5f, 2, 2.5f}, {3.5f, 5}};
        float[] dash = dashes[index % dashes.length];
        return dash.length == 0
                ? outline(width)
                : new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dash, 0);
    }

    /** For long wavy outlines, whose round joins would cost much and show nothing. */
    public static BasicStroke outline(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
    }

    /** For rectangles. Java 2D draws one with mitred corners directly, and scans all of its inside for any other. */
    public static BasicStroke border(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
    }
}
