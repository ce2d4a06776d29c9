package dev.nadir.modelfile;

/** A fault at a place in a model's file. */
final class MalformedModel extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MOST_QUOTED = 40;

    /** Writers that have no word for infinity write this or more, and solvers read it so. */
    private static final double INFINITE = 1e20;

    final int position;

    /** The {@code unit} of the position is "line" or "byte". */
    MalformedModel(String unit, int position, String cause) {
        super(unit + " " + position + ": " + cause);
        this.position = position;
    }

    static String quoted(String text) {
        return "\""
                + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "…" : text)
                        .replaceAll("\\p{Cntrl}", "?")
                + "\"";
    }

    /** A number as the formats write it, with Fortran's D for E; NaN for any other text. */
    static double number(String text) {
        if (text.regionMatches(
                true,
                text.startsWith("-") || text.startsWith("+") ? 1 : 0,
                "infinity",
                0,
                Math.max(3, text.length() - (text.startsWith("-") || text.startsWith("+") ? 1 : 0)))) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        try {
            char last = text.isEmpty() ? 'x' : text.charAt(text.length() - 1);
            return (last >= '0' && last <= '9') || last == '.'
                    ? Double.parseDouble(text.replace('D', 'E').replace('d', 'e'))
                    : Double.NaN;
        } catch (NumberFormatException notOne) {
            return Double.NaN;
        }
    }

    /** What a number means as a bound, a right side or a range. */
    static double bound(double value) {
        return Math.abs(value) >= INFINITE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }
}
