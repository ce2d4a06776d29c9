package dev.nadir.view;

import java.util.List;

/** A value that a notebook shows as more than its {@code toString}. */
public interface Viewable {
    /** Internal: the outputs that a notebook shows for this value, in order. */
    List<Display> displays();

    /** Internal: the object behind those outputs, by which a cell's report knows what it has shown already. */
    default Viewable view() {
        return this;
    }
}
