package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The range of an axis, and its ticks. XChart's own logarithmic axis marks every decade, of which we may have 600. */
@Internal
public record Scale(double min, double max, boolean logarithmic) {
    record Tick(double value, String label) {}

    /** The width of any range within ±this is finite. */
    public static final double FARTHEST = 1e307;

    private static final double MARGIN = 0.04;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** A range that holds the data between {@code low} and {@code high} with a margin; any range if low > high. */
    public static Scale around(double low, double high, boolean logarithmic) {
        if (!(low <= high)) {
            return logarithmic ? new Scale(0.1, 10, true) : new Scale(0, 1, false);
        }
        if (logarithmic) {
            double decades = StrictMath.log10(high) - StrictMath.log10(low);
            double factor = StrictMath.pow(10, decades < 0.2 ? 0.2 : MARGIN * decades);
            double bottom = Math.max(low / factor, Double.MIN_VALUE);
            double top = Math.min(high * factor, Double.MAX_VALUE);
            return new Scale(bottom, top, true);
        }
        double from = Math.max(-FARTHEST, Math.min(low, FARTHEST));
        double to = Math.max(-FARTHEST, Math.min(high, FARTHEST));
        double size = Math.max(Math.abs(from), Math.abs(to));
        double margin = to - from > 1e-14 * size ? MARGIN * (to - from) : size > 0 ? size / 2 : 1;
        return new Scale(from - margin, to + margin, false);
    }

    /** How far along the axis a value lies: 0 at {@code min} and 1 at {@code max}. */
    public double fraction(double value) {
        return logarithmic
                ? (StrictMath.log10(value) - StrictMath.log10(min)) / (StrictMath.log10(max) - StrictMath.log10(min))
                : (value - min) / (max - min);
    }

    /** The inverse of {@link #fraction}, on a linear scale. */
    public double at(double fraction) {
        return min + fraction * (max - min);
    }

    public double span() {
        return max - min;
    }

    /** Round values, about {@code most} at most; only whole ones if {@code whole}. */
    List<Tick> ticks(int most, boolean whole) {
        List<Tick> ticks = logarithmic ? powers(most) : List.of();
        if (ticks.size() >= 2) {
            return ticks;
        }
        ticks = multiples(most, whole);
        return ticks.size() >= 3 ? ticks : multiples(2 * most, whole);
    }

    private List<Tick> powers(int most) {
        double low = StrictMath.log10(min);
        double high = StrictMath.log10(max);
        boolean plain = low > -3.5 && high < 5;
        int stride = (int) Math.max(1, roundStep((high - low) / most));
        int[] leads = 3 * (high - low) <= most ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        for (int power = Math.floorDiv((int) Math.floor(low), stride) * stride; power <= high; power += stride) {
            for (int lead : leads) {
                double value = Double.parseDouble(lead + "e" + power);
                if (value >= min && value <= max) {
                    String label = (lead == 1 ? "10" : lead + "·10") + superscript(power);
                    ticks.add(new Tick(value, plain ? label(value, 3) : power == 0 ? "" + lead : label));
                }
            }
        }
        return ticks;
    }

    private List<Tick> multiples(int most, boolean whole) {
        double step = Math.max(roundStep(span() / most), whole ? 1 : Double.MIN_VALUE);
        double size = Math.max(Math.abs(min), Math.abs(max));
        int digits = (int) Math.max(1, Math.min(17, StrictMath.log10(size / step) + 2));
        List<Tick> ticks = new ArrayList<>();
        double first = Math.ceil(min / step - 1e-9);
        for (int i = 0; i <= most + 1 && (first + i) * step <= max + 1e-9 * step; i++) {
            ticks.add(new Tick((first + i) * step, label((first + i) * step, digits)));
        }
        return ticks;
    }

    /** The least of 1, 2 or 5 times a power of ten that is at least {@code step}. */
    public static double roundStep(double step) {
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10(step)));
        return unit * (step <= unit ? 1 : step <= 2 * unit ? 2 : step <= 5 * unit ? 5 : 10);
    }

    /** A number with a true minus sign. */
    public static String label(double value, int digits) {
        return Numbers.text(value, digits).replace('-', '−');
    }

    private static String superscript(int power) {
        StringBuilder text = new StringBuilder();
        for (char c : Integer.toString(power).toCharArray()) {
            text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0'));
        }
        return text.toString();
    }
}
