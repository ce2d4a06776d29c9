package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Builds one output as plain text, HTML and LaTeX together. Whatever it is given is text, never markup. */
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
    private final StringBuilder latex = new StringBuilder();

    public Page headline(Tone tone, String lead, String rest) {
        return add(
                (lead + " " + rest).strip(),
                "<div style=\"margin:0.2em 0 0.3em;padding:0.2em 0.7em;background:rgba(128,128,128,0.1);"
                        + "border-left:4px solid " + tone.colour + "\"><b><span style=\"color:" + tone.colour + "\">"
                        + tone.sign + "</span> " + Markup.html(lead) + "</b> " + Markup.html(rest) + "</div>",
                labelled(lead, rest));
    }

    /** A labelled line, left out when there is nothing to say. */
    public Page fact(String label, String words) {
        return words.isEmpty()
                ? this
                : add(
                        label + ": " + words,
                        paragraph("<b>" + Markup.html(label) + ":</b> " + Markup.html(words)),
                        labelled(label + ":", words));
    }

    public Page line(String words) {
        return words.isEmpty() ? this : add(words, paragraph(Markup.html(words)), Markup.latex(words));
    }

    private static String paragraph(String markup) {
        return "<div style=\"margin:0.1em 0\">" + markup + "</div>";
    }

    private static String labelled(String label, String words) {
        return "\\textbf{" + Markup.latex(label) + "} " + Markup.latex(words);
    }

    /** Text whose lines and indentation are kept. */
    public Page code(String source) {
        return add(
                source,
                "<pre style=\"margin:0.3em 0;white-space:pre-wrap\">" + Markup.html(source) + "</pre>",
                source.lines()
                        .map(line -> "\\texttt{" + Markup.latex(line).replace("  ", "~~") + "}")
                        .collect(Collectors.joining("\\par\\noindent\n")));
    }

    /** Adds a page that a browser shows as its summary until it is opened. Where nothing folds, it simply follows. */
    public Page fold(String summary, Page inner) {
        return inner.html.isEmpty()
                ? this
                : add(
                        "\n" + inner.text(),
                        "<details><summary style=\"cursor:pointer;display:list-item;opacity:0.75\">"
                                + Markup.html(summary) + "</summary>\n" + inner.html + "</details>",
                        inner.latex.toString().stripTrailing());
    }

    public Page table(Sheet sheet) {
        return table(sheet, TABLE_ROWS, TABLE_ENDS);
    }

    /** All rows if there are at most {@code limit}, and otherwise {@code ends} from each end. Neighbours stand side by side where they fit. */
    public Page table(Sheet sheet, int limit, int ends) {
        Excerpt excerpt = new Excerpt(sheet, limit, ends);
        return add((html.isEmpty() ? "" : "\n") + excerpt.text(), excerpt.html(), excerpt.latex());
    }

    private Page add(String plain, String markup, String typeset) {
        text.add(plain);
        html.append(markup).append('\n');
        latex.append("\\par\\noindent ").append(typeset).append('\n');
        return this;
    }

    public String text() {
        return text.toString();
    }

    public Display display() {
        return Display.of(
                text(),
                Map.of(
                        Display.HTML,
                        "<div class=\"nadir tex2jax_ignore mathjax_ignore\">\n" + html + "</div>",
                        Display.LATEX,
                        "{\\small\\raggedright\\parskip=0.2em\n" + latex + "\\par}"));
    }

    /** Several outputs as one. */
    public static Display joined(List<Display> outputs) {
        return Display.of(
                outputs.stream().map(Display::text).collect(Collectors.joining("\n")),
                Map.of(
                        Display.HTML,
                        outputs.stream()
                                .map(Page::html)
                                .collect(Collectors.joining("</div><div>", "<div>", "</div>"))));
    }

    private static String html(Display output) {
        Map<String, String> forms = output.data();
        if (forms.containsKey(Display.PNG)) {
            return "<img style=\"max-width:100%\" width=\""
                    + output.metadata().getOrDefault(Display.PNG, Map.of()).get("width")
                    + "\" src=\"data:image/png;base64," + forms.get(Display.PNG) + "\">";
        }
        String formula = forms.get(Display.LATEX);
        return forms.getOrDefault(
                Display.HTML,
                formula == null ? "<pre>" + Markup.html(output.text()) + "</pre>" : Markup.typeset(formula));
    }
}
