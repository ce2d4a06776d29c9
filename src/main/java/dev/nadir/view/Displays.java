package dev.nadir.view;

import java.util.List;

/** Which values have a rich form, and what it is. */
public final class Displays {
    private Displays() {}

    /** The outputs of a {@link Viewable}, a Tablesaw table or an XChart chart; none for any other value. */
    public static List<Display> of(Object value) {
        return value instanceof Viewable viewable ? viewable.displays() : List.of();
    }

    static boolean knows(Object value) {
        return value instanceof Viewable;
    }
}
