package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.page.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what the lambda of an interaction prints, displays and returns, so that the next drawing can replace it all. */
@Internal
public final class Drawing {
    private static final int MOST_CHARACTERS = 100_000;
    private static final int MOST_OUTPUTS = 50;
    private static final ThreadLocal<@Nullable Drawing> CURRENT = new ThreadLocal<>();

    private final List<Display> outputs = new ArrayList<>();
    private final StringBuilder printed = new StringBuilder();

    private Drawing() {}

    /** The outputs of the code, of which there is at least one. An exception is among them. */
    public static List<Display> draw(Supplier<@Nullable Object> code) {
        Drawing outer = CURRENT.get();
        Drawing drawing = new Drawing();
        CURRENT.set(drawing);
        try {
            Object value = code.get();
            if (value != null) {
                Displays.any(value).forEach(drawing::show);
            }
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            drawing.show(
                    failure(thrown.getClass().getSimpleName(), Objects.requireNonNullElse(thrown.getMessage(), "")));
        } finally {
            CURRENT.set(outer);
        }
        drawing.endText();
        return drawing.outputs.isEmpty() ? List.of(Display.ofText("")) : drawing.outputs;
    }

    /** What stands in place of a drawing that failed. */
    public static Display failure(String name, String message) {
        String first = message.lines().findFirst().orElse("");
        Page page = new Page().headline(Page.Tone.BAD, name + ":", first);
        return (first.equals(message)
                        ? page
                        : page.code(message.substring(first.length()).replaceFirst("\\R", "")))
                .display();
    }

    /** The drawing on which this thread is drawing, if it is. */
    public static @Nullable Drawing current() {
        return CURRENT.get();
    }

    public void print(CharSequence text) {
        printed.append(text, 0, Math.min(text.length(), MOST_CHARACTERS - printed.length()));
    }

    void show(Display display) {
        endText();
        add(new Display(display.data(), display.metadata(), null)); // sliders within a drawing stay at their start
    }

    private void endText() {
        if (!printed.isEmpty()) {
            add(Display.ofText(
                    printed.toString().stripTrailing() + (printed.length() < MOST_CHARACTERS ? "" : "… [cut]")));
            printed.setLength(0);
        }
    }

    private void add(Display display) {
        if (outputs.size() <= MOST_OUTPUTS) {
            outputs.add(
                    outputs.size() < MOST_OUTPUTS
                            ? display
                            : Display.ofText("[Output cut: a drawing may have " + MOST_OUTPUTS + " parts.]"));
        }
    }

    /** Exactly so many outputs with the same content: a front end can replace an output, but neither add nor remove one. */
    public static List<Display> fitted(List<Display> outputs, int count) {
        List<Display> fitted = new ArrayList<>(outputs.subList(0, Math.min(count, outputs.size())));
        if (outputs.size() > count) {
            fitted.set(count - 1, Page.joined(outputs.subList(count - 1, outputs.size())));
        }
        fitted.addAll(Collections.nCopies(count - fitted.size(), Display.ofText("")));
        return fitted;
    }
}
