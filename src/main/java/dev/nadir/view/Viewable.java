package dev.nadir.view;

import java.util.List;

/** A value that a notebook shows as more than its {@code toString}. */
public interface Viewable {
    /** The outputs that a notebook shows for this value, in order. */
    List<Display> displays();
}
