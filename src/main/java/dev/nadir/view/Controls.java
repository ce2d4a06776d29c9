package dev.nadir.view;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.function.Function;

/**
 * Sliders, and the outputs that follow from their values.
 *
 * @param outputs how many of the outputs after the sliders' own were drawn at the start values
 * @param draw the outputs at other values, one for each slider. It calls the user's code
 */
@Internal
public record Controls(List<Range> sliders, int outputs, Function<double[], List<Display>> draw) {
    /** One slider. On a logarithmic one the step is in powers of ten. */
    public record Range(String name, double from, double to, double start, double step, boolean logarithmic) {}
}
