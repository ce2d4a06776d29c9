package dev.nadir;

import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Controls;
import dev.nadir.view.plot.Scale;

/** A named range of numbers for {@code interact}. It is immutable: each option returns a new slider. */
public final class Slider {
    private static final int STEPS = 100;

    private final String name;
    private final double from;
    private final double to;
    private final double start;

    /** NaN when it is left to the range. */
    private final double step;

    private final boolean logarithmic;

    Slider(String name, double from, double to) {
        this(Require.present("The slider's name", name), from, to, from, Double.NaN, false);
        Require.that(
                from <= to && Double.isFinite(to - from),
                "The end of the slider " + name,
                to,
                "finite, and not below its beginning " + Numbers.brief(from));
    }

    private Slider(String name, double from, double to, double start, double step, boolean logarithmic) {
        this.name = name;
        this.from = from;
        this.to = to;
        this.start = start;
        this.step = step;
        this.logarithmic = logarithmic;
    }

    /** The first value, which is also the one that a saved notebook shows. Unless set, the lower end. */
    public Slider start(double value) {
        Require.that(
                value >= from && value <= to,
                "The start of the slider " + name,
                value,
                "from " + Numbers.brief(from) + " to " + Numbers.brief(to));
        return new Slider(name, from, to, value, step, logarithmic);
    }

    /** The least move; on a logarithmic slider, in powers of ten. Unless set, a round hundredth of the range. */
    public Slider step(double size) {
        return new Slider(name, from, to, start, Require.positive("The step of the slider " + name, size), logarithmic);
    }

    /** Equal moves multiply the value by equal factors. */
    public Slider logarithmic() {
        Require.positive("The lower end of the logarithmic slider " + name, from);
        return new Slider(name, from, to, start, step, true);
    }

    Controls.Range range() {
        double span = logarithmic ? StrictMath.log10(to) - StrictMath.log10(from) : to - from;
        return new Controls.Range(
                name, from, to, start, Double.isNaN(step) ? roundStep(span / STEPS) : step, logarithmic);
    }

    /** The least of 1, 2 or 5 times a power of ten that is as long, but for rounding. */
    private static double roundStep(double size) {
        return size > 0 ? Double.parseDouble(Numbers.text(Scale.roundStep(size * (1 - 1e-9)), 1)) : 1;
    }

    @Override
    public String toString() {
        return "slider " + name + " from " + Numbers.brief(from) + " to " + Numbers.brief(to);
    }
}
