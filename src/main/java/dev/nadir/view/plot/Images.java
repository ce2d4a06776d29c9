package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.awt.image.BufferedImage;

/** Shows a user's own image, with all of its colours. */
@Internal
public final class Images {
    private Images() {}

    /** Takes an object, so that its caller names no class of AWT. */
    public static Display display(Object bufferedImage) {
        BufferedImage source = (BufferedImage) bufferedImage;
        int width = source.getWidth();
        int height = source.getHeight();
        byte[] png = TrueColourPng.still(source.getRGB(0, 0, width, height, null, 0, width), width, height);
        return Display.ofPng("[image of " + width + " by " + height + " pixels]", png, width, height);
    }
}
