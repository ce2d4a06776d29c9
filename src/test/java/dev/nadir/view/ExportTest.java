package dev.nadir.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.view.cell.Export;
import dev.nadir.view.page.Csv;
import dev.nadir.view.plot.Figure;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void savingKeepsALinkAndAPrivateMode() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Set<PosixFilePermission> own = PosixFilePermissions.fromString("rw-------");
        Files.setPosixFilePermissions(real, own);
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real.getFileName());
        Export.save(Table.create(DoubleColumn.create("v", 2.5)), link);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals(List.of("v", "2.5"), Files.readAllLines(real));
        assertEquals(own, Files.getPosixFilePermissions(real));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkToNothingGetsItsFileAndACircleIsRefused() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.svg"), Path.of("new/c.svg"));
        Export.save(chart(), link);
        assertTrue(Files.isSymbolicLink(link) && Files.isRegularFile(folder.resolve("new/c.svg")));
        Path circle = Files.createSymbolicLink(folder.resolve("circle.svg"), Path.of("circle.svg"));
        assertThrows(UncheckedIOException.class, () -> Export.save(chart(), circle));
    }
}
