package dev.nadir;

import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Controls;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.Drawing;
import dev.nadir.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sliders, and what a lambda makes of their values. A front end with Jupyter's widgets draws it again at each move.
 * Anywhere else it is the picture at the start values.
 */
public final class Interaction implements Viewable {
    /** What to show for the values of two sliders. */
    @FunctionalInterface
    public interface OfTwo {
        @Nullable
        Object apply(double first, double second);
    }

    /** What to show for the values of three sliders. */
    @FunctionalInterface
    public interface OfThree {
        @Nullable
        Object apply(double first, double second, double third);
    }

    private final List<Controls.Range> sliders;
    private final Function<double[], @Nullable Object> picture;

    Interaction(Function<double[], @Nullable Object> picture, Slider... sliders) {
        this.sliders = Arrays.stream(sliders)
                .map(slider -> Require.present("The slider", slider).range())
                .toList();
        this.picture = picture;
    }

    /** An interaction that the cell shows even if it is not the cell's value. */
    static Interaction reported(Object lambda, Function<double[], @Nullable Object> picture, Slider... sliders) {
        Require.present("The lambda", lambda);
        Interaction interaction = new Interaction(picture, sliders);
        CellReport.add(interaction);
        return interaction;
    }

    @Override
    public List<Display> displays() {
        Function<double[], List<Display>> draw = values -> Drawing.draw(() -> picture.apply(values));
        List<Display> outputs = new ArrayList<>(
                draw.apply(sliders.stream().mapToDouble(Controls.Range::start).toArray()));
        outputs.add(0, new Page().line(toString()).display().standingFor(new Controls(sliders, outputs.size(), draw)));
        return outputs;
    }

    /** The sliders' names and start values. */
    @Override
    public String toString() {
        return sliders.stream()
                .map(slider -> slider.name() + " = " + Numbers.text(slider.start(), 6))
                .collect(Collectors.joining(", "));
    }
}
