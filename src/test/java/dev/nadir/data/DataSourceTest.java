package dev.nadir.data;

import static java.nio.charset.StandardCharsets.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DataSourceTest {
    private static final double[][] CLEAN = {{1, 2}, {-0.5, 1234.25}};
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @TempDir
    Path folder;

    private DataSource sheet(byte[] bytes, DecimalMark mark) throws IOException {
        return DataSource.of(
                Files.write(folder.resolve("data.csv"), bytes),
                null,
                List.of("a", "t", "y"),
                Notation.UNKNOWN.withMark(mark));
    }

    private double[][] read(String text) throws IOException {
        return read(sheet(text.getBytes(UTF_8), DecimalMark.UNKNOWN));
    }

    private static double[][] read(DataSource source) {
        return source.numbers(new int[] {
            Headers.matching("t", source.headers()).get(0),
            Headers.matching("y", source.headers()).get(0)
        });
    }

    private void assertRefused(String text, String... parts) {
        String message =
                assertThrows(IllegalArgumentException.class, () -> read(text)).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n1,-0.5\n2,1234.25\n",
                "site,t,y\nBern,1,-0.5\nGraz,2,1234.25\nTotal,3,1233.75\n",
                "group,t,y\nTotal,1,-0.5\nMen,2,1234.25\n",
                "t;y\r\n1;-0,5\r\n2;1234,25",
                "t\ty\r1\t-0,5\r2\t1.234,25\r",
                "t,y\n1,\"-0,5\"\n2,\"1 234,25\"\n",
                "t,y\n1,−.5\n+2,\"1,234.25\"\n",
                "Run 4: y against t\nDate,2024\n\n T , Y \n\n1, -5E-1\n,\n2 ,1234.25\n\n",
                "sep=;\n\"t (s)\";\"y [mV]\";\n1;-0.5;\n2;1234.25;\n",
                "# t y\n  1   -0.5\n# a remark\n  2\t1234.25\n",
                ",note,t,y\n0,\"two\nlines, \"\"quoted\"\"\",1,-0.5\n1,a,2,1234.25\n",
                "t,y,note\n1,-0.5\n2,1234.25,a 5\" disc\n"
            })
    void everyWayOfSavingGivesTheSameNumbers(String text) throws IOException {
        assertArrayEquals(CLEAN, read(text));
    }

    @Test
    void everyEncodingGivesTheSameHeaders() throws IOException {
        String text = "t (µs),y (°C)\n1,-0.5\n2,1234.25\n";
        for (byte[] bytes : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                ("\uFEFF" + text).getBytes(UTF_16LE),
                ("\uFEFF" + text).getBytes("UTF-32LE"))) {
            DataSource source = sheet(bytes, DecimalMark.UNKNOWN);
            assertEquals(List.of("t (µs)", "y (°C)"), source.headers());
            assertArrayEquals(CLEAN, read(source));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ö", "µ", "°", "é", "€", "定", "~{<:Ky~}"})
    void oneSignInAShortFileIsNeverTakenForAnotherScript(String sign) throws IOException {
        assertEquals(
                List.of("t", "y", sign),
                sheet(("t,y," + sign + "\n0,1,2\n").getBytes(UTF_8), DecimalMark.UNKNOWN)
                        .headers());
    }

    @Test
    void aWindowsCodePageIsReadWhileItsSignsAreOutsideTheData() throws IOException {
        String text = "Messung bei 20 °C\nt (µs),y (°C),Ort\n1,-0.5,Zürich\n2,1234.25,Köln\n";
        DataSource source = sheet(text.getBytes(WINDOWS), DecimalMark.UNKNOWN);
        assertArrayEquals(CLEAN, read(source));
        assertTrue(source.notes().toString().contains("line 1 has a sign that is not UTF-8"));
        Path file = folder.resolve("data.csv");
        assertAsksForUtf8(() -> DataFiles.readTable(file, null, Notation.UNKNOWN, note -> {}));
        assertAsksForUtf8(() -> DataSource.of(file, null, List.of("t", "Größe"), Notation.UNKNOWN));
    }

    @Test
    void whatCannotBeDecodedIsRefusedWithTheRemedy() {
        for (byte[] bytes : List.of(
                "t,y\n1,2\n".getBytes(UTF_16LE),
                "t;y\n1;3,20 €\n".getBytes(WINDOWS),
                "t;y\n1;2\n2;–\n".getBytes(WINDOWS),
                "t;y\n1\u00A0000;2\u00A0000\n500;900\n".getBytes(WINDOWS))) {
            assertAsksForUtf8(() -> read(sheet(bytes, DecimalMark.UNKNOWN)));
        }
    }

    private static void assertAsksForUtf8(Executable reading) {
        String message = assertThrows(IllegalArgumentException.class, reading).getMessage();
        assertTrue(message.contains("Save the file as UTF-8"), message);
    }

    @Test
    void everyDigitIsKept() throws IOException {
        assertArrayEquals(
                new double[][] {{16_777_217}, {0.1234567890123456}}, read("t,y\n16777217,0.1234567890123456"));
    }

    @Test
    void missingValuesAreNaN() throws IOException {
        double nan = Double.NaN;
        assertArrayEquals(
                new double[][] {{1, 2, nan, 4, nan}, {nan, nan, 3, 5, nan}},
                read("t,y,note\n1,\n2,NA\n#N/A,3\n4,5\n,,x\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "***", "*", ".", "..", "?", "??", "--", "-----", "‒", "…", "n.a.", "N.A", "n/d", "(null)", "missing",
                "\\N"
            })
    void aMarkIsMissingInAnyRowAndColumn(String mark) throws IOException {
        double nan = Double.NaN;
        for (String separator : List.of(",", ";", " ", "\t")) {
            String text =
                    "t,y\n0,_\n1,2\n_,3\n4,5\n_,6\n".replace(",", separator).replace("_", mark);
            assertArrayEquals(new double[][] {{0, 1, nan, 4, nan}, {nan, 2, 3, 5, 6}}, read(text), text);
        }
    }

    @Test
    void textIsNamedWithItsLine() {
        assertRefused("Title\nt,y,note\n1,2,\"a\nb\"\n\n2,3O,c\n", "line 6", "\"y\"", "\"3O\"");
        assertRefused("t,y\n1,2\n2,1d\n", "line 3");
        assertRefused("t,y\n1,2\n####,1\n", "line 3");
        assertRefused("t,y\n1,1e999\n", "not finite");
    }

    @Test
    void anAmbiguousNumberIsSettledByItsNeighboursOrRefused() throws IOException {
        assertEquals(1.234, read("t\ty\n1\t1,234\n2\t0,5\n")[1][0]);
        assertEquals(1234, read("t\ty\n0.5\t1,234\n")[1][0]);
        assertRefused("t\ty\n1\t1,234\n", "ambiguous", "decimalMark");
        assertRefused("t;y\n1;1.234\n", "ambiguous");
        assertEquals(1234, read(sheet("t;y\n1;1.234\n".getBytes(UTF_8), DecimalMark.COMMA))[1][0]);
        assertRefused("t;y\n1;1.5\n2;2,5\n", "line 3", "line 2");
    }

    @Test
    void brokenFilesAreNamed() {
        assertRefused("t,y\n1,5,2,5\n", "line 2", "semicolons");
        assertRefused("t,y\n1,2\n2,\"3\n", "line 3", "never closed");
        assertRefused("t y z\n1 2 3\n4 5\n", "line 3");
        assertRefused("", "empty");
        assertRefused("t,y\n", "no header with numbers");

        assertRefused("PK\3\4", "workbook");
    }

    @Test
    void aTablesMissingIntegersAndNumbersAsTextAreRead() {
        Table table = Table.create(
                IntColumn.create("t", new int[] {1}).appendMissing(), StringColumn.create("y", "0,5", "2"));
        assertArrayEquals(new double[][] {{1, Double.NaN}, {0.5, 2}}, read(DataSource.of(table, Notation.UNKNOWN)));
    }
}
