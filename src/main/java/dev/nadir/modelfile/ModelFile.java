package dev.nadir.modelfile;

import dev.nadir.annotation.Internal;
import dev.nadir.io.Unicode;
import dev.nadir.model.Constraint;
import dev.nadir.model.ScalarFunction;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A problem as a file states it.
 *
 * @param names the variables, in the file's order
 * @param integers which of them must be whole numbers
 */
@Internal
public record ModelFile(
        List<String> names,
        ScalarFunction objective,
        boolean maximize,
        List<Constraint> constraints,
        double[] lower,
        double[] upper,
        double[] start,
        BitSet integers) {
    /** The most that a file may hold, once it is unpacked. */
    private static final int MOST_BYTES = 256 << 20;

    private static final Pattern ENDING = Pattern.compile("(?i)\\.(nl|mps|qps)(\\.gz)?$");

    /** Whether a file's name is that of a model. */
    public static boolean named(Path file) {
        return ENDING.matcher(file.toString()).find();
    }

    /** A file's name without its folder and its endings. */
    public static String title(Path file) {
        return ENDING.matcher(String.valueOf(file.getFileName())).replaceFirst("");
    }

    /** Reads a file, or throws an {@link IllegalArgumentException} that names the place and the cause. */
    public static ModelFile read(Path file) {
        Matcher ending = ENDING.matcher(file.toString());
        if (!ending.find()) {
            throw new IllegalArgumentException("The name " + file
                    + " does not end in .nl, .mps or .qps, with or without .gz. Name the file after its format.");
        }
        try {
            byte[] bytes = unpacked(file);
            if (!ending.group(1).equalsIgnoreCase("nl")) {
                return MpsReader.read(text(bytes));
            }
            boolean binary = bytes.length > 0 && bytes[0] == 'b';
            return NlReader.read(binary ? bytes : text(bytes).getBytes(StandardCharsets.UTF_8));
        } catch (MalformedModel fault) {
            throw new IllegalArgumentException(file + ", " + fault.getMessage(), fault);
        } catch (NoSuchFileException missing) {
            throw new IllegalArgumentException(
                    "There is no file " + file.toAbsolutePath() + ". Check its name and folder.", missing);
        } catch (EOFException | ZipException damaged) {
            throw new IllegalArgumentException(
                    file + " is cut short or damaged, and cannot be unpacked. Copy it again.", damaged);
        } catch (IOException unreadable) {
            throw new IllegalArgumentException(file + " cannot be read: " + unreadable.getMessage() + ".", unreadable);
        }
    }

    /** Both formats are ASCII but for comments and names, so other bytes are no reason to refuse a model. */
    private static String text(byte[] bytes) throws IOException {
        return Unicode.decode(bytes, CodingErrorAction.REPLACE);
    }

    /** The file is measured first, so that one which never ends costs no memory. */
    private static byte[] unpacked(Path file) throws IOException {
        byte[] chunk = new byte[1 << 16];
        int size = 0;
        try (InputStream in = open(file)) {
            for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
                size += read;
                if (size > MOST_BYTES) {
                    throw new IllegalArgumentException(
                            file + " holds over 256 MB, which is the limit for a model. Use a smaller one.");
                }
            }
        }
        try (InputStream in = open(file)) {
            return in.readNBytes(size);
        }
    }

    private static InputStream open(Path file) throws IOException {
        boolean packed;
        try (InputStream head = Files.newInputStream(file)) {
            packed = head.read() == 0x1f && head.read() == 0x8b;
        }
        InputStream in = Files.newInputStream(file);
        try {
            return packed ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException damaged) {
            in.close();
            throw damaged;
        }
    }
}
