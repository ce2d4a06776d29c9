package dev.nadir.view.plot;

import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;

class ShadingTest {
    @Test
    void theInfeasibleRegionIsGreyAndTheFeasibleOneIsNot() {
        XYChart chart = minimize("x + y")
                .subjectTo("x^2 + y^2 <= 1")
                .within(-2, 2)
                .from(2, 2)
                .contour();
        BufferedImage image = BitmapEncoder.getBufferedImage(chart);
        int row = Axes.TOP + Figure.TALL / 2;
        assertTrue(blueness(image, Axes.LEFT + 60, row) < blueness(image, Axes.LEFT + 150, row) - 8);
    }

    private static int blueness(BufferedImage image, int x, int y) {
        Color colour = new Color(image.getRGB(x, y));
        return colour.getBlue() - colour.getRed();
    }
}
