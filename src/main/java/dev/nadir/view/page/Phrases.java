package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.text.Numbers;
import java.util.List;
import java.util.Locale;

/** Small pieces of English that several reports need. */
@Internal
public final class Phrases {
    private static final int COORDINATES = 4;

    private Phrases() {}

    /** "1 iteration", "2 iterations". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** "a", "a and b", "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** A method's name, as it reads within a sentence. */
    public static String method(Method method) {
        return method.isDefault() ? "the default method" : method.name();
    }

    /** "converged", "limit reached". */
    public static String status(Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** "(1, 2.5)", or the bare number for one variable. A long point is cut. */
    public static String point(double[] x, int digits) {
        return x.length == 1 ? Numbers.text(x[0], digits) : Numbers.point(x, digits, COORDINATES);
    }

    /** One of a method's own figures, which is a number or text. */
    public static String figure(Object value) {
        return value instanceof Double number ? Numbers.text(number, 4) : value.toString();
    }

    /** "x₁₂". */
    public static String subscripted(String name, int index) {
        StringBuilder text = new StringBuilder(name);
        for (char digit : Integer.toString(index).toCharArray()) {
            text.append((char) ('₀' + digit - '0'));
        }
        return text.toString();
    }

    /** The text with a full stop, if it has none. */
    public static String sentence(String text) {
        return text.isEmpty() || text.endsWith(".") ? text : text + ".";
    }

    /** The text on one line, without control characters, and cut after {@code length} characters. */
    public static String shortened(String text, int length) {
        StringBuilder line = new StringBuilder();
        int i = 0;
        for (int kept = 0; i < text.length() && kept < length; kept++) {
            int c = text.codePointAt(i);
            line.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
            i += Character.charCount(c);
        }
        return i < text.length() ? line + "…" : line.toString();
    }
}
