package dev.nadir.view.plot;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A palette for a chart. A chart is flat colours and their blends along edges, so nothing visible is lost, and there is a
 * third as much to compress and to keep in a notebook. ImageIO cannot choose such a palette.
 */
final class IndexedColours {
    /** One of a byte's values is left for an animation's transparent pixels. */
    static final int COLOURS = 255;

    /** Colours that agree in the top five bits of each channel share a bin. */
    private static final int BINS = 1 << 15;

    /** The squared distance at which a rare colour, such as one marker's, must have an entry of its own. */
    private static final int DISTINCT = 40 * 40;

    /** The blends along edges need not be closer than this squared distance. Fewer of them compress better. */
    private static final int VISIBLE = 22 * 22;

    /** A colour that fills this many pixels in a row is no blend, and is kept exactly. */
    private static final int FLAT = 12;

    private final int[] palette = new int[COLOURS];

    /** One more than the entry of each bin, once it has been looked for. */
    private final byte[] entryOfBin = new byte[BINS];

    private final int[] pixels;
    private final int width;
    private final int[] runs;
    private int entries;

    IndexedColours(int[] pixels, int width) {
        this.pixels = pixels;
        this.width = width;
        runs = runs(pixels, width, pixels.length / width);
        choosePalette();
    }

    /** The red, green and blue of each entry. */
    byte[] table() {
        ByteBuffer colours = ByteBuffer.allocate(3 * entries);
        for (int i = 0; i < entries; i++) {
            colours.put((byte) (palette[i] >> 16)).putShort((short) palette[i]);
        }
        return colours.array();
    }

    /** The entry for any colour. */
    byte entry(int rgb) {
        int bin = bin(rgb);
        if (entryOfBin[bin] == 0) {
            entryOfBin[bin] = (byte) (nearest(rgb) + 1);
        }
        return (byte) (entryOfBin[bin] - 1);
    }

    private static int bin(int rgb) {
        return ((rgb >> 9) & 0x7c00) | ((rgb >> 6) & 0x3e0) | ((rgb >> 3) & 0x1f);
    }

    /** Where each run of equal pixels ends. No run goes past the end of its row. */
    private static int[] runs(int[] pixels, int width, int height) {
        int[] ends = new int[width];
        int count = 0;
        for (int y = 0; y < height; y++) {
            if (ends.length - count < width) {
                ends = Arrays.copyOf(ends, 2 * ends.length);
            }
            count = addRuns(pixels, y * width, (y + 1) * width, ends, count);
        }
        return Arrays.copyOf(ends, count);
    }

    /** A method for each row is compiled within the first few, long before one loop over all of them would be. */
    private static int addRuns(int[] pixels, int from, int to, int[] ends, int known) {
        int count = known;
        for (int i = from + 1; i < to; i++) {
            if (pixels[i] != pixels[i - 1]) {
                ends[count++] = i;
            }
        }
        ends[count] = to;
        return count + 1;
    }

    private void choosePalette() {
        int[] area = new int[BINS];
        int[] longestRun = new int[BINS];
        int[] colour = new int[BINS];
        long[] byArea = new long[BINS];
        int used = 0;
        int start = 0;
        for (int end : runs) {
            int bin = bin(pixels[start]);
            if (area[bin] == 0) {
                byArea[used++] = bin;
            }
            area[bin] += end - start;
            if (end - start > longestRun[bin]) {
                longestRun[bin] = end - start;
                colour[bin] = pixels[start];
            }
            start = end;
        }
        for (int i = 0; i < used; i++) {
            byArea[i] -= (long) area[(int) byArea[i]] * BINS;
        }
        Arrays.sort(byArea, 0, used);
        // First the colours that are unlike any other, and then the commonest of the rest that are worth an entry.
        for (int gap : new int[] {DISTINCT, VISIBLE}) {
            for (int i = 0; i < used && entries < COLOURS; i++) {
                int bin = Math.floorMod(byArea[i], BINS);
                int distance = entries == 0 ? gap : distance(colour[bin], palette[nearest(colour[bin])]);
                if (distance >= gap || (distance > 0 && gap == VISIBLE && longestRun[bin] >= FLAT)) {
                    palette[entries++] = colour[bin];
                }
            }
        }
        for (int i = 0; i < used; i++) {
            int bin = Math.floorMod(byArea[i], BINS);
            entry(colour[bin]);
        }
    }

    private int nearest(int rgb) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < entries && least > 0; i++) {
            int distance = distance(rgb, palette[i]);
            if (distance < least) {
                least = distance;
                best = i;
            }
        }
        return best;
    }

    private static int distance(int a, int b) {
        int red = ((a >> 16) & 0xff) - ((b >> 16) & 0xff);
        int green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
        int blue = (a & 0xff) - (b & 0xff);
        return red * red + green * green + blue * blue;
    }

    /** The picture as PNG's rows of entries. Each starts with its filter type, and 0 is none. */
    byte[] rows() {
        byte[] rows = new byte[pixels.length + pixels.length / width];
        int start = 0;
        for (int end : runs) {
            byte entry = entry(pixels[start]);
            int shift = start / width + 1;
            if (entry != 0) { // the commonest colour's entry is there already
                Arrays.fill(rows, start + shift, end + shift, entry);
            }
            start = end;
        }
        return rows;
    }
}
