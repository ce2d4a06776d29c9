package dev.nadir.view.page;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ColumnNotationTest {
    @Test
    void cellsOfAnyMagnitudeReadBackAndHaveTheirPointsInLine() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            int centre = random.nextInt(trial % 2 == 0 ? -290 : -4, trial % 2 == 0 ? 290 : 7);
            int spread = random.nextInt(1, 10);
            double[] values = random.doubles(6, -1, 1)
                    .map(v -> v * Math.pow(10, centre + random.nextInt(spread)))
                    .toArray();
            String[] cells = ColumnNotation.format(values, 7);
            for (int i = 0; i < values.length; i++) {
                assertEquals(values[i], Double.parseDouble(cells[i]), 5e-5 * Math.abs(values[i]), cells[i]);
                assertEquals(afterPoint(cells[0]), afterPoint(cells[i]), Arrays.toString(cells));
            }
        }
    }

    private static int afterPoint(String cell) {
        return cell.contains(".") ? cell.length() - cell.indexOf('.') : 0;
    }

    @Test
    void theExtremesShareOneNotation() {
        assertArrayEquals(
                new String[] {"1.00e-300", "-2.50e+000", "1.00e+300", "0.00e+000", "", "-∞"},
                ColumnNotation.format(
                        new double[] {1e-300, -2.5, 1e300, -0.0, Double.NaN, Double.NEGATIVE_INFINITY}, 3));
    }

    @Test
    void shortNumbersStayShort() {
        assertArrayEquals(new String[] {"3", "120000"}, ColumnNotation.format(new double[] {3, 120_000}, 3));
        assertArrayEquals(new String[] {"0.10", "2.25"}, ColumnNotation.format(new double[] {0.1, 2.25}, 7));
    }

    @Test
    void aNumberThatOnlyRoundsToOneIsNotWrittenAsOne() {
        assertArrayEquals(new String[] {"1.000000"}, ColumnNotation.format(new double[] {1.00000001}, 7));
    }
}
