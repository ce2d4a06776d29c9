package dev.nadir.view.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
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
}
