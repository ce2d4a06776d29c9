package dev.nadir.modelfile;

import static dev.nadir.Nadir.benchmark;
import static dev.nadir.Nadir.readProblem;
import static dev.nadir.Nadir.sqp;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Solution;
import dev.nadir.model.Constraints;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    /** Minimise (a − 1)² + (b − 2)² with w = a + b defined, subject to w ≤ 1 and 0 ≤ a. The solution is (0, 1). */
    private static final String HEADER =
            "3 1 1 0\n 2 1 1 0 0\n 1 1\n 0 0\n 2 2 2\n 0 0 1 1\n 0 0 0 0 0\n 2 2\n 0 0\n 0 1 0 0 0\n";

    private static final String BODY =
            "V2 2 0;0 1.0;1 1.0;n0.0;C0;v2;O0 0;o0;o5;o1;v0;n1.0;n2.0;o77;o1;v1;n2.0;x1;1 3.0;r;:1 1.0;b;:2 0.0;:3;k1;1;J0 2;0 0.0;1 0.0;G0 2;0 0.0;1 0.0";
    private static final String NL = "g" + HEADER + BODY.replace(":", "").replace(';', '\n') + "\n";

    /** Maximise 5 + 2x + y − x² subject to 1 ≤ x + y ≤ 3 and y ≤ −1. The solution is (2, −1). */
    private static final String MPS = """
  NAME          TWO
  OBJSENSE
      MAX
  ROWS
   N  gain
   E  the sum
  COLUMNS
      my x      gain               2.0   the sum            1.0
      y         gain             1.0D0   the sum            1.0
  RHS
                gain              -5.0   the sum            3.0
  RANGES
      r         the sum           -2.0
  BOUNDS
   UP b         y                 -1.0
  QUADOBJ
      my x      my x              -2.0
  ENDATA
  """;

    @TempDir
    Path folder;

    private static byte[] binary() {
        ByteBuffer out =
                ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN).put(("b" + HEADER).getBytes(ISO_8859_1));
        Pattern.compile("[A-Za-z]|:\\d|[\\d.]+")
                .matcher(BODY)
                .results()
                .map(MatchResult::group)
                .forEach(item -> {
                    if (item.contains(".")) {
                        out.putDouble(Double.parseDouble(item));
                    } else if (Character.isDigit(item.charAt(0))) {
                        out.putInt(Integer.parseInt(item));
                    } else {
                        out.put((byte) item.charAt(item.length() - 1));
                    }
                });
        return Arrays.copyOf(out.array(), out.position());
    }

    private String write(String name, byte[] content) throws IOException {
        try (OutputStream file = Files.newOutputStream(folder.resolve(name));
                OutputStream out = name.endsWith("gz") ? new GZIPOutputStream(file) : file) {
            out.write(content);
        }
        return folder.resolve(name).toString();
    }

    private void refuses(String words, String name, String content) throws IOException {
        String file = write(name, content.getBytes(ISO_8859_1));
        String message = assertThrows(IllegalArgumentException.class, () -> readProblem(file))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void textAndBinaryStateTheSameProblem() throws IOException {
        for (String file : List.of(
                write("a.nl", NL.getBytes(ISO_8859_1)),
                write("B.NL.gz", binary()),
                write("c.nl", NL.getBytes(StandardCharsets.UTF_16)),
                write("d.nl", ("\uFEFF" + NL).getBytes(StandardCharsets.UTF_8)))) {
            assertArrayEquals(new double[] {0, 3}, readProblem(file).start());
            assertArrayEquals(
                    new double[] {0, 1}, readProblem(file).quiet().solve().x(), 1e-7);
        }
    }

    @Test
    void theFixedFormHasSpacesInItsNames() throws IOException {
        Solution run =
                readProblem(write("two.qps", MPS.getBytes(ISO_8859_1))).quiet().solve();
        assertEquals(List.of("my x", "y"), run.variables());
        assertArrayEquals(new double[] {2, -1}, run.x(), 1e-8);
        assertEquals(4, run.value(), 1e-8);
    }

    /** Minimise −x − 2y with x + y ≤ 4, x ≤ 3 and y ≤ 1.5. The second set of bounds does not count. */
    @Test
    void theFixedFormHasCommentsAndRepeatsABlankName() throws IOException {
        String text = """
                NAME
                ROWS
                 N  COST      $ in pounds, a day
                 L  ROOM
                COLUMNS
                              $ a line of its own
                    X         COST      -1             $ no second entry
                              ROOM      1
                    Y         COST      -2
                              ROOM      1
                RHS
                              ROOM      4
                BOUNDS
                 UP FIRST     X         3
                 UP           Y         1.5
                 UP SECOND    X         1
                 UP           Y         1
                ENDATA
                """;
        Solution run =
                readProblem(write("old.mps", text.getBytes(ISO_8859_1))).quiet().solve();
        assertArrayEquals(new double[] {2.5, 1.5}, run.x(), 1e-12);
    }

    private ModelFile model(String name, String text) throws IOException {
        return ModelFile.read(Path.of(write(name, text.getBytes(ISO_8859_1))));
    }

    private Solution solved(String text) throws IOException {
        return readProblem(write("m.mps", text.getBytes(ISO_8859_1))).quiet().solve();
    }

    @ParameterizedTest
    @CsvSource({"1e20", "10E20", "1.0D+20", "100000000000000000000", "1e30", "1e400"})
    void aHugeBoundSideOrRangeIsInfinite(String huge) throws IOException {
        ModelFile mps = model("h.mps", """
                ROWS
                 N f
                 L high
                 G low
                 E ranged
                COLUMNS
                 x f 1 high 1
                 y low 1 ranged 1
                 z f 1
                RHS
                 r high H low -H
                RANGES
                 r ranged -H
                BOUNDS
                 LO b x -H
                 UP b x H
                 LI b y -H
                 UI b y H
                 UP b z 9e19
                ENDATA
                """.replace(" H", " " + huge).replace("-H", "-" + huge));
        double endless = Double.POSITIVE_INFINITY;
        assertArrayEquals(new double[] {-endless, -endless, 0}, mps.lower());
        assertArrayEquals(new double[] {endless, endless, 9e19}, mps.upper());
        assertEquals(1, mps.constraints().size());
        ModelFile nl = model("h.nl", NL.replace("r\n1 1.0\nb\n2 0.0", "r\n0 -H H\nb\n0 -H H".replace("H", huge)));
        assertArrayEquals(new double[] {-endless, -endless}, nl.lower());
        assertArrayEquals(new double[] {endless, endless}, nl.upper());
        assertEquals(0, nl.constraints().size());
    }

    /** The objective is 3x + 5 on 0 ≤ x ≤ 2, whatever the sense. */
    @ParameterizedTest
    @CsvSource({
        "*SENSE:Maximize;NAME a, 11",
        "* made today;NAME a;* sense: MAX, 11",
        "*SENSE:Minimize;NAME a, 5",
        "* sense: maximize the profit?;NAME a, 5",
        "*SENSE:Maximize;OBJSENSE; MIN, 5",
        "OBJSENSE MAX;*SENSE:Minimize, 11"
    })
    void aCommentGivesTheSenseUnlessASectionDoes(String head, double optimum) throws IOException {
        String text = head + ";ROWS; N f;COLUMNS; x f 3;RHS; r f -5;BOUNDS; UP b x 2;ENDATA;";
        assertEquals(optimum, solved(text.replace(";", "\r\n")).value(), 1e-9);
    }

    /** Minimise −x − 2y with x + y ≤ 4 and y ≤ 1.5, in the free form and in the fixed one. */
    @ParameterizedTest
    @ValueSource(strings = {"""
            $ a line of its own
            NAME $ none
            OBJSENSE $ as usual
             MIN $ cost
            ROWS $ two
             N $cost $in dollars
             L $room $ a $ b
            COLUMNS
             $ $cost of x
             $x $cost -1 $room 1 $room is short
             y$ $cost -2 $ no second entry
             y$ $room 1 $cost comes first
             spare $room 0 $ empty column
            RHS
             $r $room 4 $4
            BOUNDS
             PL $b $x $x is open
             UP $b y$ 1.5 $ at most
            ENDATA
            """, """
            ROWS
             N  $cost     $ in dollars
             L  in $ a    $room
            COLUMNS
                $ a line of its own
                $x        $cost     -1             in $ a    1             $ both
                y$        $cost     -2   $ early
                          in $ a    1              $cost comes first
                spare     $cost     0              $ empty column
            RHS
                          in $ a    4
            BOUNDS
             PL $b        $x        $ open
             UP $b        y$        1.5
            ENDATA
            """})
    void aDollarStartsACommentUnlessItBelongsToAName(String text) throws IOException {
        Solution run = solved(text);
        assertEquals(List.of("$x", "y$", "spare"), run.variables());
        assertEquals(-5.5, run.value(), 1e-12);
    }

    @Test
    void aMarkedIntegerIsBinaryUnlessItHasABound() throws IOException {
        String text = """
                ROWS
                 N f
                 L room
                COLUMNS
                 m 'MARKER' 'INTORG'
                 x f -3 room 1
                 y f -2 room 1
                 m 'MARKER' 'INTEND'
                RHS
                 r room 7.5
                BOUNDS
                 LO b y 0
                ENDATA
                """;
        Solution run =
                readProblem(write("m.mps", text.getBytes(ISO_8859_1))).quiet().solve();
        assertArrayEquals(new double[] {1, 6}, run.x());
    }

    /** The nearest number to a target that is zero, or within the bounds. */
    @ParameterizedTest
    @CsvSource({
        "LO b x 4; SC b x 10, 1.5, 0",
        "LO b x 4; SC b x 10, 2.5, 4",
        "SC b x 10; LO b x 4, 6.5, 6.5",
        "LO b x 4; SC b x 10, 12, 10",
        "LO b x 4; SC b x 1e30, 2.5, 4",
        "LO b x 4; SC b x, 1234567.5, 1234567.5",
        "LO b x 4; SC b x 0, 1.5, 0",
        "LO b x 4; SI b x 10, 6.4, 6",
        "LO b x -10; SC b x -4, -2.5, -4",
        "SC b x -4, -1.5, 0",
        "SC b x -4, -99.5, -99.5",
        "SC b x 10, 1.5, 1.5"
    })
    void aSemiContinuousVariableIsZeroOrWithinItsBounds(String bounds, double target, double nearest)
            throws IOException {
        String text = "ROWS\n N f\nCOLUMNS\n x f " + -target + "\nBOUNDS\n " + bounds.replace(";", "\n")
                + "\nQUADOBJ\n x x 1\nENDATA\n";
        Solution run =
                readProblem(write("s.qps", text.getBytes(ISO_8859_1))).quiet().solve();
        assertTrue(run.converged(), run.message());
        assertEquals(nearest, run.x()[0], 1e-6 * Math.max(1, Math.abs(nearest)));
    }

    @Test
    void aFaultHasItsLineAndCause() throws IOException {
        refuses("line 24: the operator o74 (alldiff)", "a.nl", NL.replace("o77", "o74"));
        refuses("line 2: a size in the header is 2000000000", "a.nl", NL.replace(" 2 1 1 0 0", " 2000000000 1 1 0 0"));
        refuses("line 9: \"1.0x0\" is no finite number", "a.mps", MPS.replace("1.0D0", "1.0x0"));
        refuses("before ENDATA", "a.mps", MPS.replace("ENDATA\n", ""));
        refuses("does not end in", "a.txt", MPS);
    }

    @Test
    void noPartOfAFileIsTakenForTheWhole() {
        for (byte[] whole : List.of(NL.getBytes(ISO_8859_1), binary())) {
            for (int length = 0; length < whole.length; length++) {
                byte[] part = Arrays.copyOf(whole, length);
                assertThrows(MalformedModel.class, () -> NlReader.read(part));
            }
        }
    }

    @Test
    void aFileThatUnpacksWithoutEndIsRefused() throws IOException {
        byte[] member = Files.readAllBytes(Path.of(write("one.gz", new byte[1 << 22])));
        refuses("over 256 MB", "endless.nl", new String(member, ISO_8859_1).repeat(70));
    }

    @Test
    void aBenchmarkTakesAFolder() throws IOException {
        write("a.nl", binary());
        write("two.mps", MPS.getBytes(ISO_8859_1));
        assertEquals(
                List.of("a", "two"),
                benchmark(folder.toString())
                        .compare(sqp())
                        .table()
                        .stringColumn("problem")
                        .asList());
    }

    @Property(tries = 6000, seed = "5")
    void aMangledFileIsAModelOrIsRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int kind = random.nextInt(3);
        byte[] bytes = kind == 0 ? binary() : (kind == 1 ? NL : MPS).getBytes(ISO_8859_1);
        for (int edits = random.nextInt(3); edits >= 0; edits--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextInt(4) == 0 ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
        }
        try {
            ModelFile file = kind < 2 ? NlReader.read(bytes) : MpsReader.read(new String(bytes, ISO_8859_1));
            assertEquals(file.names().size(), file.objective().gradient(file.start()).length);
            assertEquals(
                    file.constraints().size(),
                    Constraints.of(file.constraints()).values(file.start()).length);
        } catch (MalformedModel fault) {
            assertTrue(fault.getMessage().matches("(?s)(line|byte) \\d+: .+"), fault.getMessage());
        }
    }
}
