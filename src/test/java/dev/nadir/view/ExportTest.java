package dev.nadir.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ExportTest {
    @TempDir
    Path folder;

    private static XYChart chart() {
        Figure figure = new Figure("a < b", "x", "y", Figure.LOW);
        figure.track("line", new double[] {0, 1, 2}, new double[] {3, 1, 2}, 0);
        return figure.done();
    }

    @Test
    void textThatWouldRunAsAFormulaIsDisarmedAndNumbersAreNot() throws IOException {
        Table table = Table.create(
                StringColumn.create("=head", "=1+1", " @SUM(A1)", "-x^2", "a;=b", "say \"hi\", twice"),
                DoubleColumn.create("v", -1.5, 0.1, Double.NaN, 1e-300, 2));
        Export.save(table, folder.resolve("new/t.csv"));
        assertEquals(
                List.of(
                        "'=head,v",
                        "'=1+1,-1.5",
                        "' @SUM(A1),0.1",
                        "'-x^2,",
                        "\"a;=b\",1e-300",
                        "\"say \"\"hi\"\", twice\",2"),
                Files.readAllLines(folder.resolve("new/t.csv")));
    }

    @Test
    void everyDoubleReadsBackExactly() {
        double[] values = new SplittableRandom(4)
                .longs(500)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        List<String> lines =
                Csv.of(Table.create(DoubleColumn.create("v", values))).lines().toList();
        for (int i = 0; i < values.length; i++) {
            assertEquals(values[i], Double.parseDouble(lines.get(i + 1)));
        }
    }

    @Test
    void aPngHasTwoPixelsToThePoint() throws IOException {
        XYChart chart = chart();
        Export.save(chart, folder.resolve("c.PNG"));
        BufferedImage image = ImageIO.read(folder.resolve("c.PNG").toFile());
        assertEquals(2 * chart.getWidth(), image.getWidth());
        assertEquals(2 * chart.getHeight(), image.getHeight());
        assertEquals(0xffffffff, image.getRGB(0, 0), "an opaque background serves a dark theme");
    }

    @Test
    void aRareColourSurvivesAmongManyCommonOnes() throws IOException {
        int[] pixels = new SplittableRandom(5)
                .ints(200 * 200)
                .map(rgb -> rgb & 0x003f7f)
                .toArray();
        pixels[777] = 0xd55e00;
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.encode(pixels, 200, 200)));
        assertEquals(0xffd55e00, image.getRGB(777 % 200, 777 / 200));
        for (int i = 0; i < pixels.length; i++) {
            assertEquals(
                    pixels[i] & 0xff,
                    image.getRGB(i % 200, i / 200) & 0xff,
                    22 + 7,
                    "the palette's spacing, and a bin's width");
        }
    }

    @Test
    void anSvgIsMadeOfShapesAndNeedsNoFont() throws IOException {
        Export.save(chart(), folder.resolve("c.svg"));
        String svg = Files.readString(folder.resolve("c.svg"));
        assertTrue(svg.contains("<svg") && svg.contains("rgb(213,94,0)"));
        assertFalse(svg.contains("<image") || svg.contains("<text"));
        Export.save(chart(), folder.resolve("c.svg"));
        assertEquals(svg, Files.readString(folder.resolve("c.svg")), "no random ids");
    }

    @Test
    void aWrongExtensionIsRefusedAndAFailedWriteLeavesNothing() throws IOException {
        var refusal = assertThrows(IllegalArgumentException.class, () -> Export.save(chart(), folder.resolve("c.gif")));
        assertTrue(refusal.getMessage().contains(".png or .svg"));
        Path taken = Files.createDirectories(folder.resolve("t.csv/inner")).getParent();
        assertThrows(UncheckedIOException.class, () -> Export.save(Table.create(), taken));
        try (var files = Files.list(folder)) {
            assertEquals(List.of(taken), files.toList());
        }
    }
}
