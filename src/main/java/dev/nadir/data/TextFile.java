package dev.nadir.data;

import dev.nadir.io.Unicode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a text file. A sign that is not UTF-8 is lost, which is harmless in a title or a unit, and refused in the data. */
final class TextFile {
    /** The whole text is held at once, and a Java string ends at 2³⁰ characters. */
    static final long MOST_BYTES = 1_000_000_000;

    /** Stands for a sign that could not be decoded. */
    static final char LOST = '\uFFFD';

    static final String REMEDY = " Save the file as UTF-8, which Excel calls \"CSV UTF-8\".";

    /** A currency or a space between thousands, without which a row would pass for a line of words. */
    private static final Pattern LOST_IN_NUMBER = Pattern.compile("\\d ?\uFFFD(?!\\p{L})|\uFFFD ?\\d");

    private TextFile() {}

    /** The text, without a byte-order mark and with every line end a line feed. */
    static String read(Path file, byte[] bytes) {
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new IllegalArgumentException(file
                    + " is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.");
        }
        String text = decode(file, bytes);
        if (text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException(file + " is not text in UTF-8. If it is packed, unpack it." + REMEDY);
        }
        // Old DOS programs end a file with Ctrl-Z.
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /**
     * A note on the signs that were lost, if any were.
     *
     * @throws IllegalArgumentException if one may be part of a number, or of a wanted name
     */
    static Optional<String> losses(Path file, String text, List<String> wanted) {
        int first = text.indexOf(LOST);
        if (first < 0) {
            return Optional.empty();
        }
        Matcher number = LOST_IN_NUMBER.matcher(text);
        boolean inNumber = number.find();
        long line = 1
                + text.chars()
                        .limit(inNumber ? number.start() : first)
                        .filter(c -> c == '\n')
                        .count();
        String loss = "In " + file + ", line " + line + " has a sign that is not UTF-8";
        if (inNumber || wanted.stream().flatMapToInt(String::chars).anyMatch(c -> c > '~')) {
            throw new IllegalArgumentException(loss + "." + REMEDY);
        }
        return Optional.of(loss + ", shown as " + LOST + "." + REMEDY);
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

    private static String decode(Path file, byte[] bytes) {
        try {
            return Unicode.decode(bytes, CodingErrorAction.REPLACE);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be read.", e);
        }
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
