package dev.nadir.view.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilmTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 59, 60, 61, 100, 20_000, 1L << 40})
    void timeRisesFromZeroToTheEnd(long end) {
        long[] times = Film.times(end, 60);
        assertEquals(0, times[0]);
        assertEquals(end, times[times.length - 1]);
        assertEquals(Math.min(end, 60) + 1, Arrays.stream(times).distinct().count());
    }
}
