package dev.nadir.view;

/** Where outputs go while a cell runs. */
public interface Screen {
    void show(Display display);

    /** Replaces the progress line; the empty string clears it. */
    void progress(String line);
}
