package dev.nadir.view;

import static dev.nadir.Nadir.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.QuickChart;

/** Runs a report in a JVM that lacks what charts need. */
class BareMachineTest {
    @TempDir
    Path home;

    static final class Report {
        public static void main(String[] arguments) {
            display(minimize("x^2 + y^4").from(1, 1).solve());
            if (arguments.length > 0) {
                display(QuickChart.getChart("mine", "x", "y", "s", new double[] {1, 2}, new double[] {2, 3}));
                display("own fonts: " + (System.getProperty("sun.awt.fontconfig") != null));
            }
        }
    }

    private String run(String option, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                Report.class.getName());
        builder.command().addAll(List.of(arguments));
        Path noFonts = Files.writeString(home.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void chartsRenderWithNoFontOnTheMachine() throws Exception {
        String output = run("-Djava.awt.headless=true", "and a chart of the user's");
        assertTrue(output.contains("[chart: Path") && output.contains("[chart: mine]"), output);
        assertTrue(output.contains("own fonts: true"), output);
    }

    @Test
    void theTableShowsWhenJavaCannotDraw() throws Exception {
        String output = run("--limit-modules=java.base");
        assertTrue(output.contains("evaluations\n") || output.contains("evaluations  note"), output);
        assertEquals(
                1, output.lines().filter(line -> line.contains("java.desktop")).count(), output);
        assertFalse(output.contains("[chart"), output);
    }
}
