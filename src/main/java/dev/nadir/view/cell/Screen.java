package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;

/** Where outputs go while a cell runs. */
@Internal
public interface Screen {
    void show(Display display);

    /** Replaces the progress line; the empty string clears it. */
    void progress(String line);
}
