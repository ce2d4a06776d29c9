package dev.nadir.view;

import dev.nadir.annotation.Internal;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One output of a cell, in each form that it has. The maps iterate in the order of their keys.
 *
 * @param data the content by MIME type, with PNG in base64; {@code text/plain} is always there
 * @param metadata by MIME type, the width and height at which to show a picture
 * @param controls the sliders that a front end with widgets shows in its place, if any
 */
@Internal
public record Display(
        Map<String, String> data,
        Map<String, Map<String, Integer>> metadata,
        @Nullable Controls controls) {
    public static final String HTML = "text/html";
    public static final String LATEX = "text/latex";
    public static final String MARKDOWN = "text/markdown";
    public static final String PNG = "image/png";
    private static final String PLAIN = "text/plain";

    public Display {
        data = sorted(data);
        metadata = sorted(metadata);
    }

    /** Plain text alone. */
    public static Display ofText(String text) {
        return of(text, Map.of());
    }

    /** Plain text, and the same content in richer forms, by MIME type. */
    public static Display of(String text, Map<String, String> forms) {
        return of(text, forms, Map.of());
    }

    private static Display of(String text, Map<String, String> forms, Map<String, Map<String, Integer>> metadata) {
        Map<String, String> data = new TreeMap<>(forms);
        data.put(PLAIN, text);
        return new Display(data, metadata, null);
    }

    public static Display ofLatex(String text, String formula) {
        return of(text, Map.of(LATEX, "$$" + formula + "$$"));
    }

    public static Display ofPng(String text, byte[] png, int width, int height) {
        return of(
                text,
                Map.of(PNG, Base64.getEncoder().encodeToString(png)),
                Map.of(PNG, sorted(Map.of("width", width, "height", height))));
    }

    /** This output as the stand-in for sliders, where there are no widgets. */
    public Display standingFor(Controls sliders) {
        return new Display(data, metadata, sliders);
    }

    /** The {@code text/plain} form. */
    public String text() {
        return data.getOrDefault(PLAIN, "");
    }

    private static <V> Map<String, V> sorted(Map<String, V> map) {
        return Collections.unmodifiableMap(new TreeMap<>(map));
    }
}
