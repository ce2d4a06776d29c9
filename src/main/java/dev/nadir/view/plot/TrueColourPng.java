package dev.nadir.view.plot;

import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/**
 * Writes pixels with transparency as a PNG, still or animated. A frame of an animation holds only the pixels that
 * differ from the frame before, within the least rectangle around them.
 */
final class TrueColourPng {
    private static final byte[] EIGHT_BITS_WITH_ALPHA = {8, 6, 0, 0, 0};
    private static final byte KEEP_AFTERWARDS = 0;
    private static final byte BLEND_OVER = 1;

    private final int width;
    private final int height;
    private final ByteArrayOutputStream frames = new ByteArrayOutputStream();
    private int[] last;
    private int count;

    TrueColourPng(int width, int height) {
        this.width = width;
        this.height = height;
        last = new int[width * height];
    }

    static byte[] still(int[] pixels, int width, int height) {
        TrueColourPng png = new TrueColourPng(width, height);
        png.last = pixels;
        return png.bytes();
    }

    /** Adds an opaque frame, and keeps the array. */
    void add(int[] pixels, int millis) {
        int[] changed = new int[pixels.length];
        int left = width - 1;
        int top = height - 1;
        int right = 0;
        int bottom = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0, i = y * width; x < width; x++, i++) {
                if (pixels[i] != last[i]) {
                    changed[i] = pixels[i];
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                    top = Math.min(top, y);
                    bottom = y;
                }
            }
        }
        Rectangle area = new Rectangle(left, top, Math.max(1, right - left + 1), Math.max(1, bottom - top + 1));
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
        byte[] data = compressed(changed, area);
        Png.chunk(
                frames,
                "fdAT",
                ByteBuffer.allocate(4 + data.length)
                        .putInt(2 * count + 1)
                        .put(data)
                        .array());
        last = pixels;
        count++;
    }

    /** The file. The picture for viewers that do not animate is the last frame. */
    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Png.SIGNATURE);
        Png.chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(EIGHT_BITS_WITH_ALPHA)
                        .array());
        if (count > 0) {
            int forEver = 0;
            Png.chunk(
                    out,
                    "acTL",
                    ByteBuffer.allocate(8).putInt(count).putInt(forEver).array());
        }
        Png.chunk(out, "IDAT", compressed(last, new Rectangle(width, height)));
        out.writeBytes(frames.toByteArray());
        Png.chunk(out, "IEND", new byte[0]);
        return out.toByteArray();
    }

    private byte[] compressed(int[] pixels, Rectangle area) {
        ByteBuffer rows = ByteBuffer.allocate((1 + 4 * area.width) * area.height);
        for (int y = area.y; y < area.y + area.height; y++) {
            rows.put((byte) 0); // no filter
            for (int x = area.x; x < area.x + area.width; x++) {
                rows.putInt(Integer.rotateLeft(pixels[y * width + x], 8));
            }
        }
        return Png.deflate(rows.array());
    }
}
