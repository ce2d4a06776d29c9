package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.page.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a chart into an output, or into a line that says why there is none. It names no class of AWT or XChart, so it
 * loads on a JDK that cannot draw.
 */
@Internal
public final class ChartOutput {
    /** Only the first failure names its cause; after it the JDK just says that a class is unusable. */
    private static volatile @Nullable String missing;

    private ChartOutput() {}

    /**
     * Nadir's own figures, two to a picture: a front end sets its outputs one below the other. If none can be drawn, the line that says so comes once.
     */
    public static List<Display> showAll(List<Supplier<?>> figures) {
        List<Display> outputs = new ArrayList<>();
        for (int i = 0; i < figures.size() && (i == 0 || missing == null); i += 2) {
            List<Supplier<?>> row = figures.subList(i, Math.min(i + 2, figures.size()));
            outputs.add(draw(() ->
                    ChartRow.display(row.stream().<Object>map(Supplier::get).toList())));
        }
        return outputs;
    }

    public static Display show(Supplier<?> chart) {
        return draw(() -> Raster.display(chart.get()));
    }

    /** The picture, or the line that says why there is none. */
    public static Display draw(Supplier<Display> picture) {
        String reason = missing;
        if (reason != null) {
            return Display.ofText(reason);
        }
        try {
            return picture.get();
        } catch (RuntimeException e) {
            return Display.ofText("The chart could not be drawn: " + Phrases.sentence(String.valueOf(e.getMessage())));
        } catch (LinkageError | InternalError e) {
            String remedy = remedy(e);
            if (remedy == null) {
                throw e;
            }
            reason = "Charts are left out, because this Java cannot draw: " + remedy + ", then restart the kernel.";
            missing = reason;
            return Display.ofText(reason);
        }
    }

    /** What to install, if the failure comes from a missing part of the JDK's graphics. */
    static @Nullable String remedy(Throwable failure) {
        StringBuilder messages = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            messages.append(cause).append('\n');
        }
        String text = messages.toString();
        if (text.contains("freetype")) {
            return "install FreeType (the package libfreetype6, or freetype)";
        }
        if (text.contains("harfbuzz")) {
            return "install HarfBuzz (the package libharfbuzz0b, or harfbuzz)";
        }
        if (text.contains("Fontconfig")) {
            return "install the packages fontconfig and fonts-dejavu-core";
        }
        boolean graphics = text.contains("awt") || text.contains("font") || text.contains("java2d");
        return graphics
                ? "install a JDK with the java.desktop module (the package openjdk-"
                        + Runtime.version().feature() + "-jdk)"
                : null;
    }
}
