package dev.nadir.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file in whichever encoding a spreadsheet or an editor gave it. */
final class TextFile {
    /** The whole text is held at once, and a Java string ends at 2³⁰ characters. */
    static final long MOST_BYTES = 1_000_000_000;

    private static final int SAMPLE = 4096;

    private TextFile() {}

    /** The text, without a byte-order mark and with every line end a line feed. */
    static String read(Path file, byte[] bytes) {
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new IllegalArgumentException(file
                    + " is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.");
        }
        String text = decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException(file + " is not a text file. Unpack it, or save the data as CSV.");
        }
        // Old DOS programs end a file with Ctrl-Z.
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    static boolean isArchive(byte[] bytes) {
        return startsWith(bytes, 'P', 'K', 3, 4);
    }

    static byte[] bytes(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new IllegalArgumentException("There is no file " + file + ". A relative path starts at "
                    + Path.of("").toAbsolutePath() + ".");
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new IllegalArgumentException(file + " is over 1 GB. Keep only the columns that the fit needs.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be read. Check its permissions.", e);
        }
    }

    private static String decode(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Digits in UTF-16 leave every other byte zero. */
    private static boolean mostlyZero(byte[] bytes, int first) {
        int end = Math.min(bytes.length, SAMPLE);
        int zeros = 0;
        for (int i = first; i < end; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > end / 4;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
