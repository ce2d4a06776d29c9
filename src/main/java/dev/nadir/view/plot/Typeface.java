package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.page.Phrases;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The bundled font, DejaVu Sans. Text is drawn as outlines, so it looks the same on every machine and in an SVG. */
@Internal
public final class Typeface {
    private static final String RESOURCE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

    private static @Nullable Font bundled;

    private Typeface() {}

    public static Font of(float size) {
        return prepare().deriveFont(size);
    }

    /** Loads the font. On a machine that has none, it also becomes the JDK's own, which users' charts ask for. */
    static synchronized Font prepare() {
        if (bundled == null) {
            try {
                try {
                    bundled = load();
                } catch (IOException | InternalError | RuntimeException noSystemFonts) {
                    System.setProperty(
                            "sun.awt.fontconfig", writeConfiguration().toString());
                    bundled = load();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "the font could not be unpacked into " + System.getProperty("java.io.tmpdir"), e);
            }
        }
        return bundled;
    }

    private static Font load() throws IOException {
        // Starts the JDK's font system, whose own failures createFont would report as bad font data.
        new Font(Font.DIALOG, Font.PLAIN, 1).getNumGlyphs();
        try (InputStream in = open()) {
            return Font.createFont(Font.TRUETYPE_FONT, in);
        } catch (FontFormatException e) {
            throw new IOException(e);
        }
    }

    private static InputStream open() {
        return Objects.requireNonNull(Typeface.class.getResourceAsStream(RESOURCE), RESOURCE);
    }

    private static Path writeConfiguration() throws IOException {
        Path folder = Files.createTempDirectory("nadir-font");
        Path font = folder.resolve("DejaVuSans.ttf");
        Path file = folder.resolve("fontconfig.properties");
        for (Path path : List.of(folder, font, file)) {
            path.toFile().deleteOnExit();
        }
        try (InputStream in = open()) {
            Files.copy(in, font);
        }
        Properties configuration = new Properties();
        configuration.setProperty("version", "1");
        configuration.setProperty("sequence.allfonts", "default");
        configuration.setProperty("allfonts.default", "DejaVu Sans");
        configuration.setProperty("filename.DejaVu_Sans", font.toString());
        try (var out = Files.newOutputStream(file)) {
            configuration.store(out, null);
        }
        return file;
    }

    public static double width(String text, Font font) {
        return glyphs(text, font).getLogicalBounds().getWidth();
    }

    /**
     * Draws text whose digits are centred on the height {@code y}.
     *
     * @param anchor which part of the text is at {@code x}: 0 its left end, 0.5 its middle, 1 its right end
     */
    public static void draw(Graphics2D g, String text, Font font, double x, double y, double anchor) {
        g.fill(outline(text, font, x, y, anchor));
    }

    /** Draws text with a white rim, which keeps it legible over lines. */
    public static void drawRimmed(Graphics2D g, String text, Font font, double x, double y) {
        Shape outline = outline(text, font, x, y, 0);
        g.setColor(Color.WHITE);
        g.setStroke(Palette.solid(2));
        g.draw(outline);
        g.setColor(Palette.TEXT);
        g.fill(outline);
    }

    private static Shape outline(String text, Font font, double x, double y, double anchor) {
        GlyphVector glyphs = glyphs(text, font);
        double left = x - anchor * glyphs.getLogicalBounds().getWidth();
        return glyphs.getOutline((float) left, (float) (y + 0.365 * font.getSize2D()));
    }

    /** The text, cut to fit the width. */
    static String fitted(String text, Font font, double width) {
        String line = Phrases.shortened(text, 200);
        for (int length = line.length(); length > 1 && width(line, font) > width; length = length * 19 / 20) {
            line = Phrases.shortened(text, length);
        }
        return line;
    }

    private static GlyphVector glyphs(String text, Font font) {
        Font able = font.canDisplayUpTo(text) < 0 ? font : new Font(Font.SANS_SERIF, font.getStyle(), font.getSize());
        return able.createGlyphVector(UNHINTED, text);
    }
}
