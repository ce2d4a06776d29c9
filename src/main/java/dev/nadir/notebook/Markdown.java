package dev.nadir.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Jupyter's Markdown as HTML: CommonMark with tables, TeX between dollars, and pictures embedded. */
final class Markdown {
    private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());
    private static final Parser PARSER = Parser.builder().extensions(EXTENSIONS).build();
    private static final HtmlRenderer RENDERER =
            HtmlRenderer.builder().extensions(EXTENSIONS).build();

    /** Code and an escaped dollar, which are skipped; then displayed and inline mathematics. */
    private static final Pattern MATHEMATICS = Pattern.compile(
            "(`++).*?\\1|\\\\\\$|(?<tex>\\$\\$.+?\\$\\$|\\\\begin\\{(?<environment>[a-z]+\\*?)\\}.*?\\\\end\\{\\k<environment>\\}"
                    + "|\\$(?:[^$\\\\\n]++|\\\\.|\n(?!\n))++\\$)",
            Pattern.DOTALL);
    // Mathematics waits behind a private-use character while CommonMark, which would read its _ and * as emphasis,
    // runs.
    private static final Pattern PLACEHOLDER = Pattern.compile("\uE000(\\d{1,9})\uE001");
    private static final Pattern CODE_OR_TAG_OR_PLACEHOLDER =
            Pattern.compile("<code[ >].*?</code>|<[^>]*+>|" + PLACEHOLDER.pattern(), Pattern.DOTALL);
    private static final Pattern IMAGE = Pattern.compile("(<img\\b[^>]*?\\bsrc=\")([^\"]*)\"");

    private Markdown() {}

    /** Pictures are looked for in the attachments, and beside the notebook in {@code folder}. */
    static String html(String source, JsonObject attachments, Path folder) {
        List<String> formulas = new ArrayList<>();
        Matcher mathematics = MATHEMATICS.matcher(source.replace("\uE000", "&#xE000;"));
        String text = mathematics.replaceAll(match -> {
            if (mathematics.group("tex") == null) {
                return Matcher.quoteReplacement(match.group());
            }
            formulas.add(match.group());
            return "\uE000" + (formulas.size() - 1) + "\uE001";
        });
        String html = CODE_OR_TAG_OR_PLACEHOLDER
                .matcher(RENDERER.render(PARSER.parse(text)))
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1) == null
                                ? restore(match.group(), formulas)
                                : "<span class=\"mathjax_process\">" + restore(match.group(), formulas) + "</span>"));
        return IMAGE.matcher(html)
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group(1) + embed(match.group(2), attachments, folder) + "\""));
    }

    private static String restore(String html, List<String> formulas) {
        return PLACEHOLDER.matcher(html).replaceAll(match -> {
            int index = Integer.parseInt(match.group(1));
            return index < formulas.size() ? Matcher.quoteReplacement(HtmlPage.escape(formulas.get(index))) : "";
        });
    }

    private static String embed(String address, JsonObject attachments, Path folder) {
        try {
            String name = URLDecoder.decode(address.replace("&amp;", "&").replace("+", "%2B"), StandardCharsets.UTF_8);
            if (name.startsWith("attachment:")) {
                JsonObject bundle = Json.object(attachments, name.substring("attachment:".length()));
                for (Map.Entry<String, JsonElement> picture : bundle.entrySet()) {
                    return HtmlPage.dataAddress(picture.getKey(), Json.text(picture.getValue()));
                }
            }
            String mime = URLConnection.guessContentTypeFromName(name);
            if (mime != null && mime.startsWith("image/") && !name.contains(":")) {
                return HtmlPage.dataAddress(
                        mime, Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(name))));
            }
            return address;
        } catch (IOException | IllegalArgumentException unreadable) {
            return address; // the page shows a broken picture, as Jupyter does
        }
    }
}
