package dev.nadir.view;

import dev.nadir.annotation.Internal;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * One output of a cell, in each form that it has. The maps iterate in the order of their keys.
 *
 * @param data the content by MIME type, with PNG in base64; {@code text/plain} is always there
 * @param metadata by MIME type, the width and height at which to show a picture
 */
@Internal
public record Display(Map<String, String> data, Map<String, Map<String, Integer>> metadata) {
    private static final String PLAIN = "text/plain";

    public Display {
        data = sorted(data);
        metadata = sorted(metadata);
    }

    /** Plain text alone. */
    public static Display ofText(String text) {
        return new Display(Map.of(PLAIN, text), Map.of());
    }

    public static Display ofHtml(String text, String html) {
        return new Display(Map.of(PLAIN, text, "text/html", html), Map.of());
    }

    public static Display ofLatex(String text, String formula) {
        return new Display(Map.of(PLAIN, text, "text/latex", "$$" + formula + "$$"), Map.of());
    }

    public static Display ofPng(String text, byte[] png, int width, int height) {
        return new Display(
                Map.of(PLAIN, text, "image/png", Base64.getEncoder().encodeToString(png)),
                Map.of("image/png", sorted(Map.of("width", width, "height", height))));
    }

    /** The {@code text/plain} form. */
    public String text() {
        return data.getOrDefault(PLAIN, "");
    }

    private static <V> Map<String, V> sorted(Map<String, V> map) {
        return Collections.unmodifiableMap(new TreeMap<>(map));
    }
}
