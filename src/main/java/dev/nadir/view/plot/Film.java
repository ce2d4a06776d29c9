package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** A figure with moving parts, as an animated PNG. The figure is painted once, and the parts on it for each frame. */
@Internal
public final class Film {
    /** Paints what moves, as it is at a time. */
    public interface Scene {
        void paint(Graphics2D g, PlotArea frame, long time);
    }

    /** Under a megabyte even in base64, as a notebook stores it. */
    private static final int MOST_BYTES = 740_000;

    private static final int MOST_FRAMES = 60;

    /** A film takes about this long, unless it has so few frames that each would stand too long. */
    private static final int MILLIS = 7000;

    private static final int LONGEST_FRAME_MILLIS = 700;
    private static final int LAST_FRAME_MILLIS = 2500;

    private final Figure figure;
    private final String unit;
    private final long end;
    private final Scene scene;

    /** A film from time 0 to {@code end}, which is counted in {@code unit}s. */
    public Film(Figure figure, String unit, long end, Scene scene) {
        this.figure = figure;
        this.unit = unit;
        this.end = end;
        this.scene = scene;
        figure.done();
    }

    public Display display() {
        return Display.ofPng("[animation: " + figure.getTitle() + "]", png(), figure.getWidth(), figure.getHeight());
    }

    /** The file. One that would be too large gets fewer frames, and then coarser ones. */
    public byte[] png() {
        for (int frames = MOST_FRAMES; ; frames /= 2) {
            byte[] png = png(times(end, frames), frames > MOST_FRAMES / 4 ? Raster.DENSITY : 1);
            if (png.length <= MOST_BYTES || frames == 1) {
                return png;
            }
        }
    }

    /** One by one at first and then by a constant factor, so that a race shows both its hare and its tortoise. */
    static long[] times(long end, int frames) {
        long[] times = new long[(int) Math.min(end, frames) + 1];
        for (int i = 1; i < times.length; i++) {
            double from = Math.max(1, times[i - 1]);
            times[i] =
                    Math.max(times[i - 1] + 1, Math.round(from * StrictMath.pow(end / from, 1.0 / (times.length - i))));
        }
        return times;
    }

    private byte[] png(long[] times, int density) {
        List<PlotArea> areas = new ArrayList<>();
        figure.overlay((g, frame) -> areas.add(frame));
        BufferedImage image = Raster.image(figure, density);
        int[] pixels = Raster.pixels(image);
        int[] still = pixels.clone();
        LongConsumer shoot = time -> {
            System.arraycopy(still, 0, pixels, 0, pixels.length);
            Raster.paint(image, density, g -> paint(g, areas.get(0), time));
        };
        // An early frame, a middle one and the last have between them the colours that matter.
        IntBuffer samples = IntBuffer.allocate(3 * pixels.length);
        for (int i : new int[] {Math.min(2, times.length - 1), times.length / 2, times.length - 1}) {
            shoot.accept(times[i]);
            samples.put(pixels);
        }
        AnimatedPng png = new AnimatedPng(
                image.getWidth(), image.getHeight(), new IndexedColours(samples.array(), image.getWidth()));
        for (long time : times) {
            shoot.accept(time);
            png.add(pixels, time == end ? LAST_FRAME_MILLIS : Math.min(LONGEST_FRAME_MILLIS, MILLIS / times.length));
        }
        return png.bytes();
    }

    private void paint(Graphics2D g, PlotArea frame, long time) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setColor(Palette.TEXT);
        Typeface.draw(
                g,
                unit + " " + time,
                Typeface.of(12),
                frame.area().getMaxX(),
                frame.area().getMaxY() + 32,
                1);
        g.clip(frame.area());
        scene.paint(g, frame, time);
    }
}
