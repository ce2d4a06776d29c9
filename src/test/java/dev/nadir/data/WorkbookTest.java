package dev.nadir.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String HEADER = word("B3", "x") + word("C3", "y");

    @TempDir
    Path folder;

    private String relations = RELATIONS;
    private String merged = "";

    /** The format of style 4: a built-in one's id, or a code. */
    private String format = "0";

    private static String word(String place, String text) {
        return "<c r='" + place + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    /** The styles are 0 for a number, 1 for a date, 2 for a timestamp and 3 for a number of days. */
    private static String number(String place, int style, double value) {
        return "<c r='" + place + "' s='" + style + "'><v>" + value + "</v></c>";
    }

    private static String row(int number, String cells) {
        return "<row r='" + number + "'>" + cells + "</row>";
    }

    private static String table(int style, double first, double second) {
        return row(1, word("A1", "Run 4"))
                + row(3, HEADER)
                + row(4, number("B4", style, first) + number("C4", 0, 1.234) + word("E4", "checked"))
                + row(5, number("B5", style, second) + "<c r='C5'><f>2*C4</f><v>2.468</v></c>");
    }

    /** A workbook whose sheets are called S0, S1, …. */
    private Path book(String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int k = 0; k < sheets.length; k++) {
            names.append("<sheet name='S" + k + "' sheetId='" + (k + 1) + "' r:id='r" + k + "'/>");
            targets.append(
                    "<Relationship Id='r" + k + "' Type='" + relations + "/worksheet' Target='s" + k + ".xml'/>");
            parts.put(
                    "xl/s" + k + ".xml",
                    "<worksheet><sheetData>" + sheets[k] + "</sheetData>" + (k == sheets.length - 1 ? merged : "")
                            + "</worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + relations + "'><sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"days\"'/><numFmt numFmtId='166' formatCode='"
                        + format + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>"
                        + "<xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='"
                        + (format.matches("\\d+") ? format : "166") + "'/></cellXfs>"
                        + "<dxfs><dxf><numFmt numFmtId='164' formatCode='0.0'/></dxf></dxfs></styleSheet>");
        parts.put("xl/media/logo.png", "\0no XML");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    private static double[][] read(Path file, @Nullable String sheet) {
        return DataSource.of(file, sheet, List.of("x", "y"), Notation.UNKNOWN).numbers(new int[] {1, 2});
    }

    private static void assertRefused(Path file, @Nullable String sheet, String part) {
        String message = assertThrows(IllegalArgumentException.class, () -> read(file, sheet))
                .getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void theFirstSheetWithDataIsReadUnlessOneIsNamed() throws IOException {
        Path file = book("", row(1, word("A1", "Year") + number("B1", 0, 2024)), table(0, 1, 2), table(0, 3, 4));
        assertArrayEquals(new double[][] {{1, 2}, {1.234, 2.468}}, read(file, null));
        assertArrayEquals(new double[] {3, 4}, read(file, "s3")[0]);
        assertRefused(file, "Data", "Its sheets are \"S0\", \"S1\"");
        List<String> notes = new ArrayList<>();
        assertEquals(
                List.of("x", "y", "c5"),
                DataFiles.readTable(file, null, Notation.UNKNOWN, notes::add).columnNames());
        assertTrue(notes.toString().contains("from the sheet \"S2\""), notes::toString);
    }

    @Test
    void aCellsFormatTellsADateFromANumber() throws IOException {
        assertArrayEquals(new double[] {0, 2}, read(book(table(1, 45_356, 45_358)), null)[0]);
        assertArrayEquals(new double[] {0, 21_600}, read(book(table(2, 45_356, 45_356.25)), null)[0]);
        assertArrayEquals(new double[] {7, 9}, read(book(table(3, 7, 9)), null)[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "27",
                "28",
                "29",
                "30",
                "31",
                "34",
                "35",
                "36",
                "50",
                "51",
                "52",
                "53",
                "54",
                "55",
                "56",
                "57",
                "58",
                "22",
                "[$-411]ggge\"年\"m\"月\""
            })
    void datesAreDaysInEveryLanguage(String date) throws IOException {
        format = date;
        assertArrayEquals(new double[] {0, 2}, read(book(table(4, 45_356, 45_358)), null)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"32", "33", "34", "35", "52", "53", "55", "56", "47", "h:mm:ss.00 AM/PM"})
    void clockTimesAreSecondsInEveryLanguage(String time) throws IOException {
        format = time;
        assertArrayEquals(new double[] {0, 21_600}, read(book(table(4, 0.875, 0.125)), null)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"46", "[h]", "[mm]", "[ss].00", "[HH]:MM", "[m]:ss.0", "[Red][h]\" h\";@"})
    void aDurationIsItsSeconds(String duration) throws IOException {
        format = duration;
        assertArrayEquals(new double[] {75_600, 10_800}, read(book(table(4, 0.875, 0.125)), null)[0]);
        assertArrayEquals(new double[] {-21_600, 216_000}, read(book(table(4, -0.25, 2.5)), null)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0 s", "#,##0 mm", "0.00E+00", "General\" h\"", "G/標準", "49"})
    void aUnitInAFormatIsNoTime(String number) throws IOException {
        format = number;
        assertArrayEquals(new double[] {7, 9}, read(book(table(4, 7, 9)), null)[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "14, 2024-02-28, 2024-03-01, 0, 2",
        "22, 2024-02-28T00:00:00, 2024-03-01T00:00:00.000Z, 0, 2",
        "22, 2024-02-28T00:00:00Z, 2024-02-28T01:00:00.500Z, 0, 3600.5",
        "21, 00:00:00, T10:00:00, 0, 36000",
        "46, 21:00:00, PT1H, 75600, 3600"
    })
    void isoDatesOfStrictOpenXmlAreReadAlike(String id, String first, String second, double from, double to)
            throws IOException {
        format = id;
        relations = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        String sheet = table(4, 7, 9)
                .replace("><v>7.0<", " t='d'><v>" + first + "<")
                .replace("><v>9.0<", " t='d'><v>" + second + "<");
        assertArrayEquals(new double[] {from, to}, read(book(sheet), null)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ATAN2(B4,1)", "TEMP0*B4", "LOG10(B4)&amp;$A:$A"})
    void aFilledDownFormulaGivesItsStoredValues(String formula) throws IOException {
        Path file = book(row(3, HEADER)
                + row(
                        4,
                        number("B4", 0, 1) + "<c r='C4'><f t='shared' ref='C4:C5' si='0'>" + formula
                                + "</f><v>5</v></c>")
                + row(5, number("B5", 0, 2) + "<c r='C5'><f t='shared' si='0'/><v>6</v></c>"));
        assertArrayEquals(new double[][] {{1, 2}, {5, 6}}, read(file, null));
    }

    /** A search of all formulas for each cell would take five billion steps. */
    @Test
    @Timeout(30)
    void anArrayFormulaInEveryRowTakesLinearTime() throws IOException {
        int rows = 100_000;
        StringBuilder sheet = new StringBuilder(row(3, HEADER));
        for (int k = 4; k < rows + 4; k++) {
            sheet.append(row(
                    k,
                    number("B" + k, 0, k) + "<c r='C" + k + "'><f t='array' ref='C" + k + "'>2*B" + k + "</f><v>"
                            + 2 * k + "</v></c>"));
        }
        assertArrayEquals(
                IntStream.range(4, rows + 4).mapToDouble(k -> 2 * k).toArray(), read(book(sheet.toString()), null)[1]);
    }

    @Test
    void aCellMergedDownCountsInEachOfItsRows() throws IOException {
        merged = "<mergeCells><mergeCell ref='B4:B5'/><mergeCell ref='B2:B3'/><mergeCell ref='C2:D2'/></mergeCells>";
        Path file = book(
                "",
                row(2, word("B2", "x_x000D_\n(s)") + word("C2", "signal"))
                        + row(3, word("C3", "y") + word("D3", "sd"))
                        + row(4, number("B4", 0, 1) + number("C4", 0, 5) + number("D4", 0, 1))
                        + row(5, number("C5", 0, 6) + number("D5", 0, 1))
                        + row(6, number("C6", 0, 7) + number("D6", 0, 1)));
        assertArrayEquals(new double[][] {{1, 1, Double.NaN}, {5, 6, 7}}, read(file, null));
        assertEquals(
                List.of("x (s)", "y", "sd"),
                DataFiles.readTable(file, null, Notation.UNKNOWN, note -> {}).columnNames());
    }

    @Test
    void errorsAndFormulasWithoutAValueAreMissing() throws IOException {
        Path file = book(table(0, 1, 2)
                + row(6, number("B6", 0, 3) + "<c r='C6' t='e'><f>1/0</f><v>#DIV/0!</v></c>")
                + row(7, number("B7", 0, 4) + "<c r='C7'><f>2*C5</f></c>")
                + row(8, number("B8", 0, 5) + "<c r='C8' t='str'><f>TRIM(A2)</f><v></v></c>"));
        assertArrayEquals(new double[] {1.234, 2.468, Double.NaN, Double.NaN, Double.NaN}, read(file, null)[1]);
        String notes =
                DataSource.of(file, null, List.of(), Notation.UNKNOWN).notes().toString();
        assertTrue(notes.contains("without a stored value were read as empty cells: 2 in all"), notes);
    }

    @Test
    void aPartsSizeIsCheckedBeforeItIsParsed() throws IOException {
        Path file = book(table(0, 1, 2));
        byte[] bytes = Files.readAllBytes(file);
        int size = new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 24;
        ByteBuffer directory = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        directory.putInt(size, 2_000_000_000);
        assertRefused(Files.write(file, bytes), null, "over 1 GB");
        directory.putInt(size, 10);
        assertRefused(Files.write(file, bytes), null, "damaged");
    }
}
