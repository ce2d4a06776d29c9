package dev.nadir.notebook;

import dev.nadir.kernel.shell.Frontend;
import dev.nadir.view.Display;

/** A front end for tests that care only how a cell ends. */
final class Unwatched implements Frontend {
    @Override
    public void print(String stream, String text) {}

    @Override
    public void show(Display display) {}
}
