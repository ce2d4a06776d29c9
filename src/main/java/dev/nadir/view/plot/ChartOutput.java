package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.parallel.Batch;
import dev.nadir.view.Display;
import dev.nadir.view.page.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** Whether a chart has been painted. Two threads that both start Java 2D can deadlock in its initialisers. */
    private static volatile boolean started;

    private ChartOutput() {}

    /**
     * Appends the charts. If none can be drawn, the line that says so is added once. They are made in turn on this
     * thread, since that may call the user's functions, and then painted on all cores.
     */
    public static void showAll(List<Supplier<?>> charts, List<Display> outputs) {
        List<Supplier<Display>> painters = new ArrayList<>();
        for (Supplier<?> chart : charts) {
            painters.add(painter(chart));
        }
        List<Optional<Display>> painted =
                Batch.run(painters.size(), i -> started, i -> painters.get(i).get(), done -> {});
        for (int i = 0; i < painters.size(); i++) {
            Display display = painted.get(i).orElseGet(painters.get(i));
            outputs.add(display);
            if (display.text().equals(missing)) {
                return;
            }
        }
    }

    public static Display show(Supplier<?> chart) {
        return painter(chart).get();
    }

    /** Makes a chart, and leaves the painting for later. */
    private static Supplier<Display> painter(Supplier<?> maker) {
        Object chart = attempt(maker);
        return () -> (Display) (chart instanceof Display ? chart : attempt(() -> paint(chart)));
    }

    private static Display paint(Object chart) {
        Display picture = Raster.display(chart);
        started = true;
        return picture;
    }

    /** What a step of the drawing gives, or else the line that says why it failed. */
    private static Object attempt(Supplier<?> step) {
        String reason = missing;
        if (reason != null) {
            return Display.ofText(reason);
        }
        try {
            return step.get();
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
