package dev.nadir.view.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HairlineTest {
    @Test
    void theInkIsTheOutlinesLengthTimesItsWidth() {
        Path2D loops = new Path2D.Double(new Ellipse2D.Double(10, 10, 80, 80));
        loops.append(new Rectangle2D.Double(40, 40, 20, 10), false);
        BufferedImage image = new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.scale(2, 2);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        Hairline.draw(g, loops);
        double ink = Arrays.stream(image.getRGB(0, 0, 200, 200, null, 0, 200))
                        .map(rgb -> rgb & 0xff)
                        .sum()
                / 255.0
                / 4;
        assertEquals(
                1, ink / ((80 * Math.PI + 60) * 0.6), 0.05, "a pixel that two pieces share gets less than their sum");
    }
}
