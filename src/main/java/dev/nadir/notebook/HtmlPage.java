package dev.nadir.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A notebook as one HTML file that needs no network. MathJax is inside the page when there is mathematics to draw, and
 * is the only script that the page's policy lets run.
 */
@Internal
public final class HtmlPage {
    private static final String MATHJAX = "/META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg-full.js";
    private static final Pattern HOLDS_TEX = Pattern.compile("\\$|\\\\[(\\[]|\\\\begin\\{");
    private static final Pattern TOKEN = Pattern.compile(
            "(?<literal>" + JavaText.COMMENT_OR_LITERAL.pattern()
                    + ")|(?<number>\\b\\d[\\d_]*+\\.?\\d*+(?:[eE][-+]?\\d+)?)"
                    + "|\\b(?:assert|boolean|break|case|catch|class|continue|do|double|else|enum|false|final|finally|for|if"
                    + "|import|instanceof|int|interface|long|new|null|private|public|record|return|static|switch|throw"
                    + "|true|try|var|void|while)\\b",
            Pattern.DOTALL);

    private final Path folder;
    private final StringBuilder body = new StringBuilder();
    private boolean hasMathematics;

    private HtmlPage(Path folder) {
        this.folder = folder;
    }

    /** The page. {@code folder} is where the notebook's pictures are. */
    public static String of(Notebook notebook, String title, Path folder) throws IOException {
        HtmlPage page = new HtmlPage(folder);
        notebook.cells().forEach(page::add);
        String script = page.hasMathematics ? resource("mathjax-settings.js") + resource(MATHJAX) : "";
        return "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"script-src '"
                + (script.isEmpty() ? "none" : "sha256-" + digest(script)) + "'; object-src 'none'\">\n"
                + "<title>" + escape(title) + "</title>\n<style>\n" + resource("page.css") + "</style>\n</head>\n"
                + "<body>\n<main>\n" + page.body + "</main>\n"
                + (script.isEmpty() ? "" : "<script>" + script + "</script>\n") + "</body>\n</html>\n";
    }

    private void add(Cell cell) {
        if (cell.isCode()) {
            String count = Json.text(cell.json().get("execution_count"));
            body.append("<section class=\"code\">\n<pre class=\"source\" data-count=\"")
                    .append(escape(count.isEmpty() ? " " : count))
                    .append("\">")
                    .append(highlight(cell.source()))
                    .append("</pre>\n");
            for (Output output : cell.outputs()) {
                body.append("<div class=\"output\">").append(html(output)).append("</div>\n");
            }
            body.append("</section>\n");
        } else if (cell.type().equals("markdown")) {
            body.append(markdown(cell.source(), Json.object(cell.json(), "attachments")));
        } else {
            body.append("<pre>").append(escape(cell.source())).append("</pre>\n");
        }
    }

    private String markdown(String source, JsonObject attachments) {
        String html = Markdown.html(source, attachments, folder);
        hasMathematics |= html.contains("mathjax_process");
        return "<div class=\"prose mathjax_ignore\">\n" + html + "</div>\n";
    }

    /** The richest form of an output, in Jupyter's order of preference. */
    private String html(Output output) {
        if (output.has("text/html")) {
            hasMathematics |= HOLDS_TEX.matcher(output.data("text/html")).find();
            return output.data("text/html");
        }
        if (output.has("text/markdown")) {
            return markdown(output.data("text/markdown"), new JsonObject());
        }
        if (output.has("text/latex")) {
            hasMathematics = true;
            return escape(output.data("text/latex"));
        }
        for (String mime : List.of("image/svg+xml", "image/png", "image/jpeg")) {
            if (output.has(mime)) {
                return image(output, mime);
            }
        }
        boolean alarming = output.isError() || output.field("name").equals("stderr");
        return (alarming ? "<pre class=\"error\">" : "<pre>") + escape(output.plainText()) + "</pre>";
    }

    private static String image(Output output, String mime) {
        String data = output.data(mime);
        String base64 = mime.contains("svg") ? Base64.getEncoder().encodeToString(data.getBytes(UTF_8)) : data;
        String width = Json.text(Json.object(output.json(), "metadata", mime).get("width"));
        return "<img alt=\"" + escape(output.plainText()) + (width.isEmpty() ? "" : "\" width=\"" + escape(width))
                + "\" src=\"" + dataAddress(mime, base64) + "\">";
    }

    static String dataAddress(String mime, String base64) {
        return escape("data:" + mime + ";base64," + base64.replace("\n", ""));
    }

    private static String highlight(String code) {
        StringBuilder html = new StringBuilder();
        Matcher token = TOKEN.matcher(code);
        int position = 0;
        while (token.find()) {
            String kind = token.group().startsWith("/")
                    ? "comment"
                    : token.group("literal") != null ? "string" : token.group("number") != null ? "number" : "keyword";
            html.append(escape(code.substring(position, token.start())))
                    .append("<span class=\"" + kind + "\">" + escape(token.group()) + "</span>");
            position = token.end();
        }
        return html.append(escape(code.substring(position))).toString();
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = HtmlPage.class.getResourceAsStream(name)) {
            if (stream == null) {
                throw new IOException(name + " is missing from Nadir's jar; build it again");
            }
            return new String(stream.readAllBytes(), UTF_8);
        }
    }

    private static String digest(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
