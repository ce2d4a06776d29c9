package dev.nadir.view.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScaleTest {
    @Test
    void anyRangeGetsAFewTicksWithDistinctLabelsInsideIt() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 2000; trial++) {
            boolean logarithmic = trial % 2 == 0;
            double low = Math.pow(10, random.nextDouble(-300, 290)) * (logarithmic || random.nextBoolean() ? 1 : -1);
            double high = Math.min(1e300, low + Math.abs(low) * Math.pow(10, random.nextDouble(-17, trial % 3 * 150)));
            Scale scale = Scale.around(low, high, logarithmic);
            List<Scale.Tick> ticks = scale.ticks(7, false);
            assertTrue(ticks.size() >= 2 && ticks.size() <= 9, scale + " " + ticks);
            assertEquals(
                    ticks.size(),
                    ticks.stream().map(Scale.Tick::label).distinct().count(),
                    ticks.toString());
            ticks.forEach(tick -> assertEquals(0.5, scale.fraction(tick.value()), 0.53, scale + " " + tick));
        }
    }

    @Test
    void manyDecadesAreMarkedAsPowersOfTen() {
        List<Scale.Tick> ticks = new Scale(1e-21, 1e2, true).ticks(6, false);
        assertEquals(
                List.of("10⁻²⁰", "10⁻¹⁵", "10⁻¹⁰", "10⁻⁵", "1"),
                ticks.stream().map(Scale.Tick::label).toList());
    }

    @Test
    void iterationsAreWholeNumbers() {
        List<Scale.Tick> ticks = Scale.around(0, 2, false).ticks(10, true);
        assertEquals(
                List.of("0", "1", "2"), ticks.stream().map(Scale.Tick::label).toList());
    }
}
