package dev.nadir;

import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.plot.Film;
import java.util.List;
import java.util.function.Supplier;

/**
 * A moving picture of one run or several. It is an animated PNG of less than a megabyte, and wherever nothing moves, as on paper, it shows its last frame.
 */
public final class Animation implements Viewable {
    private final Supplier<Film> film;

    Animation(Supplier<Film> film) {
        this.film = film;
    }

    /** The content of a PNG file. */
    public byte[] png() {
        return film.get().png();
    }

    @Override
    public List<Display> displays() {
        return List.of(ChartOutput.draw(() -> film.get().display()));
    }

    @Override
    public String toString() {
        return "[animation]";
    }
}
