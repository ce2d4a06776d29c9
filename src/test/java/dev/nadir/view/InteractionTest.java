package dev.nadir.view;

import static dev.nadir.Nadir.bfgs;
import static dev.nadir.Nadir.display;
import static dev.nadir.Nadir.html;
import static dev.nadir.Nadir.interact;
import static dev.nadir.Nadir.latex;
import static dev.nadir.Nadir.lbfgs;
import static dev.nadir.Nadir.markdown;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.problem;
import static dev.nadir.Nadir.slider;
import static dev.nadir.Nadir.trustRegion;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Interaction;
import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.view.cell.Displays;
import dev.nadir.view.cell.Drawing;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteractionTest {
    private static Controls controls(Interaction interaction) {
        return interaction.displays().get(0).controls();
    }

    private static List<String> texts(List<Display> outputs) {
        return outputs.stream().map(Display::text).toList();
    }

    @Test
    void itShowsTheStartValuesAndThenWhatTheLambdaReturns() {
        Interaction sum = interact(
                slider("a", 0, 9).start(2), slider("b", 1, 9), slider("c", -1, 1), (a, b, c) -> a + 10 * b + 100 * c);
        assertEquals(List.of("a = 2, b = 1, c = -1", "-88.0"), texts(sum.displays()));
        assertEquals(List.of("123.0"), texts(controls(sum).draw().apply(new double[] {3, 2, 1})));
    }

    @Test
    void aCellShowsItOnceAndLeavesItsRunsOutOfTheReport() {
        Problem bowl = minimize("(x - a)^2").from(5);
        Supplier<Interaction> code = () -> interact(
                slider("a", 1, 2), a -> Math.round(bowl.given("a", a).solve().value() + a));
        assertEquals("a = 1\n1", Cells.run(code).text());
        assertEquals(
                "a = 1\n1",
                Cells.run(() -> {
                            var unused = code.get();
                            return null;
                        })
                        .text());
    }

    @Test
    void whatTheLambdaDisplaysAndThrowsIsPartOfTheDrawing() {
        List<Display> outputs = interact(slider("a", 0, 1), a -> {
                    display("first");
                    return lbfgs().memory((int) a);
                })
                .displays();
        assertEquals("first", outputs.get(1).text());
        assertTrue(
                outputs.get(2).text().startsWith("IllegalArgumentException: memory"),
                outputs.get(2).text());
        assertEquals(2, outputs.get(0).controls().outputs());
    }

    @Test
    void aDrawingOfAnyLengthFitsTheOutputsThatAreThere() {
        List<Display> three = List.of(Display.ofText("a"), Display.ofText("<b>"), Display.ofLatex("c", "c"));
        assertEquals(List.of("a", "<b>", "c", ""), texts(Drawing.fitted(three, 4)));
        assertEquals(List.of("a", "<b>\nc"), texts(Drawing.fitted(three, 2)));
        assertTrue(Drawing.fitted(three, 1).get(0).data().get("text/html").contains("&lt;b&gt;"));
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 1", "0, 1, 0.01", "-2, 2, 0.05", "0, 2e-9, 2e-11", "3, 3, 1"})
    void theUsualStepIsARoundHundredth(double from, double to, double step) {
        assertEquals(
                step,
                controls(interact(slider("a", from, to), a -> a))
                        .sliders()
                        .get(0)
                        .step());
    }

    @Test
    void aBadSliderIsRefusedByName() {
        List<Executable> bad = List.of(
                () -> slider("κ", 2, 1),
                () -> slider("κ", Double.NaN, 1),
                () -> slider("κ", 0, Double.POSITIVE_INFINITY),
                () -> slider("κ", 0, 1).start(2),
                () -> slider("κ", 0, 1).step(0),
                () -> slider("κ", 0, 1).logarithmic());
        bad.forEach(making -> assertTrue(assertThrows(IllegalArgumentException.class, making)
                .getMessage()
                .contains("slider κ")));
    }

    @Test
    void exploringShowsEachIterationsStepAndLineSearch() {
        Solution plane = problem("rosenbrock").using(bfgs()).solve();
        Controls controls = controls(plane.explore());
        assertEquals(plane.iterations(), controls.sliders().get(0).to());
        assertEquals(
                "[chart: Iteration 7] [chart: Line search of iteration 7]",
                controls.draw().apply(new double[] {7}).get(1).text());
        assertEquals(
                "[chart: Convergence of trustRegion()]",
                problem("wood")
                        .using(trustRegion())
                        .solve()
                        .explore()
                        .displays()
                        .get(2)
                        .text());
        assertThrows(IllegalStateException.class, minimize("x^2").from(0).solve()::explore);
    }

    @Test
    void aCellShowsItsOwnMarkupAndImages() throws IOException {
        assertEquals("<i>a</i>", Displays.of(html("<i>a</i>")).get(0).data().get("text/html"));
        assertEquals("*a*", Displays.of(markdown("*a*")).get(0).data().get("text/markdown"));
        assertEquals("$$a^2$$", Displays.of(latex("a^2")).get(0).data().get("text/latex"));
        assertEquals("let $a$", Displays.of(latex("let $a$")).get(0).data().get("text/latex"));
        BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(2, 1, 0x80123456);
        BufferedImage shown = ImageIO.read(new ByteArrayInputStream(
                Base64.getDecoder().decode(Displays.of(image).get(0).data().get("image/png"))));
        assertArrayEquals(image.getRGB(0, 0, 3, 2, null, 0, 3), shown.getRGB(0, 0, 3, 2, null, 0, 3));
    }
}
