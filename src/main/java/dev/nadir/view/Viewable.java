package dev.nadir.view;

import dev.nadir.annotation.Internal;
import java.util.List;

/** A value that a notebook shows as more than its {@code toString}. */
public interface Viewable {
    /** The outputs that a notebook shows for this value, in order. */
    @Internal
    List<Display> displays();

    /** The object behind those outputs, by which a cell's report knows what it has shown already. */
    default Viewable view() {
        return this;
    }
}
