package dev.nadir.view.plot;

import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes an animated PNG. A frame holds only the pixels that differ from the frame before, within the least rectangle around them. */
final class AnimatedPng {
    private static final byte KEEP_AFTERWARDS = 0;
    private static final byte BLEND_OVER = 1;
    private static final int FOR_EVER = 0;
    private static final byte TRANSPARENT = (byte) IndexedColours.COLOURS;

    private final int width;
    private final int height;
    private final IndexedColours colours;
    private final ByteArrayOutputStream frames = new ByteArrayOutputStream();

    /** The latest frame. */
    private final int[] shown;

    private int count;

    AnimatedPng(int width, int height, IndexedColours colours) {
        this.width = width;
        this.height = height;
        this.colours = colours;
        shown = nothing();
    }

    /** Pixels that differ from any painted one, whose top byte is all ones or all zeros. */
    private int[] nothing() {
        int[] pixels = new int[width * height];
        Arrays.fill(pixels, 1 << 24);
        return pixels;
    }

    /** Adds an opaque frame. */
    void add(int[] pixels, int millis) {
        Rectangle area = changed(pixels);
        // Control and data chunks share one sequence of numbers.
        ByteBuffer control = ByteBuffer.allocate(26)
                .putInt(2 * count)
                .putInt(area.width)
                .putInt(area.height)
                .putInt(area.x)
                .putInt(area.y);
        control.putShort((short) millis)
                .putShort((short) 1000)
                .put(KEEP_AFTERWARDS)
                .put(BLEND_OVER);
        Png.chunk(frames, "fcTL", control.array());
        byte[] data = compressed(pixels, shown, area);
        Png.chunk(
                frames,
                "fdAT",
                ByteBuffer.allocate(4 + data.length)
                        .putInt(2 * count + 1)
                        .put(data)
                        .array());
        System.arraycopy(pixels, 0, shown, 0, shown.length);
        count++;
    }

    /** At least one pixel, as the format demands. */
    private Rectangle changed(int[] pixels) {
        Rectangle area = new Rectangle(-1, -1);
        for (int y = 0; y < height; y++) {
            int row = y * width;
            int left = Arrays.mismatch(pixels, row, row + width, shown, row, row + width);
            if (left >= 0) {
                int right = width - 1;
                while (pixels[row + right] == shown[row + right]) {
                    right--;
                }
                area.add(new Rectangle(left, y, right - left + 1, 1));
            }
        }
        return area.isEmpty() ? new Rectangle(1, 1) : area;
    }

    /** The file. The picture for viewers that do not animate is the last frame. */
    byte[] bytes() {
        ByteArrayOutputStream out =
                Png.begin(width, height, Arrays.copyOf(colours.table(), 3 * (IndexedColours.COLOURS + 1)));
        byte[] opacities = new byte[IndexedColours.COLOURS + 1];
        Arrays.fill(opacities, 0, IndexedColours.COLOURS, (byte) 0xff);
        Png.chunk(out, "tRNS", opacities);
        Png.chunk(
                out,
                "acTL",
                ByteBuffer.allocate(8).putInt(count).putInt(FOR_EVER).array());
        Png.chunk(out, "IDAT", compressed(shown, nothing(), new Rectangle(width, height)));
        out.writeBytes(frames.toByteArray());
        return Png.end(out);
    }

    private byte[] compressed(int[] pixels, int[] before, Rectangle area) {
        byte[] rows = new byte[(1 + area.width) * area.height];
        for (int y = 0, next = 0; y < area.height; y++) {
            next++; // the row's filter type, and 0 is none
            for (int i = (area.y + y) * width + area.x, end = i + area.width; i < end; i++) {
                rows[next++] = pixels[i] == before[i] ? TRANSPARENT : colours.entry(pixels[i]);
            }
        }
        return Png.deflate(rows);
    }
}
