package dev.nadir.data;

import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.readTable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Solution;
import dev.nadir.view.Display;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class MissingCodesTest {
    @TempDir
    Path folder;

    /** The codes are in brackets. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "41 45 [-99999] [-99999] 58",
                "41 45 [9999] 50 58",
                "-3 2 [-999.9] 7",
                "-3 2 [-999.900024] 7",
                "-3 2 [-999.25] 7",
                "0.1 0.2 [9.99e37] 0.4",
                "1 2 [9.96921e36] 3",
                "1 2 [-1e30] 3",
                "1 2 [1.0000000200408773e20] 3",
                "1 2 [-3.4028235e38] 3",
                "315 318 [-99.99] 320",
                "1012 1013 [9999.9] 1011",
                "[-9999] 4 [-999] 5 6 [9999]",
                "0 0 [-999] 0",
                "[-9999] [-9999]",
                "1200 48000 [-999] 7000 [-999] 31000",
                "1 2 [99] 3 [99]",
                "900 999 950 [-999] [99999]",
                "0 90 180 270 350 [999]",
                "5 [-32768] 7 6",
                "100 999 1500",
                "-999 -1500 200",
                "200 400 600 800 999",
                "2001 1001 1 -999",
                "1012 1013 1014 999",
                "1 10 100 999",
                "9 99 999 9999",
                "1 2 3 99",
                "1 2 3 5000",
                "1 2 3 -1234",
                "999 999 999",
                "90 95 99 99.9",
                "1 999",
                "6e24 3e23 2e27 1.989e30",
                "1e16 1e18 1e20",
                "-10 -100 -999"
            })
    void aCodeIsCustomaryAndFarFromTheRest(String column) {
        String[] cells = column.split(" ", -1);
        double[] values = Arrays.stream(cells)
                .mapToDouble(cell -> Double.parseDouble(cell.replaceAll("[\\[\\]]", "")))
                .toArray();
        assertArrayEquals(
                Arrays.stream(cells)
                        .mapToDouble(cell -> cell.startsWith("[") ? Double.NaN : Double.parseDouble(cell))
                        .toArray(),
                DataSource.of(Table.create(DoubleColumn.create("v", values)), Notation.UNKNOWN)
                        .numbers(new int[] {0})[0]);
    }

    @Test
    void aFitLeavesACodeOutAndSaysSoUnlessItIsMeant() throws IOException {
        String file = Files.writeString(folder.resolve("d.csv"), "t,y\n0,1\n1,3\n2,-9999\n3,7\n4,9\n")
                .toString();
        Solution line = fit("y = a + b*t").to(file).quiet().solve();
        assertArrayEquals(new double[] {1, 2}, line.x(), 1e-9);
        String report = line.displays().stream().map(Display::text).toList().toString();
        assertTrue(report.contains("-9999"), report);
        assertTrue(readTable(file).column("y").isMissing(2));

        // The line of least squares passes through the means, and its slope ignores the middle point.
        double[] withAll = {(1 + 3 - 9999 + 7 + 9) / 5.0 - 2 * 2, 2};
        assertArrayEquals(
                withAll, fit("y = a + b*t").missing().to(file).quiet().solve().x(), 1e-6);
        assertEquals(-9999, readTable(file, new double[0]).doubleColumn("y").getDouble(2));
        assertEquals(2, readTable(file, new double[] {1, 3}).column("y").countMissing());
    }

    @Test
    void aPriceIsNoCode() throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "t,y\n0,$10\n1,$12\n2,$999\n3,$14\n");
        assertEquals(999, readTable(file.toString()).doubleColumn("y").getDouble(2));
    }
}
