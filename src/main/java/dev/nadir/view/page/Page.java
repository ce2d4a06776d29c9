package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.util.StringJoiner;

/** Builds one output as HTML and as plain text together. Whatever it is given is text, never markup. */
@Internal
public final class Page {
    /** How a headline is marked: by a sign as well as by a colour that shows on light and dark themes. */
    public enum Tone {
        GOOD("✓", "#009e73"),
        DOUBTFUL("!", "#c98500"),
        BAD("✗", "#e0561b");

        private final String sign;
        private final String colour;

        Tone(String sign, String colour) {
            this.sign = sign;
            this.colour = colour;
        }
    }

    private static final int TABLE_ROWS = 120;
    private static final int TABLE_ENDS = 10;

    private final StringJoiner text = new StringJoiner("\n");
    private final StringBuilder html = new StringBuilder();

    /** A dollar sign gets an element of its own, as MathJax pairs only those within one element. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("$", "<span>$</span>")
                .replace("\\", "<span>\\</span>");
    }

    public Page headline(Tone tone, String lead, String rest) {
        return add(
                (lead + " " + rest).strip(),
                "<div style=\"margin:0.3em 0 0.5em;padding:0.3em 0.7em;background:rgba(128,128,128,0.1);"
                        + "border-left:4px solid " + tone.colour + "\"><b><span style=\"color:" + tone.colour + "\">"
                        + tone.sign + "</span> " + escape(lead) + "</b> " + escape(rest) + "</div>");
    }

    /** A headline for each doubt about how the problem was read. */
    public Page warnings(Statement statement) {
        statement.warnings().forEach(warning -> headline(Tone.DOUBTFUL, "Check the formula.", warning));
        return this;
    }

    /** A labelled line, left out when there is nothing to say. */
    public Page fact(String label, String words) {
        return words.isEmpty()
                ? this
                : add(
                        label + ": " + words,
                        "<div style=\"margin:0.15em 0\"><b>" + escape(label) + ":</b> " + escape(words) + "</div>");
    }

    public Page line(String words) {
        return words.isEmpty() ? this : add(words, "<div style=\"margin:0.15em 0\">" + escape(words) + "</div>");
    }

    Page code(String source) {
        return add(source, "<pre style=\"margin:0.3em 0;white-space:pre-wrap\">" + escape(source) + "</pre>");
    }

    public Page table(Sheet sheet) {
        return table(sheet, TABLE_ROWS, TABLE_ENDS);
    }

    /** All rows if there are at most {@code limit}, and otherwise {@code ends} from each end. */
    public Page table(Sheet sheet, int limit, int ends) {
        Excerpt excerpt = new Excerpt(sheet, limit, ends);
        return add((html.isEmpty() ? "" : "\n") + excerpt.text(), excerpt.html());
    }

    private Page add(String plain, String markup) {
        text.add(plain);
        html.append(markup).append('\n');
        return this;
    }

    public String text() {
        return text.toString();
    }

    public Display display() {
        return Display.ofHtml(text(), "<div class=\"nadir tex2jax_ignore mathjax_ignore\">\n" + html + "</div>");
    }
}
