package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import java.util.List;

/** What given tables call their rows. An array takes the labels of the one table that has as many rows. */
@Internal
public record Labels(List<List<String>> tables) {
    public static final Labels NONE = new Labels(List.of());

    /** Empty if no table has that many rows, or several have. */
    List<String> of(int count) {
        List<List<String>> fitting = tables.stream()
                .filter(labels -> labels.size() == count)
                .distinct()
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : List.of();
    }
}
