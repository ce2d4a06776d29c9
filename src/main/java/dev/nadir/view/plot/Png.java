package dev.nadir.view.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a PNG of indexed colours. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    /** Beyond this level, deflating takes much longer and saves little. */
    private static final int EFFORT = 4;

    private Png() {}

    static byte[] encode(int[] pixels, int width, int height) {
        IndexedColours colours = new IndexedColours(pixels, width);
        ByteArrayOutputStream out = begin(width, height, colours.table());
        chunk(out, "IDAT", deflate(colours.rows()));
        return end(out);
    }

    /** A file up to its palette. */
    static ByteArrayOutputStream begin(int width, int height, byte[] palette) {
        byte[] eightBitsIndexed = {8, 3, 0, 0, 0};
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SIGNATURE);
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(eightBitsIndexed)
                        .array());
        chunk(out, "PLTE", palette);
        return out;
    }

    static byte[] end(ByteArrayOutputStream out) {
        chunk(out, "IEND", new byte[0]);
        return out.toByteArray();
    }

    /** The bytes as the content of image chunks. */
    static byte[] deflate(byte[] bytes) {
        Deflater deflater = new Deflater(EFFORT);
        try {
            deflater.setInput(bytes);
            deflater.finish();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            while (!deflater.finished()) {
                out.write(buffer, 0, deflater.deflate(buffer));
            }
            return out.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** Appends a chunk, with its length and its checksum. */
    static void chunk(ByteArrayOutputStream out, String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(content.length + 12);
        chunk.putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, content.length + 4);
        out.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
