package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.io.AtomicFile;
import dev.nadir.view.page.Csv;
import dev.nadir.view.plot.Raster;
import dev.nadir.view.plot.Svg;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Saves tables and charts. A file is replaced only once its new content is complete. */
@Internal
public final class Export {
    private Export() {}

    /** Writes a table as CSV in UTF-8, with every digit, and with text that no spreadsheet will run as a formula. */
    public static void save(Table table, Path file) {
        if (!named(file, ".csv")) {
            throw new IllegalArgumentException("A table is saved as CSV, so end the file's name in .csv: " + file);
        }
        write(file, Csv.of(table).getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a chart as PNG or SVG, as the file's name says. */
    public static void save(Chart<?, ?> chart, Path file) {
        if (!named(file, ".png") && !named(file, ".svg")) {
            throw new IllegalArgumentException(
                    "A chart is saved as PNG or SVG, so end the file's name in .png or .svg: " + file);
        }
        write(file, named(file, ".png") ? Raster.png(chart) : Svg.of(chart).getBytes(StandardCharsets.UTF_8));
    }

    /** Writes an animated PNG. */
    public static void save(Supplier<byte[]> animation, Path file) {
        if (!named(file, ".png")) {
            throw new IllegalArgumentException("An animation is saved as PNG, so end the file's name in .png: " + file);
        }
        write(file, animation.get());
    }

    private static boolean named(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static void write(Path file, byte[] content) {
        try {
            AtomicFile.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write " + file.toAbsolutePath() + ". Choose a file in a folder that you may write to. (" + e
                            + ")",
                    e);
        }
    }
}
