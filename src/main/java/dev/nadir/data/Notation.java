package dev.nadir.data;

import dev.nadir.annotation.Internal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about cells that can be read in two ways.
 *
 * @param dayFirst whether 05/03/2024 is in March; null if the dates themselves must show it
 * @param missing the numbers that stand for a missing value; null if each column must show them
 */
@Internal
public record Notation(
        DecimalMark mark,
        @Nullable Boolean dayFirst,
        @Nullable List<Double> missing) {
    public static final Notation UNKNOWN = new Notation(DecimalMark.UNKNOWN, null, null);

    public Notation withMark(DecimalMark changed) {
        return new Notation(changed, dayFirst, missing);
    }

    public Notation withDayFirst(boolean changed) {
        return new Notation(mark, changed, missing);
    }

    public Notation withMissing(double[] codes) {
        return new Notation(mark, dayFirst, Arrays.stream(codes).boxed().toList());
    }
}
