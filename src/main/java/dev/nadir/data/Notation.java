package dev.nadir.data;

import dev.nadir.annotation.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about cells that can be read in two ways.
 *
 * @param dayFirst whether 05/03/2024 is in March; null if the dates themselves must show it
 */
@Internal
public record Notation(DecimalMark mark, @Nullable Boolean dayFirst) {
    public static final Notation UNKNOWN = new Notation(DecimalMark.UNKNOWN, null);

    public Notation withMark(DecimalMark changed) {
        return new Notation(changed, dayFirst);
    }

    public Notation withDayFirst(boolean changed) {
        return new Notation(mark, changed);
    }
}
