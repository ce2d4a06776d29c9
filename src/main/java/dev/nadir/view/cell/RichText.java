package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import java.util.List;
import java.util.Map;

/** Markup that the user wrote, to be rendered as it is. Its plain form is its source. */
@Internal
public record RichText(String mime, String source) implements Viewable {
    /** A formula is set on a line of its own, unless the text marks its mathematics with dollar signs itself. */
    public static RichText latex(String source) {
        return new RichText(Display.LATEX, source.replace("\\$", "").contains("$") ? source : "$$" + source + "$$");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.of(source, Map.of(mime, source)));
    }

    @Override
    public String toString() {
        return source;
    }
}
