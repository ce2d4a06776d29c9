package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Shows a user's own image, with all of its colours. */
@Internal
public final class Images {
    private Images() {}

    /** Takes an object, so that its caller names no class of AWT. */
    public static Display display(Object bufferedImage) {
        BufferedImage source = (BufferedImage) bufferedImage;
        int width = source.getWidth();
        int height = source.getHeight();
        BufferedImage plain =
                new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB); // PNG has no form for some kinds
        plain.setRGB(0, 0, width, height, source.getRGB(0, 0, width, height, null, 0, width), 0, width);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(plain, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Display.ofPng("[image of " + width + " by " + height + " pixels]", png.toByteArray(), width, height);
    }
}
