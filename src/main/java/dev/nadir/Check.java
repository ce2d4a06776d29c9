package dev.nadir;

import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.page.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A named test of an exercise's answer. Each expectation is tested when it is called, and a miss throws an {@link
 * AssertionError} that says what was expected and what was found, so a grader such as nbgrader gives the cell no marks.
 */
public class Check implements Viewable {
    private static final int DIGITS = 10;

    private final String name;
    private final List<String> met = new ArrayList<>();

    Check(String name) {
        this.name = name;
    }

    final void expect(boolean holds, String expected, Supplier<String> found) {
        if (!holds) {
            throw miss(expected, found.get());
        }
        met(expected);
    }

    final void met(String expectation) {
        met.add(expectation);
    }

    final String name() {
        return name;
    }

    final AssertionError miss(String expected, String found) {
        return new AssertionError(name + ": expected " + expected + ", but found " + found + ".");
    }

    /** Every entry is within the tolerance of its counterpart. NaN is near nothing. */
    final void expectNear(String what, double[] found, double tolerance, double[] expected) {
        Require.atLeast("the tolerance", tolerance, 0);
        if (expected.length == 0) {
            throw new IllegalArgumentException("Give the tolerance and then what is expected, as in near(1e-6, 2.5).");
        }
        String wish = what + " within " + Numbers.brief(tolerance) + " of " + text(expected);
        if (found.length != expected.length) {
            throw miss(wish, text(found) + ", of length " + found.length + " and not " + expected.length);
        }
        for (int i = 0; i < found.length; i++) {
            double gap = found[i] == expected[i] ? 0 : Math.abs(found[i] - expected[i]);
            if (!(gap <= tolerance)) {
                String entry = found.length == 1 ? ", which" : ", whose entry [" + i + "]";
                throw miss(wish, text(found) + entry + " is off by " + Numbers.brief(gap));
            }
        }
        met(wish);
    }

    static String text(double... values) {
        return values.length == 1 ? Numbers.text(values[0], DIGITS) : Numbers.point(values);
    }

    @Override
    public final List<Display> displays() {
        return List.of(new Page().line(toString()).display());
    }

    /** The expectations that were met. */
    @Override
    public final String toString() {
        return met.isEmpty() ? name + ": nothing has been checked yet" : "✓ " + name + ": " + String.join("; ", met);
    }
}
