package dev.nadir.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class LayoutTest {
    private static final double[][] CLEAN = {{0, 1, 2}, {1.5, 2.5, 4.5}};
    private static final String ROWS = "0,1.5\n1,2.5\n2,4.5\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private double[][] read(String text, String x, String y) throws IOException {
        DataSource source = DataSource.of(
                Files.writeString(folder.resolve("data.txt"), text), null, List.of("a", "b", x, y), Notation.UNKNOWN);
        double[][] numbers = source.numbers(Stream.of(x, y)
                .mapToInt(name -> Headers.matching(name, source.headers()).get(0))
                .toArray());
        notes.addAll(source.notes());
        return numbers;
    }

    private double[][] table(String text, String x, String y) throws IOException {
        Table table = DataFiles.readTable(
                Files.writeString(folder.resolve("data.txt"), text), null, Notation.UNKNOWN, notes::add);
        assertEquals(1, Headers.matching(x, table.columnNames()).size(), text + table.columnNames());
        return Stream.of(x, y)
                .map(name -> table.doubleColumn(
                                Headers.matching(name, table.columnNames()).get(0))
                        .asDoubleArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\ns,mV\n" + ROWS,
                "x,y\n[s],[-]\n-----,-----\n" + ROWS + "=======\n",
                "x,y\n%,1/s\n" + ROWS,
                "Operator,JS\nGain,5\n\n[Data]\nx,y\n" + ROWS + "\n[End]\nPoints,3\nSaved,2024-03-05 10:00\n",
                "x,y\n>>>>>Begin Data<<<<<\n" + ROWS + ">>>>>End Data<<<<<\n",
                "x,y\n" + ROWS + "Source: a, b and c, 2024\n",
                "x,y\n" + ROWS + "\n3 rows exported\n",
                "x,y\n" + ROWS + "Points:,3\n",
                "x,y\n" + ROWS + "Mean,2.8\nSD,1.5\nn,3\n",
                "Run,7\nx,y\ns,V\n0,1.5\nRun,7\nx,y\ns,V\n1,2.5\n2,4.5\n",
                "id,x,y\np,0,1.5\nq,1,2.5\nr,2,4.5\nMean,1,2.8\nStd. Dev.,1,1.5\nMin,0,1.5\nMax,2,4.5\n",
                "id,x,y\np,0,1.5\nq,1,2.5\nr,2,4.5\nEND\nOperator,JS\nPoints,3\n",
                "id,x,y\np,0,1.5\nq,1,2.5\nr,2,4.5\nSD,1,1.5\n",
                "id,x,y\np,0,1.5\nq,1,2.5\nr,2,4.5\nMean value,1,2.8\n",
                "x,y\n1,mV\n" + ROWS,
                "state,x,y\nRI,0,1.5\nSC,1,2.5\nSD,2,4.5\n",
                "x,y,id\n0,1.5,p\n1,2.5,q\n2,4.5,r\n1,2.8,mean\n1,1.5,sd\n",
                "x,y,Start,Step\nSequence,Volt,-6e-3,1e-5\n" + ROWS,
                "% Model: beam\n% Nodes: 3\n% x   y\n0   1.5\n% half way\n1   2.5\n2   4.5\n",
                "# x y\n" + ROWS,
                "#x,y\n" + ROWS,
                "# x y\n# warm start\n" + ROWS,
                "# x y\n# s mV\n" + ROWS,
                "// x;y\n0;1,5\n1;2,5\n2;4,5\n",
                "# Columns: x y\n0\t1.5\n1\t2.5\n2\t4.5\n",
                "Model: y = a + b * x\n  a = 1 2 3 4 5\n\nData:  y  x\n 1.5E0 0\n 2.5E0 1\n 4.5E0 2\n",
                "\"x\" \"y\"\n\"1\" 0 1.5\n\"5\" 1 2.5\n\"7\" 2 4.5\n",
                "x\ty\np\t0\t1.5\nq\t1\t2.5\nr\t2\t4.5\n",
                "\"\",\"x\",\"y\"\n\"1\",0,1.5\n\"2\",1,2.5\n\"3\",2,4.5\n",
                "   x    y\n0  0  1.5\n1  1  2.5\n2  2  4.5\n\n[3 rows x 2 columns]\n",
                "A table\n\n| **x** | **y** |\n|:-:|--:|\n| 0 | 1.5 |\n| 1 | 2.5 |\n| 2 | 4.5 |\n\nAs 2 runs show.\n",
                "+---+-----+\n| x | y   |\n+---+-----+\n| 0 | 1.5 |\n| 1 | 2.5 |\n| 2 | 4.5 |\n+---+-----+\n(3 rows)\n",
                "x (s) y [m V]\n0 1.5\n1 2.5\n2 4.5\n",
                "x y\n(s) (mV)\n--- ---\n0 1.5\n1 2.5\n2 4.5\n",
                "Run no   x   y\n1 0 1.5\n2 1 2.5\n3 2 4.5\n",
                "Home town   x   y\nNew York    0   1.5\nBern        1   2.5\nLe Mans     2   4.5\n",
                "x                     y\n2024-03-05 10:00:00   1.5\n2024-03-05 10:00:01   2.5\n2024-03-05 10:00:02   4.5\n",
                "x / min;y/mol L-1\n0;1,5\n1;2,5\n2;4,5\n",
                "x,signal,\n,y,sd\n0,1.5,1\n1,2.5,1\n2,4.5,1\n",
                "Run 4\nx,signal,\n(s),y,sd\n0,1.5,1\n1,2.5,1\n2,4.5,1\n",
                "x,signal,\n,raw,\n,y,sd\n0,1.5,1\n1,2.5,1\n2,4.5,1\n",
                "input,,y\nx,gain,\ns,dB,mV\n0,1,1.5\n1,1,2.5\n2,1,4.5\n",
                "\"x\n(s)\",\"the\nsignal\",\n,y,sd\n0,1.5,1\n1,2.5,1\n2,4.5,1\n",
                "x,y\n,(mV)\n" + ROWS,
                "A,B\nx,y\n" + ROWS,
                "Title,,,\n,,,\nx,y,,\n0,1.5,,\n1,2.5,slope,1.5\n2,4.5,,\n"
            })
    void everyLayoutGivesTheCleanNumbersWithOrWithoutAModel(String text) throws IOException {
        assertArrayEquals(CLEAN, read(text, "x", "y"), text);
        assertArrayEquals(CLEAN, table(text, "x", "y"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ROWS,
                "0;1,5\n1;2,5\n2;4,5\n",
                "Measured on the roof\n0 1,5\n1 2,5\n2 4,5\n",
                "# rate 100\n0\t1.5\tp\n1\t2.5\tq\n2\t4.5\tr\n"
            })
    void columnsWithoutAHeaderAreNumbered(String text) throws IOException {
        assertArrayEquals(CLEAN, read(text, "c1", "c2"), text);
        assertArrayEquals(CLEAN, table(text, "c1", "c2"), text);
        assertTrue(notes.get(0).contains("no header"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n0,1.5\nsensor restarted\n1,2.5\n2,4.5\n",
                "x,y\n0,1.5\nlamp,off\n1,2.5\n2,4.5\n",
                "x,y\n0,1.5\n[End]\n1,2.5\n2,4.5\n",
                "x,y\n0,1.5\nMean,1.5\n1,2.5\n2,4.5\n",
                "x,y\n0,1.5\nl,2.5\n",
                "x,y\n0,1.5\n1,high\n",
                "\nx,y\n0,high\n1,2.5\n2,4.5\n",
                "\nx,y\nO,1.5\n1,2.5\n2,4.5\n",
                "\nx,y\n1,2,5\n2,3,5\n3,4,5\n",
                "x y\n0 1.5\nlamp off\n1 2.5\n2 4.5\n",
                "id,x,y\np,0,1.5\nq,lost,lost\n"
            })
    void textAmongTheNumbersIsRefusedWithItsLine(String text) {
        String message = assertThrows(IllegalArgumentException.class, () -> read(text, "x", "y"), text)
                .getMessage();
        assertTrue(message.contains("line 3"), message);
    }

    private List<String> headers(String text, String... wanted) throws IOException {
        return DataSource.of(
                        Files.writeString(folder.resolve("data.txt"), text), null, List.of(wanted), Notation.UNKNOWN)
                .headers();
    }

    private static String rows(int columns, String separator) {
        return (String.join(separator, Collections.nCopies(columns, "1.5")) + "\n").repeat(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Measured voltage drift.",
                "measured voltage drift",
                "Battery discharge curve",
                "raw sensor data.",
                "voltage against time",
                "Voltage over time",
                "Data from Bern",
                "voltage vs. time",
                "DATA FROM BERN",
                "Voltage Versus Time",
                "Sensor B only",
                "The second run",
                "This is only a test",
                "Do not edit!",
                "Operator: Ann Lee",
                "Note: sensor drifted badly",
                "Sensor warming up...",
                "Ann Lee - pendulum",
                "Messung der Spannung",
                "Results follow:",
                "Generated by LabVIEW",
                "Measured Voltage Drift"
            })
    void aSentenceIsNoHeader(String sentence) throws IOException {
        int words = sentence.split(" ", -1).length;
        for (String mark : List.of("", "# ", "#", "% ", "// ", "! ", "; ", "* ", "-- ")) {
            for (String separator : List.of(" ", "\t", ",")) {
                for (int columns = Math.max(2, words - 1); columns <= words + 1; columns++) {
                    String text = mark + sentence + "\n" + rows(columns, separator);
                    assertEquals("c1", headers(text).get(0), text);
                    assertEquals(
                            "c1", headers(text, "a", "b", "voltage", "time").get(0), text);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Measured on Monday, second run",
                "# Cold start, sensor is new",
                "# Second run, new cell.",
                "# Logged overnight,see notes."
            })
    void aSentenceWithACommaIsNoHeader(String sentence) throws IOException {
        assertEquals(List.of("c1", "c2"), headers(sentence + "\n" + rows(2, ",")));
        assertEquals(List.of("c1", "c2"), headers(sentence + "\n" + rows(2, " ")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time voltage drift",
                "Time Voltage Drift",
                "Time temp pressure",
                "from to cost",
                "t in out",
                "id before after",
                "No. Conc. Abs.",
                "Time Temp.",
                "Fe As In Cu",
                "time observed predicted",
                "time speed height",
                "t a b",
                "year mean unc"
            })
    void aListOfNamesIsAHeaderAmongSentences(String names) throws IOException {
        List<String> expected = List.of(names.split(" "));
        for (String mark : List.of("", "# ", "% ", "; ")) {
            String text = "# Measured voltage drift.\n" + mark + names + "\n# The sensor drifted\n"
                    + rows(expected.size(), " ");
            assertEquals(expected, headers(text), text);
        }
        assertEquals(expected, headers("# " + String.join(", ", expected) + "\n" + rows(expected.size(), " ")));
    }

    @Test
    void theModelOrTheSeparatorShowsThatWordsAreNames() throws IOException {
        List<String> names = List.of("Measured", "voltage", "drift");
        assertEquals(names, headers("# Measured voltage drift\n" + rows(3, " "), "measured", "drift"));
        assertEquals(names, headers("# Measured   voltage   drift\n" + rows(3, " ")));
        assertEquals(List.of("Time of day", "Mass in kg"), headers("Time of day, Mass in kg\n" + rows(2, ",")));
        assertEquals(List.of("c1"), headers("Measured voltage drift.\n" + rows(1, ",")));
        assertEquals(List.of("Height of the tide"), headers("Height of the tide\n" + rows(1, ",")));
    }

    @Test
    void aColumnOfStarsAloneStaysText() throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), "p,level\n0.2,\n0.001,**\n");
        assertEquals(
                "**",
                DataFiles.readTable(file, null, Notation.UNKNOWN, notes::add)
                        .stringColumn("level")
                        .get(1));
    }

    @Test
    void everyLineThatIsPassedOverIsInANote() throws IOException {
        read("Run 4\nx,y\ns,mV\n0,1.5\n# 9,9\nx,y\n1,2.5\n2,4.5\n---\nMean,2.8\nSD,1.5\nThe end\n", "x", "y");
        assertEquals(
                List.of(
                        "Line 1 was passed over above the table.",
                        "Line 3 was passed over as units (\"s, mV\").",
                        "Line 5 was passed over as commentary.",
                        "Line 6 was passed over as a repeat of the heading.",
                        "Line 9 was passed over as ruling.",
                        "Lines 10 and 11 were passed over as statistics (\"Mean\", \"SD\").",
                        "Line 12 was passed over as a footer (\"The end\")."),
                notes);
    }

    @Test
    void aStatisticAmongTheRowsIsKeptAndPointedOut() throws IOException {
        assertArrayEquals(CLEAN, read("id,x,y\np,0,1.5\nMean,1,2.5\nr,2,4.5\n", "x", "y"));
        assertTrue(notes.get(0).contains("line 3 names a statistic"), notes::toString);
    }

    @Test
    void aRowOfUnitsLabelsTheColumns() throws IOException {
        Path file = Files.writeString(folder.resolve("units.csv"), "x,y\ns,[mV]\n" + ROWS);
        DataSource source = DataSource.of(file, null, List.of(), Notation.UNKNOWN);
        assertEquals(List.of("x (s)", "y [mV]"), List.of(source.label(0), source.label(1)));
    }

    @Test
    void theModelsNamesMayBeInEitherLineOfAHeaderOrInBoth() throws IOException {
        assertArrayEquals(CLEAN, read("x,signal\n,y\n" + ROWS, "x", "y"));
        assertTrue(notes.contains("Lines 1 and 2 were read as one header."), notes::toString);
        assertArrayEquals(CLEAN, read("x,\n,y\n" + ROWS, "x", "y"));
        assertArrayEquals(CLEAN, read("x,signal\ns,y\n" + ROWS, "x", "y"));
        assertArrayEquals(CLEAN, read("start,flow\ntime,rate\n" + ROWS, "start_time", "flow_rate"));
        assertArrayEquals(CLEAN, read("old,,new,\nx,y,x,y\n9,9,0,1.5\n9,9,1,2.5\n9,9,2,4.5\n", "new x", "new y"));
    }

    @Test
    void aRatioIsNoNameWithAUnit() {
        assertEquals(List.of(), Headers.matching("m", List.of("m/z")));
        assertEquals(List.of(0), Headers.matching("m", List.of("m/kg")));
    }

    @Test
    void aTableKeepsTextAndRefusesASlip() throws IOException {
        Table table = DataFiles.readTable(
                Files.writeString(folder.resolve("t.csv"), "site,t,T,day\nBern,1,NA,05/03/2024\nGraz,2,7,06/03/2024\n"),
                null,
                Notation.UNKNOWN,
                notes::add);
        assertEquals(List.of("site", "t", "T_2", "day"), table.columnNames());
        assertEquals("Graz", table.stringColumn("site").get(1));
        assertEquals("06/03/2024", table.stringColumn("day").get(1));
        assertTrue(table.column("T_2").isMissing(0));
        assertThrows(IllegalArgumentException.class, () -> table("x,y\n0,1\n1,2O\n2,3\n", "x", "y"));
    }
}
