package dev.nadir.kernel.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import jdk.jshell.spi.SPIResolutionException;

/** Turns what was thrown into a failure that shows the user's own frames and every cause. */
final class Tracebacks {
    private static final int MOST_FRAMES = 12;
    /** Also ends a chain of causes that runs in a circle. */
    private static final int MOST_CAUSES = 20;

    private static final int LONGEST_MESSAGE = 10_000;
    private static final Pattern WRAPPER = Pattern.compile("REPL\\.\\$JShell\\$\\w+[$.]");

    /** The libraries behind XChart's encoders of SVG, PDF and GIF, which the jar leaves out. */
    private static final Pattern ENCODERS =
            Pattern.compile("de.erichseifert.vectorgraphics2d|de.rototor.pdfbox|org.apache.pdfbox|com.madgag.gif");

    private final Map<String, CellSource> cells = new ConcurrentHashMap<>();
    private final IntFunction<String> unresolved;

    /** @param unresolved says why the snippet with a given id cannot run yet */
    Tracebacks(IntFunction<String> unresolved) {
        this.unresolved = unresolved;
    }

    /** Notes the cell to which a class's line numbers refer. */
    void register(String internalName, CellSource cell) {
        cells.put(internalName.replace('/', '.'), cell);
    }

    /** Drops the names of the classes that JShell wraps declarations in. */
    static String unwrapped(String text) {
        return text.contains("REPL.") ? WRAPPER.matcher(text).replaceAll("") : text;
    }

    Failure of(Throwable thrown) {
        List<String> shown = frames(thrown.getStackTrace());
        if (thrown instanceof SPIResolutionException missing) {
            return Failure.of("UnresolvedReference", unresolved.apply(missing.id()), shown);
        }
        if (thrown instanceof NoClassDefFoundError
                && ENCODERS.matcher(message(thrown)).lookingAt()) {
            return Failure.of(
                    name(thrown),
                    message(thrown)
                            + " is missing, as Nadir leaves out the libraries of XChart's SVG, PDF and GIF encoders."
                            + " Use save(chart, \"name.svg\") or save(chart, \"name.png\").",
                    shown);
        }
        List<String> details = new ArrayList<>(shown);
        Throwable cause = thrown.getCause();
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            details.addAll(Failure.of("Caused by " + name(cause), message(cause), List.of())
                    .traceback());
            List<String> frames = frames(cause.getStackTrace());
            if (!frames.equals(shown)) {
                details.addAll(frames);
                shown = frames;
            }
        }
        return Failure.of(name(thrown), message(thrown), details);
    }

    /** The frames that lie in cells, each with its line of source. Repeats, as of a recursion, show once. */
    List<String> frames(StackTraceElement[] stack) {
        List<String> lines = new ArrayList<>();
        for (StackTraceElement frame : stack) {
            CellSource cell = cells.get(frame.getClassName());
            if (cell == null || frame.getLineNumber() <= 0) {
                continue;
            }
            String heading = "  at " + cell.place(frame.getLineNumber()) + within(frame);
            if (!lines.contains(heading)) {
                if (lines.size() == 2 * MOST_FRAMES) {
                    lines.add("  …");
                    break;
                }
                lines.add(heading);
                lines.add("      " + cell.line(frame.getLineNumber()));
            }
        }
        return lines;
    }

    private static String within(StackTraceElement frame) {
        String method = frame.getMethodName();
        if (method.startsWith("do_it")) {
            return "";
        }
        return ", in " + (method.startsWith("lambda$") ? "a lambda" : unwrapped(frame.getClassName() + "." + method));
    }

    private static String name(Throwable thrown) {
        String simple = thrown.getClass().getSimpleName();
        return simple.isEmpty() ? thrown.getClass().getSuperclass().getSimpleName() : simple;
    }

    private static String message(Throwable thrown) {
        String message = thrown.getMessage();
        if (message == null) {
            return thrown instanceof StackOverflowError ? "The calls nest too deeply. Does a recursion never end?" : "";
        }
        String text = Slots.unwrapped(unwrapped(message));
        return text.length() <= LONGEST_MESSAGE ? text : text.substring(0, LONGEST_MESSAGE) + "…";
    }
}
